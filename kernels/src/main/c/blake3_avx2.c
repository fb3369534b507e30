// BLAKE3, eight nodes at a time.
#define TARGET "avx2"
#include "kernels.h"
#include "words_avx2.h"
// Those vectors come first.
#include "blake3.h"

KERNEL void blake3_avx2(bool chunks, uint64_t number, const uint8_t *in, size_t count,
                        uint8_t *out) {
  blake3(chunks, number, in, count, out);
  wipe_stack(STACK_DEPTH);
}
