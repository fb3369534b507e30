// Multiples of a point that is known beforehand. Row i of its table holds 1 to 16 times 32^i times
// the point, each as a struct entry: affine, and ready to be added.
#include "multiples.h"

static KERNEL void multiply_table(struct point *r, const uint8_t *scalar, const void *rows) {
  const struct entry(*table)[ENTRIES] = rows;
  struct entry chosen;
  *r = NEUTRAL;
  for (int window = 0; window < WINDOWS; window++) {
    struct digit digit = digit_at(scalar, window);
    look_up(&chosen, table[window], sizeof chosen, ENTRIES, digit.magnitude - 1);
    add_entry(r, &chosen, digit.negative, mask_of_zero(digit.magnitude), window == WINDOWS - 1);
  }
  wipe(&chosen, sizeof chosen);
}

// One inversion serves a whole row (Montgomery's trick).
CALLED void tabulate(void *rows, struct point *p) {
  struct entry(*table)[ENTRIES] = rows;
  for (int window = 0; window < WINDOWS; window++, double_point(p, WINDOW)) {
    struct point multiples[ENTRIES + 1];
    number before[ENTRIES + 1], inverse, own;
    small_multiples(multiples, p);
    copy(before[0], ONE);
    for (int i = 1; i <= ENTRIES; i++) multiply(before[i], before[i - 1], multiples[i].z);
    invert(inverse, before[ENTRIES]);
    for (int i = ENTRIES; i >= 1; i--) {
      multiply(own, inverse, before[i - 1]);
      multiply(inverse, inverse, multiples[i].z);
      make_entry(&table[window][i - 1], multiples + i, own);
    }
  }
}
