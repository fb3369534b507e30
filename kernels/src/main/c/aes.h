// AES (FIPS 197) on vectors of LANES blocks, for the files that define LANES as 1, 2 or 4.
#pragma once
#include "block_vectors.h"

// So many vectors in flight hide the latency of a round.
enum { WAYS = LANES == 4 ? 4 : 8, BATCH = WAYS * VECTOR };

#define BYTE_REVERSAL _mm_set_epi8(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15)

INLINE __m128i reverse_block(__m128i x) { return _mm_shuffle_epi8(x, BYTE_REVERSAL); }

INLINE vector reverse_blocks(vector x) { return V(shuffle_epi8)(x, broadcast(BYTE_REVERSAL)); }

INLINE int rounds_for(size_t key_length) { return (int)key_length / 4 + 6; }

// With four equal columns, ShiftRows does nothing, and a last round is SubBytes.
INLINE uint32_t sub_word(uint32_t word) {
  return _mm_cvtsi128_si32(_mm_aesenclast_si128(_mm_set1_epi32(word), _mm_setzero_si128()));
}

// KeyExpansion, §5.2.
INLINE void expand_key(uint8_t *round_keys, const uint8_t *key, size_t key_length) {
  memcpy(round_keys, key, key_length);
  uint32_t word, earlier, constant = 1;
  memcpy(&word, key + key_length - 4, 4);
  size_t phase = 0, end = 16 * (rounds_for(key_length) + 1);
  for (size_t i = key_length; i < end; i += 4) {
    if (phase == 0) {
      word = sub_word(word >> 8 | word << 24) ^ constant;
      constant = (constant << 1) ^ (constant >> 7) * 0x11b;
    } else if (key_length == 32 && phase == 16) {
      word = sub_word(word);
    }
    memcpy(&earlier, round_keys + i - key_length, 4);
    word ^= earlier;
    memcpy(round_keys + i, &word, 4);
    phase = phase + 4 == key_length ? 0 : phase + 4;
  }
}

INLINE __m128i encrypt_block(const uint8_t *round_keys, int rounds, __m128i block) {
  block ^= load128(round_keys);
  for (int i = 1; i < rounds; i++) block = _mm_aesenc_si128(block, load128(round_keys + 16 * i));
  return _mm_aesenclast_si128(block, load128(round_keys + 16 * rounds));
}

INLINE vector round_key(const uint8_t *round_keys, int round) {
  return broadcast(load128(round_keys + 16 * round));
}

INLINE void encrypt_round(int ways, vector *x, const uint8_t *round_keys, int round) {
  vector key = round_key(round_keys, round);
  UNROLL for (int i = 0; i < ways; i++) x[i] = aes(enc)(x[i], key);
}

// The rounds from the one given to the last. Every length of key has the first nine.
INLINE void encrypt_from(int ways, vector *x, const uint8_t *round_keys, int round, int rounds) {
  UNROLL for (; round < 10; round++) encrypt_round(ways, x, round_keys, round);
  UNROLL for (; round < 14; round += 2) {
    if (round == rounds) break;
    encrypt_round(ways, x, round_keys, round);
    encrypt_round(ways, x, round_keys, round + 1);
  }
  vector key = round_key(round_keys, rounds);
  UNROLL for (int i = 0; i < ways; i++) x[i] = aes(enclast)(x[i], key);
}

// The kernels take a whole batch at a time, and then single vectors, the last of them partial.
INLINE void load_batch(int ways, vector *x, const uint8_t *in, size_t length) {
  UNROLL for (int i = 0; i < ways; i++) {
    x[i] = ways == 1 ? load_part(in, length) : load_vector(in + i * VECTOR);
  }
}

INLINE void store_batch(int ways, uint8_t *out, const vector *x, size_t length) {
  if (ways == 1) {
    store_part(out, length, x[0]);
  } else {
    UNROLL for (int i = 0; i < ways; i++) store_vector(out + i * VECTOR, x[i]);
  }
}

// out = in ^ x.
INLINE void xor_batch(int ways, uint8_t *out, const uint8_t *in, vector *x, size_t length) {
  UNROLL for (int i = 0; i < ways; i++) {
    x[i] ^= ways == 1 ? load_part(in, length) : load_vector(in + i * VECTOR);
  }
  store_batch(ways, out, x, length);
}
