// The ChaCha20 keystream (RFC 8439 §2.3) on AVX-512.
#include "avx512.h"

enum { BATCH = 16 * 64 };

typedef uint32_t words __attribute__((vector_size(64)));
#define add_words(a, b) ((a) + (b))

INLINE words rotate(words x, int bits) { return x << bits | x >> (32 - bits); }

#include "chacha20.h"

// Four vectors of four rows each swap their roles: a vector's rows go one to each vector.
INLINE void transpose_rows(wide x[4]) {
  wide a = PICK(x[0], x[1], 0, 1, 2, 3, 8, 9, 10, 11);
  wide b = PICK(x[0], x[1], 4, 5, 6, 7, 12, 13, 14, 15);
  wide c = PICK(x[2], x[3], 0, 1, 2, 3, 8, 9, 10, 11);
  wide d = PICK(x[2], x[3], 4, 5, 6, 7, 12, 13, 14, 15);
  x[0] = PICK(a, c, 0, 1, 4, 5, 8, 9, 12, 13);
  x[1] = PICK(a, c, 2, 3, 6, 7, 10, 11, 14, 15);
  x[2] = PICK(b, d, 0, 1, 4, 5, 8, 9, 12, 13);
  x[3] = PICK(b, d, 2, 3, 6, 7, 10, 11, 14, 15);
}

INLINE words start_word(const struct chacha *c, int i) {
  words word = (words){0} + ((const uint32_t *)c->row)[i];
  return i == 12 ? word + (words){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15} : word;
}

// Four words of sixteen blocks become rows: those of blocks i, i + 4, i + 8 and i + 12 in x[i].
INLINE void transpose_words(words x[4]) {
  __m512i *v = (__m512i *)x;
  __m512i a = WIDE(unpacklo_epi32)(v[0], v[1]), b = WIDE(unpackhi_epi32)(v[0], v[1]);
  __m512i c = WIDE(unpacklo_epi32)(v[2], v[3]), d = WIDE(unpackhi_epi32)(v[2], v[3]);
  v[0] = WIDE(unpacklo_epi64)(a, c);
  v[1] = WIDE(unpackhi_epi64)(a, c);
  v[2] = WIDE(unpacklo_epi64)(b, d);
  v[3] = WIDE(unpackhi_epi64)(b, d);
}

// Encrypts up to sixteen blocks, held one word to a vector so that the rounds need no shuffles.
KERNEL __attribute__((noinline)) static void xor_sixteen(struct chacha *c, const uint8_t *in,
                                                         uint8_t *out, size_t length) {
  words x[16];
  UNROLL for (int i = 0; i < 16; i++) x[i] = start_word(c, i);
  for (int round = 0; round < 20; round += 2) {
    round_of_blocks(x, 0);
    round_of_blocks(x, 1);
  }
  __asm__("" : "+r"(c));  // The key is reloaded, not copied to the stack.
  UNROLL for (int i = 0; i < 16; i++) x[i] += start_word(c, i);
  UNROLL for (int i = 0; i < 16; i += 4) transpose_words(x + i);
  UNROLL for (size_t i = 0; i < 4; i++) {
    wide blocks[4] = {(wide)x[i], (wide)x[i + 4], (wide)x[i + 8], (wide)x[i + 12]};
    transpose_rows(blocks);
    UNROLL for (size_t j = 0; j < 4; j++) {
      size_t at = 64 * (i + 4 * j);
      if (__builtin_expect(at + 64 <= length, true)) {
        store512(out + at, load512(in + at) ^ blocks[j]);
      } else if (at < length) {
        store_part512(out + at, length - at, load_part512(in + at, length - at) ^ blocks[j]);
      }
    }
  }
  advance(c, length);
}
