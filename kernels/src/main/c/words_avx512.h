// Vectors of sixteen 32-bit words, for ChaCha20 and BLAKE3.
#pragma once
#include "avx512.h"

enum { WIDTH = 16 };
typedef uint32_t words __attribute__((vector_size(64), aligned(1)));
#define LANE ((words){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15})

// Leftwards.
INLINE words rotate(words x, int bits) { return x << bits | x >> (32 - bits); }

// Word j of vector i changes places with word i of vector j: first within each quarter of four
// vectors, and then whole quarters.
INLINE void transpose(words x[WIDTH]) {
  __m512i v[WIDTH];
  UNROLL for (int i = 0; i < WIDTH; i += 4) {
    const __m512i x0 = (__m512i)x[i], x1 = (__m512i)x[i + 1];
    const __m512i x2 = (__m512i)x[i + 2], x3 = (__m512i)x[i + 3];
    __m512i a = WIDE(unpacklo_epi32)(x0, x1), b = WIDE(unpackhi_epi32)(x0, x1);
    __m512i c = WIDE(unpacklo_epi32)(x2, x3), d = WIDE(unpackhi_epi32)(x2, x3);
    v[i] = WIDE(unpacklo_epi64)(a, c);
    v[i + 1] = WIDE(unpackhi_epi64)(a, c);
    v[i + 2] = WIDE(unpacklo_epi64)(b, d);
    v[i + 3] = WIDE(unpackhi_epi64)(b, d);
  }
  UNROLL for (int i = 0; i < 4; i++) {
    __m512i a = PICK(v[i], v[i + 4], 0, 1, 2, 3, 8, 9, 10, 11);
    __m512i b = PICK(v[i], v[i + 4], 4, 5, 6, 7, 12, 13, 14, 15);
    __m512i c = PICK(v[i + 8], v[i + 12], 0, 1, 2, 3, 8, 9, 10, 11);
    __m512i d = PICK(v[i + 8], v[i + 12], 4, 5, 6, 7, 12, 13, 14, 15);
    x[i] = (words)PICK(a, c, 0, 1, 4, 5, 8, 9, 12, 13);
    x[i + 4] = (words)PICK(a, c, 2, 3, 6, 7, 10, 11, 14, 15);
    x[i + 8] = (words)PICK(b, d, 0, 1, 4, 5, 8, 9, 12, 13);
    x[i + 12] = (words)PICK(b, d, 2, 3, 6, 7, 10, 11, 14, 15);
  }
}
