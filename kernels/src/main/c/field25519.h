// Arithmetic modulo p = 2^255 - 19. An element is any number of four words, and a carry out of the
// top is worth 38.
#define N 4
#include "words.h"

static const number P = {-19, -1, -1, INT64_MAX};
static const number ONE = {1};

// Adds a small number. If that wraps too, what is left is small, and cannot wrap again.
INLINE void fold(number r, uint64_t *x, uint64_t small) {
  uint64_t carry = add_words(x, (number){small});
  x[0] += carry & 38;
  copy(r, x);
}

INLINE void add(number r, const number a, const number b) {
  number sum;
  copy(sum, a);
  fold(r, sum, add_words(sum, b) & 38);
}

INLINE void subtract(number r, const number a, const number b) {
  number difference;
  copy(difference, a);
  uint64_t borrow = subtract_words(difference, b);
  borrow = subtract_words(difference, (number){borrow & 38});
  difference[0] -= borrow & 38;
  copy(r, difference);
}

// r = a + b * small, for a factor under 2^32.
INLINE void add_scaled(number r, const uint64_t *a, const uint64_t *b, uint64_t small) {
  uint64_t sum[N + 1];
  copy(sum, a);
  add_row(sum, b, small);
  fold(r, sum, 38 * sum[N]);
}

INLINE void multiply(number r, const number a, const number b) {
  uint64_t wide[2 * N];
  wide_product(wide, a, b);
  add_scaled(r, wide, wide + N, 38);
}

INLINE void square(number r, const number a) {
  uint64_t wide[2 * N];
  wide_square(wide, a);
  add_scaled(r, wide, wide + N, 38);
}

// Writes the least residue of ab. Four words hold less than 3p.
static KERNEL void store_product(void *out, const number a, const number b) {
  number x, less;
  multiply(x, a, b);
  for (int i = 0; i < 2; i++) {
    copy(less, x);
    copy_if(~subtract_words(less, P), x, less, sizeof x);
  }
  memcpy(out, x, sizeof x);
  wipe(x, sizeof x);
  wipe(less, sizeof less);
}

static KERNEL void invert(number r, const number a) {
  store_product(r, a, ONE);
  inverse_bmi(N, r, r, P);
}
