// Scalar multiplication in signed five-bit windows, for any group that defines struct point and
// the functions used here. A scalar has N words, and is under 2^BITS.
//
// Additions are told when their operands may be the same point. With a reduced scalar in a group
// of prime order, that is only in the last: until then the two multiples differ as integers, and
// their sum is less than the order.

enum { WINDOW = 5, ENTRIES = 1 << (WINDOW - 1), WINDOWS = BITS / WINDOW + 1 };

struct digit {
  int magnitude;
  uint64_t negative;
};

// Booth's recoding: a digit from -16 to 16, which depends on the bit below its window too.
INLINE struct digit digit_at(const uint8_t *scalar, int window) {
  int bits = bits_at(scalar, 8 * N, WINDOW * window - 1, WINDOW + 1);
  uint64_t negative = ~mask_of_zero(bits >> WINDOW);
  return (struct digit){(((bits ^ (int)negative) & (2 * ENTRIES - 1)) + 1) >> 1, negative};
}

// multiples[i] = [i]p.
static KERNEL void small_multiples(struct point multiples[ENTRIES + 1], const struct point *p) {
  multiples[0] = NEUTRAL;
  multiples[1] = *p;
  for (int i = 2; i <= ENTRIES; i++) {
    multiples[i] = multiples[i % 2 ? i - 1 : i / 2];
    if (i % 2) {
      add_point(multiples + i, p, false);
    } else {
      double_point(multiples + i, 1);
    }
  }
}

static KERNEL void multiply_point(struct point *r, const uint8_t *scalar, const struct point *p) {
  struct point multiples[ENTRIES + 1], chosen;
  small_multiples(multiples, p);
  *r = NEUTRAL;
  for (int window = WINDOWS - 1; window >= 0; window--) {
    struct digit digit = digit_at(scalar, window);
    look_up(&chosen, multiples, sizeof chosen, ENTRIES + 1, digit.magnitude);
    negate_point_if(digit.negative, &chosen);
    add_point(r, &chosen, window == 0);
    if (window > 0) double_point(r, WINDOW);
  }
  wipe(&chosen, sizeof chosen);
}

// The including file gives these.
static KERNEL void multiply_table(struct point *r, const uint8_t *scalar, const void *rows);
CALLED void tabulate(void *rows, struct point *p);
static KERNEL void store_point(struct curve *io, struct point *p);

CALLED void run(int operation, struct curve *io, const void *base_table, void *table) {
  struct point p, r;
  if (operation == CURVE_INVERT) {
    inverse_bmi(N, io->x, io->a, io->b);
    return;
  }
  if (operation == CURVE_MULTIPLY_BASE) {
    multiply_table(&r, io->a, base_table);
  } else {
    load_point(&p, io);
    if (operation == CURVE_TABULATE) {
      tabulate(table, &p);
      return;
    }
    if (table) {
      multiply_table(&r, io->b, table);
    } else {
      multiply_point(&r, io->b, &p);
    }
    if (operation == CURVE_COMBINE) {
      multiply_table(&p, io->a, base_table);
      add_point(&r, &p, true);
    }
  }
  store_point(io, &r);
  wipe(&r, sizeof r);
}
