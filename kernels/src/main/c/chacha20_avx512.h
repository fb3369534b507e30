// The ChaCha20 keystream (RFC 8439 §2.3) on AVX-512.
#include "words_avx512.h"
// Those vectors come first.
#include "chacha20.h"

enum { BATCH = WIDTH * 64 };

// Encrypts up to a batch.
CALLED void xor_sixteen(struct chacha *c, const uint8_t *in, uint8_t *out, size_t length) {
  words x[16];
  start_blocks(c, x);
  for (int round = 0; round < 20; round += 2) {
    round_of_blocks(x, 0);
    round_of_blocks(x, 1);
  }
  __asm__("" : "+r"(c));  // The key is reloaded, not copied to the stack.
  UNROLL for (int i = 0; i < 16; i++) x[i] += start_word(c, i);
  transpose(x);
  UNROLL for (size_t at = 0; at < BATCH; at += 64) {
    wide block = (wide)x[at / 64];
    if (__builtin_expect(at + 64 <= length, true)) {
      store512(out + at, load512(in + at) ^ block);
    } else if (at < length) {
      store_part512(out + at, length - at, load_part512(in + at, length - at) ^ block);
    }
  }
  advance(c, length);
}
