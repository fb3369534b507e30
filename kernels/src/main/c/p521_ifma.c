// P-521 (SP 800-186 §3.2.1), where P = 2^521 - 1.
#include "avx512.h"
#include "limbs.h"

enum { BITS = 521, N = 9, LIMBS = 11, A = -3 };
static const int64_t P[LIMBS] = {-1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2};
static const int64_t MINUS_INVERSE = 0x1;
static const int64_t R_SQUARED[LIMBS] = {
    0x0, 0x4000000000000, 0x0, 0x0, 0x0, 0x0, 0x0, 0x0, 0x0, 0x0, 0x0};

#include "weierstrass_ifma.h"

KERNEL void p521_ifma(int operation, struct curve *io, const void *base_table, void *table) {
  run(operation, io, base_table, table);
  wipe_stack(STACK_DEPTH);
}
