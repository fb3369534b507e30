// ChaCha20-Poly1305 on AVX-512. Both halves use the vector units, so they take turns.
#include "avx512.h"
#include "chacha20_avx512.h"
#include "poly1305_ifma.h"

CALLED void absorb(struct poly *mac, const uint8_t *data, size_t length) {
  struct poly local = *mac;
  // Under three groups, the powers of r cost more than they save.
  size_t groups = length >= 3 * GROUP ? length / GROUP : 0;
  if (groups > 0) poly_absorb_groups(&local, data, groups);
  poly_absorb(&local, data + groups * GROUP, length - groups * GROUP);
  *mac = local;
}

// Leaves what four blocks can finish.
INLINE size_t crypt_most(struct chacha *c, struct poly *mac, int steps, const uint8_t *in,
                         uint8_t *out, size_t length) {
  size_t most = length % BATCH > 256 ? length : length / BATCH * BATCH;
  if (steps & AEAD_MAC_IN) absorb(mac, in, most);
  for (size_t done = 0; done < most; done += BATCH) {
    xor_sixteen(c, in + done, out + done, least(most - done, BATCH));
  }
  if (steps & AEAD_MAC_OUT) absorb(mac, out, most);
  return most;
}

#include "chacha20_poly1305.h"

KERNEL void chacha20_poly1305_avx512(struct aead *state, int steps, size_t associated_length,
                                     const uint8_t *in, uint8_t *out, size_t length) {
  chacha20_poly1305(state, steps, associated_length, in, out, length);
}
