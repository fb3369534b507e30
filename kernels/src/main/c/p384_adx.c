// P-384 (SP 800-186 §3.2.1), where P = 2^384 - 2^128 - 2^96 + 2^32 - 1.
#define N 6
#include "words.h"

static const number P = {0xffffffff,         0xffffffff00000000, 0xfffffffffffffffe,
                         0xffffffffffffffff, 0xffffffffffffffff, 0xffffffffffffffff};
static const number ONE = {0xffffffff00000001, 0xffffffff, 0x1, 0x0, 0x0, 0x0};
static const number R_SQUARED = {0xfffffffe00000001, 0x200000000, 0xfffffffe00000000,
                                 0x200000000,        0x1,         0x0};

// -1/P is 2^32 + 1 modulo 2^64. Adding qP is adding q 2^384 and subtracting q ONE, which has three
// words, the last of them 1. The lowest word of that product is r[0].
INLINE void clear_word(uint64_t *r) {
  uint64_t q = r[0] + (r[0] << 32), t1, t2, t3;
  __asm__(
      "mulx %[c0], %[t3], %[t1]\n mulx %[c1], %[t3], %[t2]\n"
      "add %[t3], %[t1]\n adc %[q], %[t2]\n mov $0, %k[t3]\n setc %b[t3]\n"
      "sub %[t1], %[r1]\n sbb %[t2], %[r2]\n sbb %[t3], %[r3]\n"
      "sbb $0, %[r4]\n sbb $0, %[r5]\n sbb $0, %[q]"
      : [q] "+&d"(q), [t1] "=&r"(t1), [t2] "=&r"(t2), [t3] "=&r"(t3)REST(CHANGED)
      : [c0] "m"(ONE[0]), [c1] "m"(ONE[1]));
  r[N] = q;
}

#include "weierstrass.h"

KERNEL void p384_adx(int operation, struct curve *io, const void *base_table, void *table) {
  run(operation, io, base_table, table);
}
