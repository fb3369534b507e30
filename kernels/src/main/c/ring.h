// The transforms and products of ML-KEM and ML-DSA, WIDTH coefficients at a time. The numbers are
// those of the Java twin, at every step.
//
// The including file gives the vectors `ints` and `longs`, the numbers of the lanes as LANE, and:
// - even_products, the signed products of the even lanes;
// - lanes_by, a vector's lanes in the order that another gives;
// - upper_halves, which interleaves those of two vectors;
// - exchange_halves, by which the upper half of every run of 2 half lanes in one vector changes
//   places with the lower half of that run in another.

enum { N = 256, VECTORS = N / WIDTH, STACK_DEPTH = 4096 };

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

// Done for each half from the widest down, this sets the pairs of that layer opposite each other.
INLINE void exchange(int half, ints *f) {
  UNROLL for (int i = 0; i < VECTORS; i += 2) exchange_halves(half, f + i, f + i + 1);
}

// A layer whose pairs lie within a vector, once they have been set opposite each other.
INLINE void layer_within(bool inverse, int half, ints *f, const struct ring *r) {
  UNROLL for (int j = 0; j < N; j += 2 * WIDTH) {
    const int32_t *zetas = r->zetas + (inverse ? 2 * N - 2 * WIDTH - j : N + j) / (2 * half);
    ints zeta = lanes_by(*(const ints *)zetas, (inverse ? WIDTH - 1 - LANE : LANE) / half);
    butterfly(inverse, f + j / WIDTH, f + j / WIDTH + 1, zeta, r);
  }
}

// The halves go down and come back up. One way has the butterflies; the other only moves lanes.
INLINE void transform(bool inverse, ints *polynomial, const struct ring *r) {
  ints f[VECTORS];
  UNROLL for (int i = 0; i < VECTORS; i++) f[i] = polynomial[i];
  UNROLL for (int level = 7; level >= 0; level--) {
    int half = 1 << level;
    if (half == 1 && r->piece == 2) continue;
    if (half < WIDTH) exchange(half, f);
    if (!inverse) half < WIDTH ? layer_within(false, half, f, r) : layer_across(false, half, f, r);
  }
  UNROLL for (int level = 0; level <= 7; level++) {
    int half = 1 << level;
    if (half == 1 && r->piece == 2) continue;
    if (inverse) half < WIDTH ? layer_within(true, half, f, r) : layer_across(true, half, f, r);
    if (half < WIDTH) exchange(half, f);
  }
  UNROLL for (int i = 0; i < VECTORS; i++) {
    polynomial[i] = inverse ? product(f[i], all(r->inverse_scale), r) : f[i];
  }
}

CALLED void ntt(bool inverse, int32_t *vector, size_t count, const struct ring *r) {
  for (ints *f = (ints *)vector; count > 0; count--, f += VECTORS) {
    inverse ? transform(true, f, r) : transform(false, f, r);
  }
}

// One vector of an inner product, from coefficient j. A piece of two is modulo X^2 - gamma, and the
// gammas of neighbouring pieces are each other's negatives.
INLINE ints dot(int piece, int j, const ints *a, const ints *b, size_t count,
                const struct ring *r) {
  longs even = {0}, odd = {0}, mixed = {0};
  for (; count > 0; count--, a += VECTORS, b += VECTORS) {
    ints x = *a, y = *b;
    HIDE(x);  // Each is loaded once: it may straddle two cache lines.
    HIDE(y);
    even += even_products(x, y);
    odd += even_products(odd_lanes(x), odd_lanes(y));
    if (piece == 2) mixed += even_products(x, odd_lanes(y)) + even_products(odd_lanes(x), y);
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
