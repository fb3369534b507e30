// A curve y^2 = x^3 + Ax + b of prime order, where A is -3 or 0. A point is (X/ZZ, Y/ZZZ), with
// ZZ^3 = ZZZ^2, or the neutral element if ZZ is zero. The formulas are Sutherland's of 2008, from
// the Explicit-Formulas Database; their products fall into three layers of four, or four layers.
#include "field_ifma.h"

// The lanes are X, Y, ZZ and ZZZ, loose.
struct point {
  four c;
};

static const struct point NEUTRAL;

static KERNEL void double_point(struct point *point, int count) {
  four p = point->c;
  while (count-- > 0) {
    p = settle(p);
    four squares = square(p);
    // V = 4Y^2 three times, and the slope M = 3X^2 + A ZZ^2.
    four t = LANES_OF(squares, 1, 1, 1, 0);
    if (A != 0) t = minus(t, LANES_OF(squares, ZERO0, ZERO1, ZERO2, 2));
    four vm = settle(minus(twice(twice(t)), LANES_OF(t, ZERO0, ZERO1, ZERO2, 3)));
    // S = XV, W/2 = YV, the new ZZ, and M^2.
    four second = product(PICK_LANES(p, vm, 0, 1, 2, 7), vm), doubled = twice(second);
    // The new X is M^2 - 2S. So these are S less that, and W three times.
    four x =
        minus(LANES_OF(second, 3, ZERO1, ZERO2, ZERO3), LANES_OF(doubled, 0, ZERO1, ZERO2, ZERO3));
    four sw = settle(minus(PICK_LANES(second, doubled, 0, 5, 5, 5), x));
    four third = product(PICK_LANES(p, vm, 7, 1, 2, 3), sw);
    p = minus(plus(PICK_LANES(second, third, 0, 4, 2, 7), x),
              PICK_LANES(PICK_LANES(second, third, 0, 5, 2, 3), ZERO, 0, 1, ZERO2, ZERO3));
  }
  point->c = p;
}

// The exceptions of the formulas are chosen under masks. Opposite points give ZZ = 0 unaided.
static KERNEL void add_point(struct point *point, const struct point *other, bool may_be_equal) {
  four p = settle(point->c), q = settle(other->c);
  // U1, S1, U2 and S2; then H = U2 - U1 and the slope R = S2 - S1, twice over.
  four first = product(PICK_LANES(p, q, 0, 1, 4, 5), PICK_LANES(p, q, 6, 7, 2, 3));
  four hr = settle(minus(LANES_OF(first, 2, 3, 2, 3), LANES_OF(first, 0, 1, 0, 1)));
  // H^2, R^2, and the products of both ZZ and of both ZZZ.
  four second = settle(product(PICK_LANES(hr, p, 0, 1, 6, 7), PICK_LANES(hr, q, 0, 1, 6, 7)));
  // Q = U1 H^2, H^3, and the new ZZ.
  four kept = PICK_LANES(settle(first), second, 0, 1, 6, 7);
  four third = product(PICK_LANES(kept, hr, 0, 4, 2, 3), LANES_OF(second, 0, 0, 0, 0));
  four x = minus(
      minus(LANES_OF(second, 1, ZERO1, ZERO2, ZERO3), LANES_OF(third, 1, ZERO1, ZERO2, ZERO3)),
      twice(LANES_OF(third, 0, ZERO1, ZERO2, ZERO3)));
  // R(Q - X), S1 H^3, and in the last lane the new ZZZ.
  four fourth =
      product(PICK_LANES(kept, hr, 5, 1, 2, 3), settle(minus(LANES_OF(third, 0, 1, 1, 1), x)));
  four sum = minus(PICK_LANES(x, PICK_LANES(third, fourth, 0, 4, 2, 7), 0, 5, 6, 7),
                   LANES_OF(fourth, ZERO0, 1, ZERO2, ZERO3));
  if (may_be_equal) {
    struct point doubled = *point;
    double_point(&doubled, 1);
    quad zeros = is_zero(hr);
    sum = chosen_where(zeros & PICK(zeros, zeros, 1, 0, 3, 2), doubled.c, sum);
  }
  sum = chosen_where(all(is_zero(p)[2]), q, sum);
  point->c = chosen_where(all(is_zero(q)[2]), p, sum);
}

INLINE void negate_point_if(uint64_t mask, struct point *p) {
  p->c = negated_where((quad){0, (int64_t)mask, 0, 0}, p->c);
}

INLINE void load_point(struct point *p, const struct curve *io) {
  p->c = PICK_LANES(load_lanes(io), ONE, 2, 3, 6, 7);
}

// Four points, one in each lane, with settled coordinates.
struct points {
  four x, y, zz, zzz;
};

struct entries {
  four x, y;
};

INLINE four denominators(const struct points *p) { return p->zzz; }

INLINE void affine(four *x, four *y, const struct points *p, four inverse) {
  four over_z = times(p->zz, inverse);
  *x = times(times(over_z, over_z), p->x);
  *y = times(p->y, inverse);
}

INLINE void make_entries(struct entries *e, const struct points *p, four inverse) {
  affine(&e->x, &e->y, p, inverse);
}

// No entry may equal its sum, or that sum's negative. A sum is neutral only while `empty`.
INLINE void add_entries(struct points *p, const struct entries *e, quad negative, quad absent,
                        quad empty, four one) {
  four y = settle(negated_where(negative, e->y));
  four h = settle(minus(product(e->x, p->zz), p->x)), r = settle(minus(product(y, p->zzz), p->y));
  four hh = settle(square(h)), rr = square(r);
  four hhh = settle(product(hh, h)), q = product(hh, p->x), zz = settle(product(hh, p->zz));
  four x = minus(minus(rr, hhh), twice(q)), run = settle(minus(q, x));
  four zzz = settle(product(hhh, p->zzz)), fall = product(hhh, p->y);
#define KEEP(old, first, sum) old = chosen_where(absent, old, chosen_where(empty, first, sum))
  KEEP(p->x, e->x, settle(x));
  KEEP(p->y, y, settle(minus(product(r, run), fall)));
  KEEP(p->zz, one, zz);
  KEEP(p->zzz, one, zzz);
}

#include "table_ifma.h"
