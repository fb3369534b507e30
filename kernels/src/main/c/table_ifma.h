// Multiples of a point that is known beforehand, a quarter of the scalar in each lane. In lane j,
// row i of the table holds 1 to 16 times 32^(j ROWS + i) times the point.
//
// A lane's sum and its next entry are one power of 32 times two numbers that are far smaller than
// the order, and differ in magnitude. So they are never equal or opposite. Of the additions that
// join the lanes, that is so for all but the last.
#include "multiples.h"

enum { ROWS = (WINDOWS + 3) / 4, ENTRY_QUADS = sizeof(struct entries) / sizeof(quad) };
_Static_assert(ROWS * sizeof(struct entries[ENTRIES]) == 8 * TABLE_WORDS(BITS, ENTRY_QUADS), "");

// Four points become their four coordinates, or the reverse.
static KERNEL void transpose(void *out, const void *in) {
  const four *a = in;
  four *r = out;
  four even01 = PICK_LANES(a[0], a[1], 0, 4, 2, 6), odd01 = PICK_LANES(a[0], a[1], 1, 5, 3, 7);
  four even23 = PICK_LANES(a[2], a[3], 0, 4, 2, 6), odd23 = PICK_LANES(a[2], a[3], 1, 5, 3, 7);
  r[0] = PICK_LANES(even01, even23, 0, 1, 4, 5);
  r[1] = PICK_LANES(odd01, odd23, 0, 1, 4, 5);
  r[2] = PICK_LANES(even01, even23, 2, 3, 6, 7);
  r[3] = PICK_LANES(odd01, odd23, 2, 3, 6, 7);
}

// Each lane's multiple, reading every entry; zeros for a magnitude of zero.
INLINE void look_up_lanes(struct entries *chosen, const struct entries *row, quad magnitudes) {
  quad found[ENTRY_QUADS] = {0};
  for (int entry = 0; entry < ENTRIES; entry++) {
    quad mask = ((magnitudes ^ (entry + 1)) - 1) >> 63;
    HIDE(mask);
    UNROLL for (int i = 0; i < ENTRY_QUADS; i++) found[i] |=
        ((const quad *)(row + entry))[i] & mask;
  }
  UNROLL for (int i = 0; i < ENTRY_QUADS; i++)((quad *)chosen)[i] = found[i];
}

static KERNEL void multiply_table(struct point *r, const uint8_t *scalar, const void *rows) {
  const struct entries(*table)[ENTRIES] = rows;
  struct point quarters[4] = {NEUTRAL, NEUTRAL, NEUTRAL, NEUTRAL};
  struct points sums;
  struct entries chosen;
  transpose(&sums, quarters);
  four one = ONE;
  quad empty = all(-1);
  for (int row = 0; row < ROWS; row++) {
    struct digit d[4];
    UNROLL for (int lane = 0; lane < 4; lane++) d[lane] = digit_at(scalar, lane * ROWS + row);
    quad magnitudes = {d[0].magnitude, d[1].magnitude, d[2].magnitude, d[3].magnitude};
    quad negative = {d[0].negative, d[1].negative, d[2].negative, d[3].negative};
    quad absent = (magnitudes - 1) >> 63;
    look_up_lanes(&chosen, table[row], magnitudes);
    add_entries(&sums, &chosen, negative, absent, empty, one);
    empty &= absent;
  }
  transpose(quarters, &sums);
  *r = quarters[0];
  for (int lane = 1; lane < 4; lane++) add_point(r, quarters + lane, lane == 3);
}

INLINE void take_lanes(struct points *p, struct point multiples[4][ENTRIES + 1], int magnitude) {
  four lanes[4];
  for (int lane = 0; lane < 4; lane++) lanes[lane] = multiples[lane][magnitude].c;
  transpose(p, lanes);
}

// One inversion in each lane serves a whole row (Montgomery's trick).
CALLED void make_row(struct entries *row, struct point multiples[4][ENTRIES + 1]) {
  struct points points;
  four before[ENTRIES + 1] = {ONE};
  for (int i = 0; i < ENTRIES; i++) {
    take_lanes(&points, multiples, i + 1);
    before[i + 1] = times(before[i], denominators(&points));
  }
  four inverse = inverse_of(before[ENTRIES], 4);
  for (int i = ENTRIES - 1; i >= 0; i--) {
    take_lanes(&points, multiples, i + 1);
    make_entries(row + i, &points, times(inverse, before[i]));
    inverse = times(inverse, denominators(&points));
  }
}

CALLED void tabulate(void *rows, struct point *p) {
  struct entries(*table)[ENTRIES] = rows;
  struct point starts[4] = {*p}, multiples[4][ENTRIES + 1];
  for (int lane = 1; lane < 4; lane++) {
    starts[lane] = starts[lane - 1];
    double_point(starts + lane, WINDOW * ROWS);
  }
  for (int row = 0; row < ROWS; row++) {
    for (int lane = 0; lane < 4; lane++) {
      small_multiples(multiples[lane], starts + lane);
      starts[lane] = multiples[lane][ENTRIES];
      double_point(starts + lane, 1);
    }
    make_row(table[row], multiples);
  }
}

// On a Weierstrass curve the neutral element comes out as zeros.
static KERNEL void store_point(struct curve *io, struct point *p) {
  struct point lanes[4] = {*p};
  struct points points;
  four x, y;
  transpose(&points, lanes);
  affine(&x, &y, &points, inverse_of(denominators(&points), 1));
  store_lanes(io, PICK_LANES(x, y, 1, 1, 0, 4));
}
