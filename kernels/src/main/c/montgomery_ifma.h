// Montgomery products of large numbers, in limbs of B = 2^52, eight to a vector. With two ways, the
// limbs of two numbers alternate, and each has its own modulus.
//
// R is B to the number of limbs, which is at least 2^16 m. Factors are under 2^7 m, with every limb
// under B. A product is under 3m.
#include "avx512.h"
#include "limbs.h"

enum { MOST_VECTORS = 10 };
#define ALIGNED __attribute__((aligned(64)))
typedef wide number[MOST_VECTORS] ALIGNED;

// The words are those of a modulus: a multiple of eight.
struct shape {
  int ways, words;
};

INLINE int limbs_of(struct shape s) { return s.words / 4 * 5; }

INLINE int vectors_of(struct shape s) { return (s.ways * limbs_of(s) + 7) / 8; }

struct modulus {
  number m;
  number step;   // (m inverse + 1) / B, which is 1/B modulo m.
  wide inverse;  // -1/m modulo B, in every lane of its way.
  struct shape shape;
};

// The eight lanes that start one limb into low, and one limb before high.
INLINE wide one_limb_on(struct shape s, wide low, wide high) {
  return (wide)(s.ways == 1 ? WIDE(alignr_epi64)((__m512i)high, (__m512i)low, 1)
                            : WIDE(alignr_epi64)((__m512i)high, (__m512i)low, 2));
}

INLINE wide one_limb_back(struct shape s, wide low, wide high) {
  return (wide)(s.ways == 1 ? WIDE(alignr_epi64)((__m512i)high, (__m512i)low, 7)
                            : WIDE(alignr_epi64)((__m512i)high, (__m512i)low, 6));
}

// A limb in every lane of its way.
INLINE wide spread_limb(struct shape s, const wide *x, int i) {
  const uint64_t *limb = (const uint64_t *)x + s.ways * i;
  return s.ways == 1 ? all512(*limb) : broadcast512(load128(limb));
}

INLINE wide spread_lowest(struct shape s, wide x) {
  return s.ways == 1 ? PICK(x, x, 0, 0, 0, 0, 0, 0, 0, 0) : PICK(x, x, 0, 1, 0, 1, 0, 1, 0, 1);
}

INLINE wide lowest_mask(struct shape s) { return (wide){-1, s.ways == 2 ? -1 : 0}; }

// Which lanes get a carry, given a bit for each lane that makes one and each that would pass one
// on. An addition finds how far they run. Up to 40 lanes go in, and the next bits are the carries
// out.
INLINE uint64_t carries_into(struct shape s, uint64_t in, uint64_t generate, uint64_t propagate) {
  uint64_t carries = 0;
  UNROLL for (int way = 0; way < s.ways; way++) {
    uint64_t own = s.ways == 1 ? UINT64_MAX : UINT64_MAX / 3 << way, passing = propagate | ~own;
    carries |= ((((generate << s.ways | in) & own) + passing) ^ passing) & own;
  }
  return carries;
}

// Brings every limb under B, dropping what overflows the last vector. After one pass, no carry is
// above 1.
INLINE void carry(struct shape s, wide *r, const wide *x) {
  wide below = {0};
  uint64_t carries = 0;
  UNROLL for (int first = 0; first < vectors_of(s); first += 5) {
    const int n = (int)least(5, vectors_of(s) - first);
    uint64_t generate = 0, propagate = 0;
    wide t[5];
    UNROLL for (int v = 0; v < n; v++) {
      wide over = x[first + v] >> LIMB_BITS;
      t[v] = (x[first + v] & LIMB) + one_limb_back(s, below, over);
      below = over;
      generate |= (uint64_t)WIDE(cmpgt_epu64_mask)((__m512i)t[v], (__m512i)all512(LIMB)) << 8 * v;
      propagate |= (uint64_t)WIDE(cmpeq_epu64_mask)((__m512i)t[v], (__m512i)all512(LIMB)) << 8 * v;
    }
    carries = carries_into(s, carries >> 8 * 5, generate, propagate);
    UNROLL for (int v = 0; v < n; v++) {
      r[first + v] =
          (t[v] + (all512(carries) >> ((wide){0, 1, 2, 3, 4, 5, 6, 7} + 8 * v) & 1)) & LIMB;
    }
  }
}

