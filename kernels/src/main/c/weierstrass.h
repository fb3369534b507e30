// A curve y^2 = x^3 - 3x + b of prime order, in Jacobian coordinates. The including file gives the
// prime P, the numbers ONE = R and R_SQUARED modulo it for R = 2^(64N), and clear_word, which adds
// the multiple of P that makes the lowest of N words zero. Elements are xR mod P, fully reduced.

// Adds P under a mask.
INLINE void add_back(uint64_t *r, uint64_t mask) {
  number masked;
  UNROLL for (int i = 0; i < N; i++) masked[i] = P[i] & mask;
  add_words(r, masked);
}

// The sum must be under 2P.
INLINE void add(uint64_t *r, const uint64_t *a, const uint64_t *b) {
  number sum;
  copy(sum, a);
  uint64_t carry = add_words(sum, b);
  add_back(sum, subtract_words(sum, P) & ~carry);
  copy(r, sum);
}

INLINE void subtract(number r, const number a, const number b) {
  number difference;
  copy(difference, a);
  add_back(difference, subtract_words(difference, b));
  copy(r, difference);
}

// r = wide / R. The low half gives at most P, and the high half is under P.
INLINE void reduce(number r, const uint64_t wide[2 * N]) {
  uint64_t low[2 * N];
  copy(low, wide);
  UNROLL for (int i = 0; i < N; i++) clear_word(low + i);
  add(r, low + N, wide + N);
}

static KERNEL void multiply(number r, const number a, const number b) {
  uint64_t wide[2 * N];
  wide_product(wide, a, b);
  reduce(r, wide);
}

static KERNEL void square(number r, const number a) {
  uint64_t wide[2 * N];
  wide_square(wide, a);
  reduce(r, wide);
}

// The inverse of the number aR lacks two factors of R.
static KERNEL void invert(number r, const number a) {
  inverse_bmi(N, r, a, P);
  multiply(r, r, R_SQUARED);
  multiply(r, r, R_SQUARED);
}

// (x/z^2, y/z^3), or the neutral element if z is zero.
struct point {
  number x, y, z;
};

struct entry {
  number x, y;
};

static const struct point NEUTRAL;

static KERNEL void double_point(struct point *p, int times) {
  number slope, twice_yy, s, t;
  while (times-- > 0) {
    square(t, p->z);
    square(twice_yy, p->y);
    multiply(p->z, p->z, p->y);
    subtract(s, p->x, t);
    add(t, p->x, t);
    add(twice_yy, twice_yy, twice_yy);
    multiply(t, s, t);
    multiply(s, p->x, twice_yy);
    square(twice_yy, twice_yy);
    add(slope, t, t);
    add(slope, slope, t);  // 3(x^2 - z^4)
    add(s, s, s);          // 4xy^2
    square(t, slope);
    add(p->z, p->z, p->z);
    add(twice_yy, twice_yy, twice_yy);  // 8y^4
    subtract(t, t, s);
    subtract(p->x, t, s);
    subtract(s, s, p->x);
    multiply(s, s, slope);
    subtract(p->y, s, twice_yy);
  }
}

// p += q, by the formulas of Cohen, Miyaji and Ono, with their exceptions chosen under masks.
// An affine q has z of one or zero.
INLINE void add_any(struct point *p, const struct point *q, bool affine, bool may_be_equal) {
  struct point sum;
  number u, s, h, slope, t, hhh;
  square(t, p->z);
  multiply(slope, p->z, q->y);
  multiply(h, t, q->x);
  multiply(slope, slope, t);
  if (affine) {
    copy(u, p->x);
    copy(s, p->y);
    copy(sum.z, p->z);
  } else {
    square(t, q->z);
    multiply(s, p->y, q->z);
    multiply(u, p->x, t);
    multiply(s, s, t);
    multiply(sum.z, p->z, q->z);
  }
  subtract(h, h, u);
  subtract(slope, slope, s);
  square(t, h);
  square(sum.x, slope);
  multiply(hhh, t, h);
  multiply(u, u, t);
  multiply(sum.z, sum.z, h);
  multiply(s, s, hhh);
  subtract(sum.x, sum.x, hhh);
  subtract(sum.x, sum.x, u);
  subtract(sum.x, sum.x, u);
  subtract(u, u, sum.x);
  multiply(u, u, slope);
  subtract(sum.y, u, s);
  if (may_be_equal) {
    struct point twice = *p;
    double_point(&twice, 1);
    copy_if(is_zero(h) & is_zero(slope), &sum, &twice, sizeof sum);
  }
  copy_if(is_zero(p->z), &sum, q, sizeof sum);
  copy_if(~is_zero(q->z), p, &sum, sizeof sum);
}

static KERNEL void add_point(struct point *p, const struct point *q, bool may_be_equal) {
  add_any(p, q, false, may_be_equal);
}

INLINE void negate_point_if(uint64_t mask, struct point *p) {
  number negated;
  subtract(negated, NEUTRAL.y, p->y);
  copy_if(mask, p->y, negated, sizeof negated);
}

INLINE void add_entry(struct point *p, const struct entry *e, uint64_t negative, uint64_t absent,
                      bool may_be_equal) {
  struct point q;
  copy(q.x, e->x);
  copy(q.y, e->y);
  UNROLL for (int i = 0; i < N; i++) q.z[i] = ONE[i] & ~absent;
  negate_point_if(negative, &q);
  add_any(p, &q, true, may_be_equal);
}

static KERNEL void make_entry(struct entry *e, const struct point *p, const number z_inverse) {
  square(e->y, z_inverse);
  multiply(e->x, e->y, p->x);
  multiply(e->y, e->y, z_inverse);
  multiply(e->y, e->y, p->y);
}

INLINE void load_point(struct point *p, const struct curve *io) {
  memcpy(p->x, io->x, sizeof p->x);
  memcpy(p->y, io->y, sizeof p->y);
  multiply(p->x, p->x, R_SQUARED);
  multiply(p->y, p->y, R_SQUARED);
  copy(p->z, ONE);
}

// The neutral element comes out as zeros.
static KERNEL void store_point(struct curve *io, struct point *p) {
  struct entry affine;
  invert(p->z, p->z);
  make_entry(&affine, p, p->z);
  multiply(p->x, affine.x, (number){1});
  multiply(p->y, affine.y, (number){1});
  memcpy(io->x, p->x, sizeof p->x);
  memcpy(io->y, p->y, sizeof p->y);
  wipe(&affine, sizeof affine);
}

#include "table.h"
