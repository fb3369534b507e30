// The twin of BlockCipher for AES, in any vector width. The output is the input, or apart from it.
#include "aes.h"

INLINE void set_block_key(struct aes *aes, int rounds) {
  expand_key(aes->forward, aes->key, aes->key_length);
  // The equivalent inverse cipher, FIPS 197 §5.3.5.
  for (int i = 0; i <= rounds; i++) {
    __m128i key = load128(aes->forward + 16 * (rounds - i));
    store128(aes->backward + 16 * i, i == 0 || i == rounds ? key : _mm_aesimc_si128(key));
  }
}

INLINE void encrypt_batch(int ways, const struct aes *aes, int rounds, vector *x) {
  UNROLL for (int i = 0; i < ways; i++) x[i] ^= round_key(aes->forward, 0);
  encrypt_from(ways, x, aes->forward, 1, rounds);
}

INLINE void decrypt_batch(int ways, const struct aes *aes, int rounds, vector *x) {
  UNROLL for (int i = 0; i < ways; i++) x[i] ^= round_key(aes->backward, 0);
  UNROLL for (int round = 1; round < 14; round++) {
    if (round >= 10 && round % 2 == 0 && round == rounds) break;
    vector key = round_key(aes->backward, round);
    UNROLL for (int i = 0; i < ways; i++) x[i] = aes(dec)(x[i], key);
  }
  UNROLL for (int i = 0; i < ways; i++) x[i] = aes(declast)(x[i], round_key(aes->backward, rounds));
}

// Adds to the low word of each reversed counter, and carries into the high one.
INLINE vector count_up(vector counter, vector step) {
  vector sum = V(add_epi64)(counter, step);
  vector carries = V(srli_epi64)(counter & ~sum, 63);
  return V(add_epi64)(sum, V(unpacklo_epi64)((vector){0}, carries));
}

INLINE vector in_every_lane(size_t number) { return broadcast(_mm_cvtsi32_si128((int)number)); }

// For CTR, the chain is the next counter, reversed, in every lane. For CBC it is in the first.
INLINE void block_batch(int ways, const struct aes *aes, int rounds, int operation, vector *chain,
                        const uint8_t *in, uint8_t *out, size_t length) {
  vector x[WAYS];
  if (operation == AES_CTR) {
    UNROLL for (int i = 0; i < ways; i++) {
      x[i] = reverse_blocks(count_up(*chain, V(add_epi64)(LANE_NUMBERS, in_every_lane(i * LANES))));
    }
    *chain = count_up(*chain, in_every_lane((length + 15) / 16));
    encrypt_batch(ways, aes, rounds, x);
    xor_batch(ways, out, in, x, length);
    return;
  }
  load_batch(ways, x, in, length);
  vector before_first = pushed_in(first_lane(*chain), x[0]);
  if (operation == AES_ENCRYPT) {
    encrypt_batch(ways, aes, rounds, x);
  } else {
    decrypt_batch(ways, aes, rounds, x);
  }
  if (operation == AES_CBC_DECRYPT) {
    x[0] ^= before_first;
    UNROLL for (int i = 1; i < ways; i++) x[i] ^= load_vector(in + i * VECTOR - 16);
    *chain = in_first_lane(load128(in + length - 16));
  }
  store_batch(ways, out, x, length);
}

INLINE void in_parallel(struct aes *aes, int rounds, int operation, const uint8_t *in, uint8_t *out,
                        size_t length) {
  vector chain = broadcast(load128(aes->chain));
  if (operation == AES_CTR) chain = reverse_blocks(chain);
  size_t done = 0;
  for (; length - done >= BATCH; done += BATCH) {
    block_batch(WAYS, aes, rounds, operation, &chain, in + done, out + done, BATCH);
  }
  for (; done < length; done += VECTOR) {
    size_t rest = least(length - done, VECTOR);
    block_batch(1, aes, rounds, operation, &chain, in + done, out + done, rest);
  }
  store128(aes->chain, first_lane(operation == AES_CTR ? reverse_blocks(chain) : chain));
}

// A block's last round also adds the next block and the first key, so that nothing but rounds lies
// on the chain.
INLINE void encrypt_chained(struct aes *aes, int rounds, const uint8_t *in, uint8_t *out,
                            size_t length) {
  __m128i first = load128(aes->forward), last = load128(aes->forward + 16 * rounds);
  __m128i chain = load128(aes->chain), x = chain;
  if (length > 0) x ^= first ^ load128(in);
  for (size_t at = 0; at < length; at += 16) {
    for (int i = 1; i < rounds; i++) x = _mm_aesenc_si128(x, load128(aes->forward + 16 * i));
    __m128i next = first;
    if (at + 16 < length) next ^= load128(in + at + 16);
    x = _mm_aesenclast_si128(x, last ^ next);
    store128(out + at, chain = x ^ next);
  }
  store128(aes->chain, chain);
}

INLINE void aes_blocks(struct aes *aes, int operation, const uint8_t *in, uint8_t *out,
                       size_t length) {
  int rounds = rounds_for(aes->key_length);
  switch (operation) {
    case AES_KEY:
      return set_block_key(aes, rounds);
    case AES_ENCRYPT:
      return in_parallel(aes, rounds, AES_ENCRYPT, in, out, length);
    case AES_DECRYPT:
      return in_parallel(aes, rounds, AES_DECRYPT, in, out, length);
    case AES_CBC_ENCRYPT:
      return encrypt_chained(aes, rounds, in, out, length);
    case AES_CBC_DECRYPT:
      return in_parallel(aes, rounds, AES_CBC_DECRYPT, in, out, length);
    case AES_CTR:
      return in_parallel(aes, rounds, AES_CTR, in, out, length);
  }
}