// x = x 2^shift, less m if it is then at least m. It adds the complement of m, and the top bit of
// the last limb, which no number reaches, gives the sign.
INLINE void shift_and_subtract(struct shape s, wide *x, int shift, const struct modulus *m) {
  const int n = vectors_of(s);
  number shifted, less;
  UNROLL for (int v = 0; v < n; v++) {
    shifted[v] = x[v] << shift;
    less[v] = shifted[v] + (m->m[v] ^ LIMB);
  }
  less[0] -= lowest_mask(s);
  carry(s, shifted, shifted);
  carry(s, less, less);
  wide last = one_limb_back(s, less[n - 1], less[n - 1]);
  wide negative = -(spread_lowest(s, last) >> (LIMB_BITS - 1));
  HIDE(negative);
  UNROLL for (int v = 0; v < n; v++) x[v] = (shifted[v] & negative) | (less[v] & ~negative);
}

// A product between two rows. The high halves of a row belong one limb up, so they wait for the
// next. A lane gains under 4B from each of up to 80 rows, and stays under 2^61.
struct rows {
  number sum, waiting;
  wide lost;  // The limb that the last division by B took away.
};

// Adds the lost limb times m->step, and a limb times the factor's vectors from the first given.
INLINE void add_row(struct shape s, struct rows *t, const wide *factor, int first, wide limb,
                    const struct modulus *m) {
  UNROLL for (int v = 0; v < vectors_of(s); v++) {
    wide low = t->waiting[v], high = {0};
    if (v >= first) {
      low = add_low(low, factor[v], limb);
      high = add_high(high, factor[v], limb);
    }
    t->sum[v] += add_low(low, m->step[v], t->lost);
    t->waiting[v] = add_high(high, m->step[v], t->lost);
  }
}

INLINE void divide_by_limb(struct shape s, struct rows *t) {
  const int n = vectors_of(s);
  wide over = t->sum[0] >> LIMB_BITS & lowest_mask(s);
  t->lost = spread_lowest(s, t->sum[0]);
  UNROLL for (int v = 0; v < n; v++) {
    t->sum[v] = one_limb_on(s, t->sum[v], v + 1 < n ? t->sum[v + 1] : (wide){0});
  }
  t->sum[0] += over;
}

// r = ab/R modulo m, by a row for each limb of b. After each row the sum is divided by B: it loses
// its lowest limb, and gains that times m->step. So no row waits for a quotient. That leaves the
// sum near Bm, and the last row takes Montgomery's quotient after all, for under ab/R + (2 + 2/B)m.
//
// For a square, the rows of vector k take that vector once, those above it twice, and none below.
INLINE void montgomery_product(struct shape s, bool squaring, wide *r, const wide *a, const wide *b,
                               const struct modulus *m) {
  const int n = vectors_of(s), rows_in_vector = 8 / s.ways, last_row = limbs_of(s) - 1;
  const int stages = squaring ? n : 1;
  struct rows t = {0};
  number factor;
  UNROLL for (int v = 0; v < n; v++) {
    factor[v] = a[v];
    if (squaring && v > 0) factor[v] = a[v] << 1 | one_limb_back(s, a[v - 1], a[v]) >> 51;
  }
  UNROLL for (int k = 0; k < stages; k++) {
    factor[k] = a[k];
    if (k + 1 < stages) factor[k + 1] &= ~(lowest_mask(s) & 1);  // That bit came from vector k.
    int end = k + 1 < stages ? (k + 1) * rows_in_vector : last_row;
    for (int i = k * rows_in_vector; i < end; i++) {
      add_row(s, &t, factor, k, spread_limb(s, b, i), m);
      divide_by_limb(s, &t);
    }
  }
  add_row(s, &t, factor, stages - 1, spread_limb(s, b, last_row), m);
  wide quotient = add_low((wide){0}, spread_lowest(s, t.sum[0]), m->inverse);
  UNROLL for (int v = 0; v < n; v++) t.sum[v] = add_low(t.sum[v], m->m[v], quotient);
  divide_by_limb(s, &t);
  UNROLL for (int v = 0; v < n; v++) t.sum[v] += add_high(t.waiting[v], m->m[v], quotient);
  carry(s, r, t.sum);
}
