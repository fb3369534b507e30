// AES-GCM (SP 800-38D) for any vector width. As in the Java twin, GHASH is computed as POLYVAL
// on reversed blocks. A batch of blocks is multiplied by powers of H, and reduced once.
#include "aes.h"

enum { POWERS = BATCH / 16 };

struct gcm {
  uint8_t round_keys[15 * 16];
  uint8_t powers[POWERS][16];  // From the highest down to H itself.
  uint8_t counter[16];         // The next counter block, reversed.
  uint8_t sum[16];
};
_Static_assert(sizeof(struct gcm) <= sizeof((struct aead *)0)->opaque, "state fits");

// An unreduced sum of products, one in each lane.
struct product {
  vector low, middle, high;
};

INLINE void multiply_add(struct product *p, vector x, vector h) {
  p->low ^= clmul(x, h, 0x00);
  p->middle ^= clmul(x, h, 0x01) ^ clmul(x, h, 0x10);
  p->high ^= clmul(x, h, 0x11);
  // Sum now: deferring the sums, as compilers like to, spills every product.
  HIDE(p->low);
  HIDE(p->middle);
  HIDE(p->high);
}

// Montgomery reduction modulo x^128 + x^127 + x^126 + x^121 + 1, one word at a time.
INLINE __m128i reduce(struct product p) {
  const vector modulus = broadcast(_mm_set_epi64x(0, 0xc200000000000000));
  p.middle ^= V(shuffle_epi32)(p.low, 0x4e) ^ clmul(p.low, modulus, 0x00);
  p.high ^= V(shuffle_epi32)(p.middle, 0x4e) ^ clmul(p.middle, modulus, 0x00);
  return sum_of_lanes(p.high);
}

INLINE __m128i multiply(__m128i x, __m128i y) {
  struct product p = {0};
  multiply_add(&p, in_first_lane(x), in_first_lane(y));
  return reduce(p);
}

INLINE void set_key(struct gcm *g, const uint8_t *key, size_t key_length) {
  expand_key(g->round_keys, key, key_length);
  __m128i h =
      reverse_block(encrypt_block(g->round_keys, rounds_for(key_length), _mm_setzero_si128()));
  __m128i carries = _mm_srai_epi32(_mm_shuffle_epi32(h, 0xd3), 31);  // Of each half, to the other.
  h = _mm_add_epi64(h, h) ^ (carries & _mm_set_epi64x(0xc200000000000001, 1));
  store128(g->powers[POWERS - 1], h);
  for (int n = 2; n <= POWERS; n++) {
    __m128i half = load128(g->powers[POWERS - n / 2]),
            rest = load128(g->powers[POWERS - (n - n / 2)]);
    store128(g->powers[POWERS - n], multiply(half, rest));
  }
}

// Hashes any length, with zeros after a partial block.
KERNEL static __m128i ghash(const struct gcm *g, __m128i sum, const uint8_t *data, size_t length) {
  while (length > 0) {
    size_t count = least(length, BATCH), at = 0;
    const uint8_t *powers = g->powers[POWERS - (count + 15) / 16];
    struct product p = {0};
    for (; at + VECTOR <= count; at += VECTOR, sum = _mm_setzero_si128()) {
      multiply_add(&p, reverse_blocks(load_vector(data + at)) ^ in_first_lane(sum),
                   load_vector(powers + at));
    }
    if (at < count) {
      multiply_add(&p, reverse_blocks(load_part(data + at, count - at)) ^ in_first_lane(sum),
                   load_part(powers + at, (count - at + 15) / 16 * 16));
    }
    sum = reduce(p);
    data += count;
    length -= count;
  }
  return sum;
}

// The next counter blocks, with the first round key added.
INLINE void start_blocks(int ways, const struct gcm *g, vector *counters, vector *x) {
  UNROLL for (int i = 0; i < ways; i++) {
    x[i] = reverse_blocks(*counters) ^ round_key(g->round_keys, 0);
    *counters = V(add_epi32)(*counters, broadcast(_mm_cvtsi32_si128(LANES)));
  }
}

