// P-384 (SP 800-186 §3.2.1), where P = 2^384 - 2^128 - 2^96 + 2^32 - 1.
#include "avx512.h"
#include "limbs.h"

enum { BITS = 384, N = 6, LIMBS = 8, A = -3 };
static const int64_t P[LIMBS] = {BIT(32) - 1, -BIT(44), -BIT(24), 0, 0, 0, 0, BIT(20)};
static const int64_t MINUS_INVERSE = 0x100000001;
static const int64_t R_SQUARED[LIMBS] = {
    0x0, 0xfe00000001000, 0xffffff, 0x20, 0xfffffffe0000, 0x20000000, 0x100, 0x0};

#include "weierstrass_ifma.h"

KERNEL void p384_ifma(int operation, struct curve *io, const void *base_table, void *table) {
  run(operation, io, base_table, table);
  wipe_stack(STACK_DEPTH);
}
