// ChaCha20's rounds (RFC 8439 §2.3), on the vectors of words_avx2.h or words_avx512.h.

// The state as its four rows: constants, key, key, counter and nonce.
struct chacha {
  __m128i row[4];
};

// One quarter round on each of several independent groups of rows, step by step across them.
INLINE void quarter_rounds(words x[][4], int groups) {
  static const int BITS[4] = {16, 12, 8, 7};
  UNROLL for (int step = 0; step < 4; step++) {
    int sum = step % 2 ? 2 : 0, addend = sum + 1, rotated = 3 - sum;
    UNROLL for (int g = 0; g < groups; g++) {
      x[g][sum] += x[g][addend];
      x[g][rotated] = rotate(x[g][rotated] ^ x[g][sum], BITS[step]);
    }
  }
}

INLINE words start_word(const struct chacha *c, int i) {
  words word = (words){0} + ((const uint32_t *)c->row)[i];
  return i == 12 ? word + LANE : word;
}

// A block in each lane, so that the rounds need no shuffles.
INLINE void start_blocks(const struct chacha *c, words x[16]) {
  UNROLL for (int i = 0; i < 16; i++) x[i] = start_word(c, i);
}

// The columns (slant 0) or the diagonals (slant 1).
INLINE void round_of_blocks(words x[16], int slant) {
  words groups[4][4];
  UNROLL for (int i = 0; i < 16; i++) groups[i % 4][i / 4] = x[i / 4 * 4 + (i + i / 4 * slant) % 4];
  quarter_rounds(groups, 4);
  UNROLL for (int i = 0; i < 16; i++) x[i / 4 * 4 + (i + i / 4 * slant) % 4] = groups[i % 4][i / 4];
}

// Four blocks of keystream by the shortest chain of instructions, which wider vectors only
// lengthen.
void four_blocks_avx2(const struct chacha *c, uint8_t stream[256]);

INLINE void advance(struct chacha *c, size_t length) {
  c->row[3] = _mm_add_epi32(c->row[3], _mm_cvtsi32_si128((int)((length + 63) / 64)));
}
