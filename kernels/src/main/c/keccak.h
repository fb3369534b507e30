// Keccak-p[1600, 24], FIPS 202 §3.2, on any type of word. Lane (x, y) is at x + 5y.

static const uint64_t ROUND_CONSTANTS[24] = {
    0x0000000000000001, 0x0000000000008082, 0x800000000000808a, 0x8000000080008000,
    0x000000000000808b, 0x0000000080000001, 0x8000000080008081, 0x8000000000008009,
    0x000000000000008a, 0x0000000000000088, 0x0000000080008009, 0x000000008000000a,
    0x000000008000808b, 0x800000000000008b, 0x8000000000008089, 0x8000000000008003,
    0x8000000000008002, 0x8000000000000080, 0x000000000000800a, 0x800000008000000a,
    0x8000000080008081, 0x8000000000008080, 0x0000000080000001, 0x8000000080008008};

static const int RHO[25] = {0,  1,  62, 28, 27, 36, 44, 6,  55, 20, 3,  10, 43,
                            25, 39, 41, 45, 15, 21, 8,  18, 2,  61, 56, 14};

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
