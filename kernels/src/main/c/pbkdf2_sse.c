// The loop of PBKDF2 (RFC 8018 §5.2), around any compression kernel.
#define TARGET "sse4.1"
#include "kernels.h"

KERNEL void pbkdf2_sse(compress_kernel *compress, size_t block_length, struct pbkdf2 *io,
                       int digest_length, int rounds) {
  // Whole vectors only, so that each load can take its data straight from the store before it.
  __m128i state[4], in_digest[4];
  UNROLL for (int i = 0; i < 4; i++) {
    in_digest[i] =
        _mm_cmpgt_epi32(_mm_set1_epi32(digest_length - 16 * i), _mm_set_epi32(12, 8, 4, 0));
  }
  for (int half = 0; half < 2 * rounds; half++) {
    UNROLL for (int i = 0; i < 4; i++) state[i] = load128(io->keyed[half % 2] + 16 * i);
    compress((uint8_t *)state, io->block, block_length);
    for (int i = 0; 16 * i < digest_length; i++) {
      __m128i digest = state[i] & in_digest[i];
      store128(io->block + 16 * i, digest | (load128(io->block + 16 * i) & ~in_digest[i]));
      if (half % 2) store128(io->sum + 16 * i, digest ^ load128(io->sum + 16 * i));
    }
  }
  wipe(state, sizeof state);
}
