// Keccak-p[1600, 24] (FIPS 202 §3.2) with the whole state in AVX-512's 32 registers, where a
// rotation or a function of three inputs is one instruction. The including file gives the type of a
// word, and LOGIC, which applies a truth table to three of them.
#include "keccak_constants.h"

#define XOR3(a, b, c) LOGIC(0x96, a, b, c)
#define CHI(a, b, c) LOGIC(0xd2, a, b, c)  // a ^ (~b & c)

INLINE word rotate(word x, int count) { return x << count | x >> (-count & 63); }

// Lanes are not moved for pi. After n rounds, lane (x, y) is this one of column x; and after four,
// each is back in its place.
INLINE int place(int n, int x, int y) {
  UNROLL for (int i = 0; i < n; i++) y = (x + 2 * y) % 5;
  return x + 5 * y;
}

INLINE void round_of(word a[25], int n, uint64_t constant) {
  word parity[5];
  UNROLL for (int x = 0; x < 5; x++) {
    parity[x] = XOR3(XOR3(a[place(n, x, 0)], a[place(n, x, 1)], a[place(n, x, 2)]),
                     a[place(n, x, 3)], a[place(n, x, 4)]);
  }
  UNROLL for (int x = 0; x < 5; x++) {
    word rotated = rotate(parity[(x + 1) % 5], 1);
    UNROLL for (int y = 0; y < 5; y++) {
      word *lane = a + place(n, x, y);
      *lane = rotate(XOR3(*lane, parity[(x + 4) % 5], rotated), RHO[x + 5 * y]);
    }
  }
  UNROLL for (int y = 0; y < 5; y++) {
    word plane[5];
    UNROLL for (int x = 0; x < 5; x++) plane[x] = a[place(n, (x + 3 * y) % 5, x)];
    UNROLL for (int x = 0; x < 5; x++) {
      a[place(n + 1, x, y)] = CHI(plane[x], plane[(x + 1) % 5], plane[(x + 2) % 5]);
    }
  }
  a[0] ^= constant;
}

INLINE void permute(word a[25]) {
  for (int round = 0; round < 24; round += 4) {
    UNROLL for (int n = 0; n < 4; n++) round_of(a, n, ROUND_CONSTANTS[round + n]);
  }
}
