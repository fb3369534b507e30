// edwards25519 in extended coordinates, by the complete formulas of RFC 8032 §5.1.4; and X25519.
#include "field25519.h"

static const number TWICE_D = {0xebd69b9426b2f159, 0xe0149a8283b156, 0x198e80f2eef3d130,
                               0x2406d9dc56dffce7};

// (x/z, y/z), with t = xy/z.
struct point {
  number x, y, z, t;
};

// y + x, y - x and 2dxy.
struct entry {
  number sum, difference, product;
};

static const struct point NEUTRAL = {.y = {1}, .z = {1}};

static KERNEL void double_point(struct point *p, int times) {
  number a, b, e, f, g, h;
  while (times-- > 0) {
    add(e, p->x, p->y);
    square(a, p->x);
    square(b, p->y);
    square(f, p->z);
    square(e, e);
    add(h, a, b);
    subtract(g, a, b);
    add(f, f, f);
    subtract(e, h, e);
    add(f, f, g);
    multiply(p->y, g, h);
    multiply(p->x, e, f);
    multiply(p->z, f, g);
    if (times == 0) multiply(p->t, e, h);  // Only an addition reads it.
  }
}

// Adds a point of any z, given the product of the two z.
static KERNEL void add_prepared(struct point *p, const struct entry *q, const number zz) {
  number a, b, c, d, e, f, g, h;
  subtract(a, p->y, p->x);
  add(b, p->y, p->x);
  add(d, zz, zz);
  multiply(c, p->t, q->product);
  multiply(a, a, q->difference);
  multiply(b, b, q->sum);
  subtract(f, d, c);
  add(g, d, c);
  subtract(e, b, a);
  add(h, b, a);
  multiply(p->z, f, g);
  multiply(p->x, e, f);
  multiply(p->y, g, h);
  multiply(p->t, e, h);
}

INLINE void prepare(struct entry *e, const number x, const number y, const number t) {
  add(e->sum, y, x);
  subtract(e->difference, y, x);
  multiply(e->product, t, TWICE_D);
}

static KERNEL void add_point(struct point *p, const struct point *q, UNUSED bool may_be_equal) {
  struct entry prepared;
  number zz;
  prepare(&prepared, q->x, q->y, q->t);
  multiply(zz, p->z, q->z);
  add_prepared(p, &prepared, zz);
}

INLINE void negate_if(uint64_t mask, number a) {
  number negated;
  subtract(negated, NEUTRAL.x, a);
  copy_if(mask, a, negated, sizeof negated);
}

INLINE void swap_if(uint64_t mask, number a, number b) {
  UNROLL for (int i = 0; i < N; i++) {
    uint64_t difference = opaque((a[i] ^ b[i]) & mask);
    a[i] ^= difference;
    b[i] ^= difference;
  }
}

INLINE void negate_point_if(uint64_t mask, struct point *p) {
  negate_if(mask, p->x);
  negate_if(mask, p->t);
}

// An absent entry is all zeros, and becomes the neutral element.
INLINE void add_entry(struct point *p, struct entry *e, uint64_t negative, uint64_t absent,
                      UNUSED bool may_be_equal) {
  e->sum[0] |= absent & 1;
  e->difference[0] |= absent & 1;
  swap_if(negative, e->sum, e->difference);
  negate_if(negative, e->product);
  add_prepared(p, e, p->z);
}

static KERNEL void make_entry(struct entry *e, const struct point *p, const number z_inverse) {
  number x, y, t;
  multiply(x, p->x, z_inverse);
  multiply(y, p->y, z_inverse);
  multiply(t, x, y);
  prepare(e, x, y, t);
}

INLINE void load_point(struct point *p, const struct curve *io) {
  memcpy(p->x, io->x, sizeof p->x);
  memcpy(p->y, io->y, sizeof p->y);
  copy(p->z, ONE);
  multiply(p->t, p->x, p->y);
}

static KERNEL void store_point(struct curve *io, struct point *p) {
  invert(p->z, p->z);
  store_product(io->x, p->x, p->z);
  store_product(io->y, p->y, p->z);
}

#include "table.h"

// RFC 7748 §4.1: u = (1 + y) / (1 - y).
static KERNEL void ladder_base(struct curve *io, const void *base_table) {
  struct point p;
  multiply_table(&p, io->a, base_table);
  add(p.x, p.z, p.y);
  subtract(p.z, p.z, p.y);
  invert(p.z, p.z);
  store_product(io->x, p.x, p.z);
  wipe(&p, sizeof p);
}

// RFC 7748 §5. A clamped scalar ends in a zero bit, so no swap is left to undo.
static KERNEL void ladder(struct curve *io) {
  struct {
    number x1, x2, z2, x3, z3, a, b, c, d;
  } v = {.x2 = {1}, .z3 = {1}};
  memcpy(v.x1, io->x, sizeof v.x1);
  copy(v.x3, v.x1);
  uint64_t swapped = 0;
  for (int t = 254; t >= 0; t--) {
    uint64_t bit = ~mask_of_zero((io->b[t >> 3] >> (t & 7)) & 1);
    add(v.a, v.x2, v.z2);
    subtract(v.b, v.x2, v.z2);
    add(v.c, v.x3, v.z3);
    subtract(v.d, v.x3, v.z3);
    multiply(v.z3, v.d, v.a);
    multiply(v.x3, v.c, v.b);
    // The sum of the two points is the same either way round: only which is doubled differs.
    copy_if(swapped ^ bit, v.a, v.c, sizeof v.a);
    copy_if(swapped ^ bit, v.b, v.d, sizeof v.b);
    swapped = bit;
    square(v.a, v.a);
    square(v.b, v.b);
    subtract(v.d, v.z3, v.x3);
    add(v.c, v.z3, v.x3);
    square(v.z3, v.d);
    subtract(v.d, v.a, v.b);  // E
    square(v.x3, v.c);
    add_scaled(v.c, v.a, v.d, 121665);
    multiply(v.x2, v.a, v.b);
    multiply(v.z3, v.z3, v.x1);
    multiply(v.z2, v.c, v.d);
  }
  invert(v.z2, v.z2);
  store_product(io->x, v.x2, v.z2);
  wipe(&v, sizeof v);
}

KERNEL void curve25519_adx(int operation, struct curve *io, const void *base_table, void *table) {
  if (operation == CURVE_LADDER) {
    ladder(io);
  } else if (operation == CURVE_LADDER_BASE) {
    ladder_base(io, base_table);
  } else {
    run(operation, io, base_table, table);
  }
}
