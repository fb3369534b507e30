// P-224 (SP 800-186 §3.2.1), where P = 2^224 - 2^96 + 1.
#include "avx512.h"
#include "limbs.h"

enum { BITS = 224, N = 4, LIMBS = 5, A = -3 };
static const int64_t P[LIMBS] = {1, -BIT(44), 0, 0, BIT(16)};
static const int64_t MINUS_INVERSE = 0xfffffffffffff;
static const int64_t R_SQUARED[LIMBS] = {0xfff0000000001, 0xff000000fffff, 0xffffffff,
                                         0xfffffffffe000, 0xffff};

#include "weierstrass_ifma.h"

KERNEL void p224_ifma(int operation, struct curve *io, const void *base_table, void *table) {
  run(operation, io, base_table, table);
  wipe_stack(STACK_DEPTH);
}