INLINE void crypt(int ways, const struct gcm *g, int rounds, vector *counters, const uint8_t *in,
                  uint8_t *out, size_t length) {
  vector x[WAYS];
  start_blocks(ways, g, counters, x);
  encrypt_from(ways, x, g->round_keys, 1, rounds);
  xor_batch(ways, out, in, x, length);
}

// Encrypts a batch. Between its first rounds it hashes a batch of data, so that the AES and
// multiplier units work at once.
INLINE __m128i crypt_and_hash(const struct gcm *g, int rounds, vector *counters, const uint8_t *in,
                              uint8_t *out, const uint8_t *data, __m128i sum) {
  vector x[WAYS];
  start_blocks(WAYS, g, counters, x);
  struct product p = {0};
  int round = 1;
  UNROLL for (int i = WAYS - 1; i >= 0; i--) {  // The block that waits for the sum goes last.
    UNROLL for (int j = 0; j < 8 / WAYS; j++) encrypt_round(WAYS, x, g->round_keys, round++);
    vector blocks = reverse_blocks(load_vector(data + i * VECTOR));
    if (i == 0) blocks ^= in_first_lane(sum);
    multiply_add(&p, blocks, load_vector(g->powers[i * LANES]));
  }
  sum = reduce(p);
  encrypt_from(WAYS, x, g->round_keys, round, rounds);
  xor_batch(WAYS, out, in, x, BATCH);
  return sum;
}

INLINE __m128i counter_mode(struct gcm *g, int rounds, int steps, __m128i sum, const uint8_t *in,
                            uint8_t *out, size_t length) {
  __m128i counter = load128(g->counter);
  store128(g->counter, _mm_add_epi32(counter, _mm_cvtsi32_si128((int)((length + 15) / 16))));
  vector counters = V(add_epi32)(broadcast(counter), LANE_NUMBERS);
  // Decryption hashes the batch that it is about to overwrite; encryption, the one before last,
  // which is ready by then.
  const uint8_t *unhashed = steps & AEAD_MAC_IN ? in : out;
  size_t lag = steps & AEAD_MAC_IN ? 0 : steps & AEAD_MAC_OUT ? 2 * BATCH : SIZE_MAX, done = 0;
  for (; length - done >= BATCH && done < lag; done += BATCH) {
    crypt(WAYS, g, rounds, &counters, in + done, out + done, BATCH);
  }
  for (; length - done >= BATCH; done += BATCH, unhashed += BATCH) {
    __asm__("" : "+r"(g));  // Keys are reloaded, not copied to the stack.
    sum = crypt_and_hash(g, rounds, &counters, in + done, out + done, unhashed, sum);
  }
  if (steps & AEAD_MAC_IN) sum = ghash(g, sum, unhashed, length - done);
  for (; done < length; done += VECTOR) {
    crypt(1, g, rounds, &counters, in + done, out + done, least(length - done, VECTOR));
  }
  return steps & AEAD_MAC_OUT ? ghash(g, sum, unhashed, out + length - unhashed) : sum;
}

INLINE void gcm(struct aead *state, int steps, size_t associated_length, const uint8_t *in,
                uint8_t *out, size_t length) {
  struct gcm *g = (struct gcm *)state->opaque;
  int rounds = rounds_for(state->key_length);
  if (steps & AEAD_KEY) set_key(g, state->key, state->key_length);
  __m128i j0 = load128(state->first_block), sum = load128(g->sum);
  if (steps & AEAD_START) {
    store128(g->counter, _mm_add_epi32(reverse_block(j0), _mm_cvtsi32_si128(1)));
    sum = _mm_setzero_si128();
  }
  sum = ghash(g, sum, state->associated, associated_length);
  if (steps & AEAD_CRYPT) {
    sum = counter_mode(g, rounds, steps, sum, in, out, length);
  } else {
    sum = ghash(g, sum, in, length);
  }
  if (steps & AEAD_FINISH) {
    __m128i mask = encrypt_block(g->round_keys, rounds, j0);
    sum = multiply(sum ^ reverse_block(load128(state->lengths_then_tag)),
                   load128(g->powers[POWERS - 1]));
    store128(state->lengths_then_tag, reverse_block(sum) ^ mask);
    sum = _mm_setzero_si128();
  }
  store128(g->sum, sum);
}
