// Keccak on eight states at once, one in each eighth of a vector.
#include "avx512.h"

typedef wide word;
#define LOGIC(table, a, b, c) \
  (word) WIDE(ternarylogic_epi64)((__m512i)(a), (__m512i)(b), (__m512i)(c), table)
#include "keccak_registers.h"

// Eight lanes of one state become one lane of eight, or the reverse.
INLINE void transpose(word x[8]) {
  UNROLL for (int pass = 0; pass < 3; pass++) {
    word t[8];
    UNROLL for (int i = 0; i < 4; i++) {
      t[i] = PICK(x[2 * i], x[2 * i + 1], 0, 2, 4, 6, 8, 10, 12, 14);
      t[i + 4] = PICK(x[2 * i], x[2 * i + 1], 1, 3, 5, 7, 9, 11, 13, 15);
    }
    UNROLL for (int i = 0; i < 8; i++) x[i] = t[i];
  }
}

KERNEL void keccak_each_avx512(uint8_t *states, size_t count) {
  for (; count > 1; states += 200 * least(count, 8), count -= least(count, 8)) {
    uint8_t *state[8];  // Past the end, the last state is permuted again, to the same result.
    UNROLL for (size_t j = 0; j < 8; j++) state[j] = states + 200 * least(j, count - 1);
    word a[25] = {0};
    UNROLL for (int i = 0; i < 24; i += 8) {
      UNROLL for (int j = 0; j < 8; j++) a[i + j] = load512(state[j] + 8 * i);
      transpose(a + i);
    }
    UNROLL for (int j = 0; j < 8; j++) a[24][j] = load64(state[j] + 192);
    permute(a);
    UNROLL for (int j = 0; j < 8; j++) store64(state[j] + 192, a[24][j]);
    UNROLL for (int i = 0; i < 24; i += 8) {
      transpose(a + i);
      UNROLL for (int j = 0; j < 8; j++) store512(state[j] + 8 * i, a[i + j]);
    }
  }
  if (count == 1) keccak_avx512(states, 0, NULL, 1);
}
