// Keccak on four states at once, one in each quarter of a vector.
#define TARGET "avx2"
#include "kernels.h"

typedef uint64_t word __attribute__((vector_size(32)));
#include "keccak.h"

KERNEL void keccak_each_avx2(uint8_t *states, size_t count) {
  word lanes[2][25];
  for (; count >= 4; count -= 4, states += 4 * 200) {
    for (int i = 0; i < 25; i++) {
      const uint8_t *at = states + 8 * i;
      lanes[0][i] = (word){load64(at), load64(at + 200), load64(at + 400), load64(at + 600)};
    }
    permute(lanes);
    for (int i = 0; i < 25; i++) {
      UNROLL for (int j = 0; j < 4; j++) store64(states + 200 * j + 8 * i, lanes[0][i][j]);
    }
  }
  for (; count > 0; count--, states += 200) keccak_bmi(states, 0, NULL, 1);
  wipe(lanes, sizeof lanes);
}
