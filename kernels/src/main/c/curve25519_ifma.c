// edwards25519 in extended coordinates, by the complete formulas of RFC 8032 §5.1.4, whose products
// fall into layers of four; and X25519.
#include "avx512.h"
#include "limbs.h"

enum { BITS = 255, N = 4, LIMBS = 5 };
static const int64_t P[LIMBS] = {-19, 0, 0, 0, BIT(47)};
#define FOLD (32 * 19)
#include "field_ifma.h"

static const int64_t TWICE_D[LIMBS] = {0x69b9426b2f159, 0x9a8283b156ebd, 0xef3d13000e014,
                                       0xfce7198e80f2e, 0x2406d9dc56df};

// The lanes are x, y, z and t, loose, for the point (x/z, y/z) with t = xy/z.
struct point {
  four c;
};

static const struct point NEUTRAL = {{{{0, 1, 1, 0}}}};

// From E, H, F and G to EF, GH, FG and EH.
INLINE four finish(four ehfg) {
  ehfg = settle(ehfg);
  return product(LANES_OF(ehfg, 0, 3, 2, 0), LANES_OF(ehfg, 2, 1, 3, 1));
}

// From a, b, c and d to b - a, b + a, d - c and d + c.
INLINE four differences_and_sums(four a) {
  return plus(LANES_OF(a, 1, 1, 3, 3),
              negated_where((quad){-1, 0, -1, 0}, LANES_OF(a, 0, 0, 2, 2)));
}

static KERNEL void double_point(struct point *point, int count) {
  four p = point->c;
  while (count-- > 0) {
    // A, B, z^2 and (x + y)^2. Then H = A + B, E = H - (x + y)^2, G = A - B and F = G + 2z^2.
    four s = square(settle(plus(LANES_OF(p, 0, 1, 2, 0), LANES_OF(p, ZERO0, ZERO1, ZERO2, 1))));
    four b_and_rest = plus(LANES_OF(s, 1, 1, 2, ZERO3), LANES_OF(s, ZERO0, ZERO1, 2, ZERO3));
    p = finish(plus(minus(LANES_OF(s, 0, 0, 0, 0), LANES_OF(s, 3, ZERO1, 1, 1)), b_and_rest));
  }
  point->c = p;
}

// y - x, y + x, t and z.
INLINE four prepared(four p) { return settle(PICK_LANES(differences_and_sums(p), p, 0, 1, 7, 6)); }

static KERNEL void add_point(struct point *p, const struct point *q, UNUSED bool may_be_equal) {
  four scale = PICK_LANES(((four){{{1, 1, 0, 2}}}), constant(TWICE_D), 0, 1, 6, 3);
  four abcd = product(prepared(p->c), settle(product(prepared(q->c), scale)));
  p->c = finish(differences_and_sums(abcd));
}

INLINE void negate_point_if(uint64_t mask, struct point *p) {
  p->c = negated_where((quad){(int64_t)mask, 0, 0, (int64_t)mask}, p->c);
}

INLINE void load_point(struct point *p, const struct curve *io) {
  four xy = load_lanes(io);
  p->c = times(PICK_LANES(xy, ONE, 2, 3, 4, 2), PICK_LANES(xy, ONE, 4, 4, 4, 3));
}

// Four points, one in each lane, loose.
struct points {
  four x, y, z, t;
};

// y + x, y - x and 2dxy, settled.
struct entries {
  four sum, difference, product;
};

INLINE four denominators(const struct points *p) { return p->z; }

INLINE void affine(four *x, four *y, const struct points *p, four inverse) {
  *x = times(p->x, inverse);
  *y = times(p->y, inverse);
}

INLINE void make_entries(struct entries *e, const struct points *p, four inverse) {
  four x, y;
  affine(&x, &y, p, inverse);
  *e = (struct entries){settle(plus(y, x)), settle(minus(y, x)),
                        times(times(x, y), constant(TWICE_D))};
}

// An absent entry is all zeros, and becomes the neutral element.
INLINE void add_entries(struct points *p, struct entries *q, quad negative, quad absent,
                        UNUSED quad empty, UNUSED four one) {
  q->sum.limb[0] -= absent;
  q->difference.limb[0] -= absent;
  four a = product(settle(minus(p->y, p->x)), chosen_where(negative, q->sum, q->difference));
  four b = product(settle(plus(p->y, p->x)), chosen_where(negative, q->difference, q->sum));
  four e = settle(minus(b, a)), h = settle(plus(b, a));
  four c = product(settle(negated_where(negative, p->t)), q->product), d = twice(p->z);
  four f = settle(minus(d, c)), g = settle(plus(d, c));
  p->t = product(e, h);
  p->x = product(e, f);
  p->y = product(g, h);
  p->z = product(f, g);
}

#include "table_ifma.h"

// Writes the second lane over the first as x.
static KERNEL void store_quotient(struct curve *io, four a) {
  four quotient = times(LANES_OF(a, 1, 1, 1, 1), inverse_of(a, 1));
  store_lanes(io, LANES_OF(quotient, ZERO0, ZERO1, 0, ZERO3));
}

// RFC 7748 §4.1: u = (1 + y) / (1 - y).
CALLED void ladder_base(struct curve *io, const void *base_table) {
  struct point p;
  multiply_table(&p, io->a, base_table);
  store_quotient(io, differences_and_sums(LANES_OF(p.c, 1, 2, 1, 2)));
}

// RFC 7748 §5, on the lanes z2, x2, z3 and x3. A clamped scalar ends in a zero bit, so no swap is
// left to undo.
CALLED void ladder(struct curve *io) {
  four x1 = load_lanes(io), v = PICK_LANES(x1, ((four){{{0, 1, 1, 0}}}), 4, 5, 6, 2);
  const four a24 = {{{121665}}}, x1_and_ones = PICK_LANES(x1, ONE, 4, 5, 2, 7);
  uint64_t swapped = 0;
  for (int t = 254; t >= 0; t--) {
    uint64_t bit = ~mask_of_zero((io->b[t >> 3] >> (t & 7)) & 1);
    // The sum of the two points is the same either way round: only which is doubled differs.
    four badc = settle(differences_and_sums(v));
    four doubled = chosen_where(all(swapped ^ bit), LANES_OF(badc, 2, 3, 2, 3), badc);
    swapped = bit;
    // BB, AA, DA and CB; and from those E, AA, CB - DA and CB + DA.
    four first =
        product(PICK_LANES(doubled, badc, 0, 1, 6, 7), PICK_LANES(doubled, badc, 0, 1, 5, 4));
    four mixed = settle(plus(LANES_OF(first, 1, 1, 3, 3),
                             negated_where((quad){-1, 0, -1, 0}, LANES_OF(first, 0, ZERO1, 2, 2))));
    // a24 E, x2, z3 / x1 and x3.
    four others = PICK_LANES(a24, settle(first), 0, 4, 2, 3);
    four second = product(mixed, PICK_LANES(others, mixed, 0, 1, 6, 7));
    v = product(settle(plus(second, LANES_OF(first, 1, ZERO1, ZERO2, ZERO3))),
                PICK_LANES(mixed, x1_and_ones, 0, 5, 6, 7));
  }
  store_quotient(io, v);
}

KERNEL void curve25519_ifma(int operation, struct curve *io, const void *base_table, void *table) {
  if (operation == CURVE_LADDER) {
    ladder(io);
  } else if (operation == CURVE_LADDER_BASE) {
    ladder_base(io, base_table);
  } else {
    run(operation, io, base_table, table);
  }
  wipe_stack(STACK_DEPTH);
}
