// Keccak on ANDN and RORX.
#define TARGET "bmi,bmi2"
#include "kernels.h"

typedef uint64_t word;
#include "keccak.h"

KERNEL void keccak_bmi(uint8_t *state, size_t rate, const uint8_t *in, size_t blocks) {
  uint64_t lanes[2][25];
  memcpy(lanes[0], state, sizeof lanes[0]);
  for (; blocks > 0; blocks--) {
    for (size_t i = 0; i < rate / 8; i++, in += 8) lanes[0][i] ^= load64(in);
    permute(lanes);
  }
  memcpy(state, lanes[0], sizeof lanes[0]);
  wipe(lanes, sizeof lanes);
}
