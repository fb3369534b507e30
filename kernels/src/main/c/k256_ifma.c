// secp256k1 (SEC 2 §2.4.1), where P = 2^256 - 2^32 - 977.
#include "avx512.h"
#include "limbs.h"

enum { BITS = 256, N = 4, LIMBS = 5, A = 0 };
static const int64_t P[LIMBS] = {-0x1000003d1, 0, 0, 0, BIT(48)};
#define FOLD (16 * 0x1000003d1)

#include "weierstrass_ifma.h"

KERNEL void k256_ifma(int operation, struct curve *io, const void *base_table, void *table) {
  run(operation, io, base_table, table);
  wipe_stack(STACK_DEPTH);
}
