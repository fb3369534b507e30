// P-256 (SP 800-186 §3.2.1), where P = 2^256 - 2^224 + 2^192 + 2^96 - 1.
#include "avx512.h"
#include "limbs.h"

enum { BITS = 256, N = 4, LIMBS = 5, A = -3 };
static const int64_t P[LIMBS] = {-1, BIT(44), 0, BIT(36), BIT(48) - BIT(16)};
static const int64_t MINUS_INVERSE = 0x1;
static const int64_t R_SQUARED[LIMBS] = {0x300, 0xffffffff00000, 0xffffefffffffb, 0xfdfffffffffff,
                                         0x4ffffff};

#include "weierstrass_ifma.h"

KERNEL void p256_ifma(int operation, struct curve *io, const void *base_table, void *table) {
  run(operation, io, base_table, table);
  wipe_stack(STACK_DEPTH);
}
