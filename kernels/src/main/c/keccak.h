// Keccak-p[1600, 24], FIPS 202 §3.2, on any type of word. Lane (x, y) is at x + 5y.
#include "keccak_constants.h"

INLINE word rotate(word x, int count) { return x << count | x >> (-count & 63); }

// One plane at a time, through memory: the state is larger than the registers.
INLINE void round_of(volatile word *out, volatile word *in, word parity[5], uint64_t constant) {
  word theta[5];
  UNROLL for (int x = 0; x < 5; x++) theta[x] =
      parity[(x + 4) % 5] ^ rotate(parity[(x + 1) % 5], 1);
  UNROLL for (int y = 0; y < 5; y++) {
    word plane[5];
    UNROLL for (int x = 0; x < 5; x++) {
      int column = (x + 3 * y) % 5, from = column + 5 * x;  // pi
      plane[x] = rotate(in[from] ^ theta[column], RHO[from]);
    }
    UNROLL for (int x = 0; x < 5; x++) {
      word lane = plane[x] ^ (~plane[(x + 1) % 5] & plane[(x + 2) % 5]);  // chi
      if (x + y == 0) lane ^= constant;                                   // iota
      out[x + 5 * y] = lane;
      parity[x] = y == 0 ? lane : parity[x] ^ lane;
    }
  }
}

static KERNEL void permute(word lanes[2][25]) {
  word parity[5] = {0};
  UNROLL for (int i = 0; i < 25; i++) parity[i % 5] ^= lanes[0][i];
  for (int round = 0; round < 24; round += 2) {
    round_of(lanes[1], lanes[0], parity, ROUND_CONSTANTS[round]);
    round_of(lanes[0], lanes[1], parity, ROUND_CONSTANTS[round + 1]);
  }
}
