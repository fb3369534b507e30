// The AES kernels on 128-bit vectors.
#define TARGET "aes,pclmul,sse4.1"
#define LANES 1
#include "aes_blocks.h"
#include "gcm.h"

KERNEL void blocks_aesni(struct aes *aes, int operation, const uint8_t *in, uint8_t *out,
                         size_t length) {
  aes_blocks(aes, operation, in, out, length);
}

KERNEL void gcm_aesni(struct aead *state, int steps, size_t associated_length, const uint8_t *in,
                      uint8_t *out, size_t length) {
  gcm(state, steps, associated_length, in, out, length);
}

// Four blocks share a reduction.
KERNEL void polyval_clmul(uint8_t state[32], bool reversed, const uint8_t *in, size_t length) {
  __m128i powers[4] = {load128(state)}, sum = load128(state + 16);
  for (size_t i = 1; i < least(4, length / 16); i++) powers[i] = multiply(powers[i - 1], powers[0]);
  while (length > 0) {
    struct product p = {0};
    for (size_t i = least(4, length / 16); i-- > 0; in += 16, length -= 16) {
      multiply_add(&p, sum ^ (reversed ? reverse_block(load128(in)) : load128(in)), powers[i]);
      sum = _mm_setzero_si128();
    }
    sum = reduce(p);
  }
  store128(state + 16, sum);
  wipe(powers, sizeof powers);
}
