// Inversion by division steps, as Inverter.java explains it, but 60 at a time on 60-bit limbs.
#define TARGET "avx2,bmi2"
#include "kernels.h"
#include "masks.h"

enum { WIDTH = 60, BATCH = 15, MOST_LIMBS = 10 };
static const int64_t LIMB = ((int64_t)1 << WIDTH) - 1;

// Takes (f, g) to (uf + vg, qf + rg), over 2 to the number of steps.
struct matrix {
  int64_t u, v, q, r;
};

INLINE int64_t sign(int64_t x) { return (int64_t)opaque(x >> 63); }

// A row of the matrix rides above the low bits of its number, in fields of 20 bits, so that one
// operation serves all three. No field exceeds 2^16 in magnitude.
INLINE struct matrix batch(int64_t *zeta, uint64_t low_f, uint64_t low_g) {
  const int64_t scale = 1 << BATCH;
  int64_t f = (low_f & (scale - 1)) + (scale << 20), g = (low_g & (scale - 1)) + (scale << 40);
  UNROLL for (int i = 0; i < BATCH; i++) {
    int64_t positive = sign(*zeta), odd = (int64_t)opaque(-(g & 1)), swap = positive & odd;
    int64_t sum = g + (((f ^ positive) - positive) & odd);
    f ^= (f ^ g) & swap;
    g = sum >> 1;
    *zeta = (*zeta ^ swap) - 1;
  }
#define MIDDLE(x) ((int64_t)((uint64_t)(x + (1 << 19)) << 24) >> 44)
#define UPPER(x) ((x + ((int64_t)1 << 39)) >> 40)
  return (struct matrix){MIDDLE(f), UPPER(f), MIDDLE(g), UPPER(g)};
}

INLINE struct matrix divide(int64_t *zeta, uint64_t f, uint64_t g) {
  struct matrix all = {1, 0, 0, 1};
  UNROLL for (int i = 0; i < WIDTH / BATCH; i++) {
    struct matrix t = batch(zeta, f, g);
    uint64_t next_f = (t.u * f + t.v * g) >> BATCH;
    g = (t.q * f + t.r * g) >> BATCH;
    f = next_f;
    all = (struct matrix){t.u * all.u + t.v * all.q, t.u * all.v + t.v * all.r,
                          t.q * all.u + t.r * all.q, t.q * all.v + t.r * all.r};
  }
  return all;
}

// (x, y) = (t(x, y) + (kx, ky)m) / 2^60, exactly.
INLINE void transform(int n, struct matrix t, int64_t *x, int64_t *y, int64_t kx, int64_t ky,
                      const int64_t *m) {
  __int128 sum_x = 0, sum_y = 0;
  UNROLL for (int i = 0; i < n; i++, sum_x >>= WIDTH, sum_y >>= WIDTH) {
    sum_x += (__int128)t.u * x[i] + (__int128)t.v * y[i] + (__int128)kx * m[i];
    sum_y += (__int128)t.q * x[i] + (__int128)t.r * y[i] + (__int128)ky * m[i];
    if (i > 0) {
      x[i - 1] = (int64_t)opaque(sum_x & LIMB);
      y[i - 1] = (int64_t)opaque(sum_y & LIMB);
    }
  }
  x[n - 1] = (int64_t)sum_x;
  y[n - 1] = (int64_t)sum_y;
}

struct numbers {
  int64_t m[MOST_LIMBS], f[MOST_LIMBS], g[MOST_LIMBS], d[MOST_LIMBS], e[MOST_LIMBS];
  uint64_t reciprocal;  // 1/m modulo 2^64
  uint8_t bytes[8 * MOST_LIMBS];
};

// The k for which ud + ve + km ends in 60 zeros, and stays in range once they are dropped.
INLINE int64_t multiple_to_add(int n, int64_t u, int64_t v, const struct numbers *s) {
  int64_t k = (u & sign(s->d[n - 1])) + (v & sign(s->e[n - 1]));
  return k -
         (int64_t)((s->reciprocal * ((uint64_t)u * s->d[0] + (uint64_t)v * s->e[0]) + k) & LIMB);
}

// Then negates, under the mask.
INLINE void add_modulus_if_negative(int n, struct numbers *s, int64_t negate) {
  int64_t negative = sign(s->d[n - 1]), sum = 0;
  for (int i = 0; i < n; i++, sum >>= WIDTH) {
    sum += ((s->d[i] + (s->m[i] & negative)) ^ negate) - negate;
    s->d[i] = i < n - 1 ? sum & LIMB : sum;
  }
}

INLINE void invert(int words, void *out, const void *x, const void *modulus) {
  const int n = 64 * words / WIDTH + 1;
  struct numbers s = {.e = {1}};
  memcpy(s.bytes, modulus, 8 * words);
  for (int i = 0; i < n; i++) s.f[i] = s.m[i] = load64(s.bytes + WIDTH * i / 8) >> i % 2 * 4 & LIMB;
  memcpy(s.bytes, x, 8 * words);
  for (int i = 0; i < n; i++) s.g[i] = load64(s.bytes + WIDTH * i / 8) >> i % 2 * 4 & LIMB;
  s.reciprocal = reciprocal(s.m[0]);

  int64_t zeta = -1;
  for (int steps = (9437 * 64 * words + 4096) / 4096; steps > 0; steps -= WIDTH) {
    struct matrix t = divide(&zeta, s.f[0], s.g[0]);
    transform(n, t, s.f, s.g, 0, 0, s.m);
    transform(n, t, s.d, s.e, multiple_to_add(n, t.u, t.v, &s), multiple_to_add(n, t.q, t.r, &s),
              s.m);
  }
  add_modulus_if_negative(n, &s, sign(s.f[n - 1]));
  add_modulus_if_negative(n, &s, 0);
  for (int i = 0; i < words; i++) {
    store64((uint8_t *)out + 8 * i,
            (uint64_t)s.d[i] >> 4 * i | (uint64_t)s.d[i + 1] << (WIDTH - 4 * i));
  }
  wipe(&s, sizeof s);
}

KERNEL void inverse_bmi(int words, void *out, const void *x, const void *modulus) {
  if (words == 4) {
    invert(4, out, x, modulus);
  } else if (words == 6) {
    invert(6, out, x, modulus);
  } else {
    invert(9, out, x, modulus);
  }
}
