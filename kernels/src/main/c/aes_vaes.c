// The AES kernels on 256-bit vectors.
#define TARGET "aes,pclmul,avx2,vaes,vpclmulqdq"
#define LANES 2
#include "aes_blocks.h"
#include "gcm.h"

KERNEL void blocks_vaes(struct aes *aes, int operation, const uint8_t *in, uint8_t *out,
                        size_t length) {
  aes_blocks(aes, operation, in, out, length);
}

KERNEL void gcm_vaes(struct aead *state, int steps, size_t associated_length, const uint8_t *in,
                     uint8_t *out, size_t length) {
  gcm(state, steps, associated_length, in, out, length);
}
