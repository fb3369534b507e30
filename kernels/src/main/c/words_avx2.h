// Vectors of eight 32-bit words, for ChaCha20 and BLAKE3.
#pragma once
#include "common.h"

enum { WIDTH = 8 };
typedef uint32_t words __attribute__((vector_size(32), aligned(1)));
#define LANE ((words){0, 1, 2, 3, 4, 5, 6, 7})

// Leftwards. Whole bytes take one shuffle.
INLINE words rotate(words x, int bits) {
  if (bits % 8 != 0) return x << bits | x >> (32 - bits);
  const uint32_t order = 0x03020100u << bits | 0x03020100u >> (32 - bits);
  return (words)_mm256_shuffle_epi8((__m256i)x, (__m256i)(order + LANE % 4 * 0x04040404));
}

// Word j of vector i changes places with word i of vector j.
INLINE void transpose(words x[WIDTH]) {
  __m256i v[WIDTH];
  UNROLL for (int i = 0; i < WIDTH; i += 4) {
    const __m256i x0 = (__m256i)x[i], x1 = (__m256i)x[i + 1];
    const __m256i x2 = (__m256i)x[i + 2], x3 = (__m256i)x[i + 3];
    __m256i a = _mm256_unpacklo_epi32(x0, x1), b = _mm256_unpackhi_epi32(x0, x1);
    __m256i c = _mm256_unpacklo_epi32(x2, x3), d = _mm256_unpackhi_epi32(x2, x3);
    v[i] = _mm256_unpacklo_epi64(a, c);
    v[i + 1] = _mm256_unpackhi_epi64(a, c);
    v[i + 2] = _mm256_unpacklo_epi64(b, d);
    v[i + 3] = _mm256_unpackhi_epi64(b, d);
  }
  UNROLL for (int i = 0; i < 4; i++) {
    x[i] = (words)_mm256_permute2x128_si256(v[i], v[i + 4], 0x20);
    x[i + 4] = (words)_mm256_permute2x128_si256(v[i], v[i + 4], 0x31);
  }
}
