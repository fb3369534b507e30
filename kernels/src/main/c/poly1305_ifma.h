// Poly1305 (RFC 8439 §2.5) on eight blocks at a time. Each lane sums every eighth block by Horner's
// rule in r^8, and is at last multiplied by the power of r that its place in the group calls for.
#include "avx512.h"
#include "poly1305.h"

enum { GROUP = 8 * 16 };
static const uint64_t BITS44 = ((uint64_t)1 << 44) - 1, BITS42 = ((uint64_t)1 << 42) - 1;

// Limbs of 44, 44 and 42 bits. After `carried` each exceeds that by under 2^18, and a factor may
// be the sum of two such numbers. The scalar sum comes in with a top limb under 2^43.
struct lanes {
  wide limb[3];
};

// The halves of a sum of up to two products. Those below are under 2^55, and those above 2^45.
struct products {
  wide low[3], high[3];
};

INLINE struct lanes split(wide low, wide high, wide top) {
  return (struct lanes){{low & BITS44, (low >> 44 | high << 20) & BITS44, high >> 24 | top << 40}};
}

// The lanes get blocks 0, 4, 1, 5, 2, 6, 3 and 7.
INLINE struct lanes load_group(const uint8_t *data) {
  wide a = load512(data), b = load512(data + 64);
  return split(PICK(a, b, 0, 8, 2, 10, 4, 12, 6, 14), PICK(a, b, 1, 9, 3, 11, 5, 13, 7, 15),
               all512(1));
}

INLINE struct lanes sum_of(struct lanes a, struct lanes b) {
  UNROLL for (int i = 0; i < 3; i++) a.limb[i] += b.limb[i];
  return a;
}

// What lands at 2^132 and above comes back times 20.
INLINE struct products add_product(struct products p, struct lanes a, struct lanes r) {
  UNROLL for (int i = 0; i < 3; i++) {
    UNROLL for (int j = 0; j < 3; j++) {
      wide factor = i + j < 3 ? r.limb[j] : (r.limb[j] << 4) + (r.limb[j] << 2);
      p.low[(i + j) % 3] = add_low(p.low[(i + j) % 3], a.limb[i], factor);
      p.high[(i + j) % 3] = add_high(p.high[(i + j) % 3], a.limb[i], factor);
    }
  }
  return p;
}

INLINE wide times_five(wide x) { return x + (x << 2); }

INLINE struct lanes carried(struct products p) {
  wide t0 = p.low[0] + times_five(p.high[2] << 10);
  wide t1 = p.low[1] + (p.high[0] << 8), t2 = p.low[2] + (p.high[1] << 8);
  return (struct lanes){{(t0 & BITS44) + times_five(t2 >> 42), (t1 & BITS44) + (t0 >> 44),
                         (t2 & BITS42) + (t1 >> 44)}};
}

INLINE struct lanes product_of(struct lanes a, struct lanes r) {
  return carried(add_product((struct products){0}, a, r));
}

// a in the lanes whose block needs a power r^(1 + e), where e has this bit; b in the others.
INLINE struct lanes where_needed(int bit, struct lanes a, struct lanes b) {
  wide mask = -((wide){7, 3, 6, 2, 5, 1, 4, 0} >> bit & 1);
  UNROLL for (int i = 0; i < 3; i++) a.limb[i] = (a.limb[i] & mask) | (b.limb[i] & ~mask);
  return a;
}

INLINE struct lanes first_in_all(struct lanes a) {
  UNROLL for (int i = 0; i < 3; i++) a.limb[i] = all512(a.limb[i][0]);
  return a;
}

INLINE uint64_t total(wide x) {
  x += PICK(x, x, 4, 5, 6, 7, 0, 1, 2, 3);
  x += PICK(x, x, 2, 3, 0, 1, 6, 7, 4, 5);
  return x[0] + x[1];
}

// Takes at least one group.
INLINE void poly_absorb_groups(struct poly *p, const uint8_t *data, size_t groups) {
  const struct lanes one = {{all512(1)}};
  struct lanes r = split(all512(p->r0), all512(p->r1), all512(0)), r2 = product_of(r, r);
  struct lanes powers = product_of(where_needed(0, r2, r), where_needed(1, r2, one));
  powers = product_of(powers, where_needed(2, first_in_all(powers), one));
  struct lanes r8 = first_in_all(powers), r16 = product_of(r8, r8);

  struct lanes h = split((wide){p->h0}, (wide){p->h1}, (wide){p->h2});
  for (; groups > 2; groups -= 2, data += 2 * GROUP) {
    struct products second = add_product((struct products){0}, load_group(data + GROUP), r8);
    h = carried(add_product(second, sum_of(h, load_group(data)), r16));
  }
  for (; groups > 0; groups--, data += GROUP) {
    h = product_of(sum_of(h, load_group(data)), groups > 1 ? r8 : powers);
  }

  uint64_t top = total(h.limb[2]);
  uint128_t sum = total(h.limb[0]) + 5 * (top >> 42) + ((uint128_t)total(h.limb[1]) << 44);
  p->h0 = (uint64_t)sum;
  sum = (sum >> 64) + ((uint128_t)(top & BITS42) << 24);
  p->h1 = (uint64_t)sum;
  p->h2 = (uint64_t)(sum >> 64);
}
