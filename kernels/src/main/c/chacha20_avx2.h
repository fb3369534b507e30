// The ChaCha20 keystream (RFC 8439 §2.3) on AVX2.
#include "words_avx2.h"
// Those vectors come first.
#include "chacha20.h"

INLINE words start_row(const struct chacha *c, int group, int row) {
  words both = (words)_mm256_broadcastsi128_si256(c->row[row]);
  return row < 3 ? both : both + (words){2 * group, 0, 0, 0, 2 * group + 1, 0, 0, 0};
}

#define TURN(row, order) row = (words)_mm256_shuffle_epi32((__m256i)row, order)

// Two blocks to a group of row vectors.
KERNEL void four_blocks_avx2(const struct chacha *c, uint8_t stream[256]) {
  words x[2][4];
  UNROLL for (int i = 0; i < 8; i++) x[i / 4][i % 4] = start_row(c, i / 4, i % 4);
  for (int round = 0; round < 20; round += 2) {
    // Row 1 stays put while the diagonals line up, since it is the last to be ready.
    quarter_rounds(x, 2);
    UNROLL for (int g = 0; g < 2; g++) TURN(x[g][0], 0x93), TURN(x[g][2], 0x39),
        TURN(x[g][3], 0x4e);
    quarter_rounds(x, 2);
    UNROLL for (int g = 0; g < 2; g++) TURN(x[g][0], 0x39), TURN(x[g][2], 0x93),
        TURN(x[g][3], 0x4e);
  }
  UNROLL for (int i = 0; i < 8; i += 2) {
    int g = i / 4, row = i % 4;
    __m256i a = (__m256i)(x[g][row] + start_row(c, g, row));
    __m256i b = (__m256i)(x[g][row + 1] + start_row(c, g, row + 1));
    store256(stream + 128 * g + 16 * row, _mm256_permute2x128_si256(a, b, 0x20));
    store256(stream + 128 * g + 16 * row + 64, _mm256_permute2x128_si256(a, b, 0x31));
  }
}

INLINE void xor_eight(const struct chacha *c, words x[16], const uint8_t *in, uint8_t *out) {
  UNROLL for (int half = 0; half < 16; half += WIDTH) {
    UNROLL for (int i = half; i < half + WIDTH; i++) x[i] += start_word(c, i);
    transpose(x + half);
    UNROLL for (int block = 0; block < WIDTH; block++) {
      size_t at = 64 * block + 4 * half;
      store256(out + at, load256(in + at) ^ (__m256i)x[half + block]);
    }
  }
}
