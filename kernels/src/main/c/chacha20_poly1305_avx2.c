// ChaCha20-Poly1305 on AVX2.
#define TARGET "avx2,bmi,bmi2"
#include "chacha20_avx2.h"
#include "kernels.h"
#include "poly1305.h"

enum { BATCH = 512 };

// Encrypts a batch. Between its rounds it authenticates a batch of data, if there is any.
INLINE void batch(struct chacha *c, struct poly *mac, const uint8_t *data, const uint8_t *in,
                  uint8_t *out) {
  words x[16];
  start_blocks(c, x);
  if (data) poly_absorb(mac, data, 32);
  for (size_t at = 32; at < BATCH; at += 48) {
    if (data) poly_block(mac, data + at);
    round_of_blocks(x, 0);
    if (data) poly_block(mac, data + at + 16);
    round_of_blocks(x, 1);
    if (data) poly_block(mac, data + at + 32);
  }
  xor_eight(c, x, in, out);
  advance(c, BATCH);
}

CALLED void absorb(struct poly *mac, const uint8_t *data, size_t length) {
  struct poly local = *mac;
  poly_absorb(&local, data, length);
  *mac = local;
}

// Takes whole batches. Decryption authenticates the batch that it is about to overwrite;
// encryption, the one before.
CALLED void batches(struct chacha *c, struct poly *mac, int steps, const uint8_t *in, uint8_t *out,
                    size_t length) {
  struct poly local = *mac;
  for (size_t done = 0; done < length; done += BATCH) {
    if (steps & AEAD_MAC_IN || (steps & AEAD_MAC_OUT && done > 0)) {
      const uint8_t *data = steps & AEAD_MAC_IN ? in + done : out + done - BATCH;
      if (!data) __builtin_unreachable();
      batch(c, &local, data, in + done, out + done);
    } else {
      batch(c, NULL, NULL, in + done, out + done);
    }
  }
  *mac = local;
  if (steps & AEAD_MAC_OUT) absorb(mac, out + length - BATCH, BATCH);
}

INLINE size_t crypt_most(struct chacha *c, struct poly *mac, int steps, const uint8_t *in,
                         uint8_t *out, size_t length) {
  size_t whole = length / BATCH * BATCH;
  if (whole > 0) batches(c, mac, steps, in, out, whole);
  return whole;
}

#include "chacha20_poly1305.h"

KERNEL void chacha20_poly1305_avx2(struct aead *state, int steps, size_t associated_length,
                                   const uint8_t *in, uint8_t *out, size_t length) {
  chacha20_poly1305(state, steps, associated_length, in, out, length);
}
