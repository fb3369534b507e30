// The AES kernels on 512-bit vectors.
#include "avx512.h"

#define LANES 4
#include "aes_blocks.h"
#include "gcm.h"

KERNEL void blocks_avx512(struct aes *aes, int operation, const uint8_t *in, uint8_t *out,
                          size_t length) {
  aes_blocks(aes, operation, in, out, length);
}

KERNEL void gcm_avx512(struct aead *state, int steps, size_t associated_length, const uint8_t *in,
                       uint8_t *out, size_t length) {
  gcm(state, steps, associated_length, in, out, length);
}
