// The ChaCha20 keystream (RFC 8439 §2.3) on AVX2.
#include "common.h"

typedef __m256i words;
#define add_words _mm256_add_epi32

INLINE __m256i rotate(__m256i x, int bits) {
  const __m128i by16 = _mm_set_epi8(13, 12, 15, 14, 9, 8, 11, 10, 5, 4, 7, 6, 1, 0, 3, 2);
  const __m128i by8 = _mm_set_epi8(14, 13, 12, 15, 10, 9, 8, 11, 6, 5, 4, 7, 2, 1, 0, 3);
  if (bits % 8 == 0)
    return _mm256_shuffle_epi8(x, _mm256_broadcastsi128_si256(bits == 8 ? by8 : by16));
  return _mm256_slli_epi32(x, bits) | _mm256_srli_epi32(x, 32 - bits);
}

#include "chacha20.h"

INLINE __m256i start_row(const struct chacha *c, int group, int row) {
  __m256i both = _mm256_broadcastsi128_si256(c->row[row]);
  return row < 3 ? both : _mm256_add_epi32(both, _mm256_set_epi64x(0, 2 * group + 1, 0, 2 * group));
}

// Two blocks to a group of row vectors.
KERNEL void four_blocks_avx2(const struct chacha *c, uint8_t stream[256]) {
  __m256i x[2][4];
  UNROLL for (int i = 0; i < 8; i++) x[i / 4][i % 4] = start_row(c, i / 4, i % 4);
  for (int round = 0; round < 20; round += 2) {
    // Row 1 stays put while the diagonals line up, since it is the last to be ready.
    quarter_rounds(x, 2);
    UNROLL for (int g = 0; g < 2; g++) {
      x[g][0] = _mm256_shuffle_epi32(x[g][0], 0x93);
      x[g][2] = _mm256_shuffle_epi32(x[g][2], 0x39);
      x[g][3] = _mm256_shuffle_epi32(x[g][3], 0x4e);
    }
    quarter_rounds(x, 2);
    UNROLL for (int g = 0; g < 2; g++) {
      x[g][0] = _mm256_shuffle_epi32(x[g][0], 0x39);
      x[g][2] = _mm256_shuffle_epi32(x[g][2], 0x93);
      x[g][3] = _mm256_shuffle_epi32(x[g][3], 0x4e);
    }
  }
  UNROLL for (int i = 0; i < 8; i += 2) {
    int g = i / 4, row = i % 4;
    __m256i a = _mm256_add_epi32(x[g][row], start_row(c, g, row));
    __m256i b = _mm256_add_epi32(x[g][row + 1], start_row(c, g, row + 1));
    store256(stream + 128 * g + 16 * row, _mm256_permute2x128_si256(a, b, 0x20));
    store256(stream + 128 * g + 16 * row + 64, _mm256_permute2x128_si256(a, b, 0x31));
  }
}

INLINE __m256i start_word(const struct chacha *c, int i) {
  __m256i word = _mm256_set1_epi32(((const int *)c->row)[i]);
  return i == 12 ? _mm256_add_epi32(word, _mm256_set_epi32(7, 6, 5, 4, 3, 2, 1, 0)) : word;
}

// Four words of eight blocks become four blocks' rows in the low lanes, and four in the high.
INLINE void transpose(__m256i x[4]) {
  __m256i a = _mm256_unpacklo_epi32(x[0], x[1]), b = _mm256_unpackhi_epi32(x[0], x[1]);
  __m256i c = _mm256_unpacklo_epi32(x[2], x[3]), d = _mm256_unpackhi_epi32(x[2], x[3]);
  x[0] = _mm256_unpacklo_epi64(a, c);
  x[1] = _mm256_unpackhi_epi64(a, c);
  x[2] = _mm256_unpacklo_epi64(b, d);
  x[3] = _mm256_unpackhi_epi64(b, d);
}

// Eight blocks held one word to a vector, so that the rounds need no shuffles.
INLINE void start_eight(const struct chacha *c, __m256i x[16]) {
  UNROLL for (int i = 0; i < 16; i++) x[i] = start_word(c, i);
}

INLINE void xor_eight(const struct chacha *c, __m256i x[16], const uint8_t *in, uint8_t *out) {
  UNROLL for (int half = 0; half < 16; half += 8) {
    UNROLL for (int i = half; i < half + 8; i++) x[i] = _mm256_add_epi32(x[i], start_word(c, i));
    transpose(x + half);
    transpose(x + half + 4);
    UNROLL for (int block = 0; block < 4; block++) {
      __m256i a = x[half + block], b = x[half + 4 + block];
      size_t at = 64 * block + 4 * half;
      store256(out + at, load256(in + at) ^ _mm256_permute2x128_si256(a, b, 0x20));
      store256(out + at + 256, load256(in + at + 256) ^ _mm256_permute2x128_si256(a, b, 0x31));
    }
  }
}
