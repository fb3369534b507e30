// BLAKE3's chunks and parents (its specification, §2.2 to §2.5), one in each lane of the vectors of
// words_avx2.h or words_avx512.h.

enum { BLOCK = 64, CHUNK = 1024, VALUE = 32, CHUNK_START = 1, CHUNK_END = 2, PARENT = 4 };
enum { STACK_DEPTH = 2048 };

static const uint32_t IV[8] = {0x6a09e667, 0xbb67ae85, 0x3c6ef372, 0xa54ff53a,
                               0x510e527f, 0x9b05688c, 0x1f83d9ab, 0x5be0cd19};

// Table 2.
static const int PERMUTATION[16] = {2, 6, 3, 10, 7, 0, 4, 13, 1, 11, 12, 5, 9, 14, 15, 8};

INLINE words all(uint32_t x) { return (words){0} + x; }

INLINE int word_in_round(int round, int i) {
  UNROLL for (int r = 0; r < round; r++) i = PERMUTATION[i];
  return i;
}

// G on the columns (slant 0) or the diagonals (slant 1), step by step across all four.
INLINE void mix(words v[16], const words m[16], int round, int slant) {
  static const int RIGHTWARDS[4] = {16, 12, 8, 7};
  UNROLL for (int step = 0; step < 4; step++) {
    UNROLL for (int i = 0; i < 4; i++) {
      words *a = v + i, *b = v + 4 + (i + slant) % 4;
      words *c = v + 8 + (i + 2 * slant) % 4, *d = v + 12 + (i + 3 * slant) % 4;
      if (step % 2 == 0) {
        *a += m[word_in_round(round, 8 * slant + 2 * i + step / 2)];
        HIDE(*a);  // b is the last to be ready, so it is added last.
        *a += *b;
        *d = rotate(*d ^ *a, 32 - RIGHTWARDS[step]);
      } else {
        *c += *d;
        *b = rotate(*b ^ *c, 32 - RIGHTWARDS[step]);
      }
    }
  }
}

// Lanes past the count repeat the last node, and are not written.
INLINE void hash_nodes(bool chunks, uint64_t number, const uint8_t *in, size_t count,
                       uint8_t *out) {
  const size_t length = chunks ? CHUNK : BLOCK;
  words low = all((uint32_t)number) + LANE;
  words high = all(number >> 32) + ((all((uint32_t)number) & ~low) >> 31);
  words v[16];
  UNROLL for (int i = 0; i < 8; i++) v[i] = all(IV[i]);
  for (size_t at = 0; at < length; at += BLOCK) {
    words m[16];
    UNROLL for (int half = 0; half < 16; half += WIDTH) {
      UNROLL for (size_t lane = 0; lane < WIDTH; lane++) {
        const uint8_t *block = in + least(lane, count - 1) * length + at;
        m[half + lane] = *(const words *)(block + 4 * half);
        __builtin_prefetch(block + 4 * BLOCK);
      }
      transpose(m + half);
    }
    UNROLL for (int i = 0; i < 4; i++) v[8 + i] = all(IV[i]);
    v[12] = chunks ? low : all(0);
    v[13] = chunks ? high : all(0);
    v[14] = all(BLOCK);
    v[15] = all(chunks ? (at == 0) * CHUNK_START + (at + BLOCK == CHUNK) * CHUNK_END : PARENT);
    UNROLL for (int round = 0; round < 7; round++) {
      mix(v, m, round, 0);
      mix(v, m, round, 1);
    }
    UNROLL for (int i = 0; i < 8; i++) v[i] ^= v[8 + i];
  }
  transpose(v);
  UNROLL for (size_t lane = 0; lane < WIDTH; lane++) {
    words value = v[lane];
    if (lane < count) memcpy(out + VALUE * lane, &value, VALUE);
  }
}

CALLED void blake3(bool chunks, uint64_t number, const uint8_t *in, size_t count, uint8_t *out) {
  for (size_t done = 0; done < count; done += WIDTH) {
    hash_nodes(chunks, number + done, in + done * (chunks ? CHUNK : BLOCK), count - done,
               out + done * VALUE);
  }
}
