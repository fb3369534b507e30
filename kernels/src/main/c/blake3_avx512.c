// BLAKE3, sixteen nodes at a time.
#include "words_avx512.h"
// Those vectors come first.
#include "blake3.h"

KERNEL void blake3_avx512(bool chunks, uint64_t number, const uint8_t *in, size_t count,
                          uint8_t *out) {
  blake3(chunks, number, in, count, out);
  wipe_stack(STACK_DEPTH);
}
