// The transforms and products of ML-KEM and ML-DSA, WIDTH coefficients at a time. The numbers are
// those of the Java twin, at every step.
//
// The including file gives the vectors `ints` and `longs`, the numbers of the lanes as LANE, and:
// - even_products, the signed products of the even lanes;
// - lanes_by, a vector's lanes in the order that another gives;
// - upper_halves, which interleaves those of two vectors.

enum { N = 256, VECTORS = N / WIDTH };

INLINE ints all(int32_t x) { return (ints){0} + x; }

INLINE ints odd_lanes(ints x) { return (ints)((longs)x >> 32); }

// Montgomery's reduction, into the upper halves.
INLINE longs reduced(longs x, const struct ring *r) {
  return x - even_products((ints)even_products((ints)x, all(r->q_inverse)), all(r->q));
}

INLINE ints product(ints a, ints b, const struct ring *r) {
  return upper_halves(reduced(even_products(a, b), r),
                      reduced(even_products(odd_lanes(a), odd_lanes(b)), r));
}

INLINE void butterfly(bool inverse, ints *low, ints *high, ints zeta, const struct ring *r) {
  ints a = *low, b = inverse ? *high : product(*high, zeta, r);
  *low = a + b;
  *high = inverse ? product(b - a, zeta, r) : a - b;
}

// A layer pairs each coefficient j with j + half. Its power of zeta is at (N + j) / (2 half), or
// for the inverse at (2N - 1 - j) / (2 half).
INLINE void layer_across(bool inverse, int half, ints *f, const struct ring *r) {
  UNROLL for (int j = 0; j < N; j += WIDTH) {
    if (j & half) continue;
    ints zeta = all(r->zetas[(inverse ? 2 * N - 1 - j : N + j) / (2 * half)]);
    butterfly(inverse, f + j / WIDTH, f + (j + half) / WIDTH, zeta, r);
  }
}

// Swaps the upper half of each run of 2 half lanes in x[0] with the lower half of that run in x[1].
// Done for each half from the widest down, it sets the pairs of that layer opposite each other.
INLINE void exchange(int half, ints x[2]) {
  ints upper = -((LANE & half) / half), a = x[0], b = x[1];
  x[0] = (a & ~upper) | (lanes_by(b, LANE ^ half) & upper);
  x[1] = (b & upper) | (lanes_by(a, LANE ^ half) & ~upper);
}

// The layers whose pairs lie within a vector, on the two vectors from coefficient j.
INLINE void layers_within(bool inverse, int piece, int j, ints x[2], const struct ring *r) {
  UNROLL for (int level = 3; level >= 0; level--) {
    int half = 1 << level;
    if (half >= WIDTH || half < piece) continue;
    exchange(half, x);
    const ints *zetas = (const ints *)(r->zetas + (N + j) / (2 * half));
    if (!inverse) butterfly(false, x, x + 1, lanes_by(*zetas, LANE / half), r);
  }
  UNROLL for (int level = 0; level <= 3; level++) {
    int half = 1 << level;
    if (half >= WIDTH || half < piece) continue;
    const ints *zetas = (const ints *)(r->zetas + (2 * N - 2 * WIDTH - j) / (2 * half));
    if (inverse) butterfly(true, x, x + 1, lanes_by(*zetas, (WIDTH - 1 - LANE) / half), r);
    exchange(half, x);
  }
}

INLINE void transform(bool inverse, int piece, ints *restrict f, const struct ring *restrict r) {
  UNROLL for (int level = 7; level >= 3; level--) {
    if (!inverse && 1 << level >= WIDTH) layer_across(false, 1 << level, f, r);
  }
  // Four pairs of vectors at once hide the latency of their layers.
  _Pragma("GCC unroll 4") for (int i = 0; i < VECTORS; i += 2) {
    layers_within(inverse, piece, WIDTH * i, f + i, r);
  }
  if (!inverse) return;
  UNROLL for (int level = 3; level <= 7; level++) {
    if (1 << level >= WIDTH) layer_across(true, 1 << level, f, r);
  }
  for (int i = 0; i < VECTORS; i++) f[i] = product(f[i], all(r->inverse_scale), r);
}

INLINE void ntt(bool inverse, int32_t *vector, size_t count, const struct ring *r) {
  for (ints *f = (ints *)vector; count > 0; count--, f += VECTORS) {
    if (r->piece == 1) {
      inverse ? transform(true, 1, f, r) : transform(false, 1, f, r);
    } else {
      inverse ? transform(true, 2, f, r) : transform(false, 2, f, r);
    }
  }
}

// One vector of an inner product, from coefficient j. A piece of two is modulo X^2 - gamma, and the
// gammas of neighbouring pieces are each other's negatives.
INLINE ints dot(int piece, int j, const ints *a, const ints *b, size_t count,
                const struct ring *r) {
  longs even = {0}, odd = {0}, mixed = {0};
  for (; count > 0; count--, a += VECTORS, b += VECTORS) {
    even += even_products(*a, *b);
    odd += even_products(odd_lanes(*a), odd_lanes(*b));
    if (piece == 2) mixed += even_products(*a, odd_lanes(*b)) + even_products(odd_lanes(*a), *b);
  }
  if (piece == 1) return upper_halves(reduced(even, r), reduced(odd, r));
  ints gamma = lanes_by(*(const ints *)(r->zetas + (N + j) / 4), LANE / 4) * (1 - (LANE & 2));
  even += even_products(odd_lanes((ints)reduced(odd, r)), gamma);
  return upper_halves(reduced(even, r), reduced(mixed, r));
}

INLINE void matrix_product(int32_t *restrict out, const int32_t *matrix, const int32_t *vector,
                           size_t rows, size_t columns, const struct ring *r) {
  for (; rows > 0; rows--, matrix += N * columns, out += N) {
    for (int j = 0; j < N; j += WIDTH) {
      const ints *a = (const ints *)(matrix + j), *b = (const ints *)(vector + j);
      *(ints *)(out + j) =
          r->piece == 1 ? dot(1, j, a, b, columns, r) : dot(2, j, a, b, columns, r);
    }
  }
}
