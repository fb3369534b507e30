// Keccak on one state, in the narrowest vectors, of which a CPU works on the most at once.
#include "avx512.h"

typedef uint64_t word __attribute__((vector_size(16)));
#define LOGIC(table, a, b, c) \
  (word) PAIR(ternarylogic_epi64)((__m128i)(a), (__m128i)(b), (__m128i)(c), table)
#include "keccak_registers.h"

KERNEL void keccak_avx512(uint8_t *state, size_t rate, const uint8_t *in, size_t blocks) {
  word a[25];
  UNROLL for (int i = 0; i < 25; i++) a[i] = (word){load64(state + 8 * i)};
  for (; blocks > 0; blocks--, in += rate) {
    UNROLL for (size_t i = 0; i < 25; i++) {
      if (i >= rate / 8) break;
      a[i] ^= (word){load64(in + 8 * i)};
    }
    permute(a);
  }
  UNROLL for (int i = 0; i < 25; i++) store64(state + 8 * i, a[i][0]);
}
