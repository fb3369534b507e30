// Four elements of a prime field side by side, each in LIMBS signed limbs of B = 2^52.
//
// The including file gives P as signed limbs, most of them zero. It has BITS bits, lies within one
// part in 2^30 of 2^BITS, and is under R/16, for R = B^LIMBS. Then it gives either FOLD, which is R
// modulo P and under 2^40; or, for elements in Montgomery's form, R_SQUARED modulo P and
// MINUS_INVERSE, which is -1/P modulo B.
//
// A *settled* element has limbs from 0 to B - 1, and is under 5P/2. Only those can be factors. A
// product is *loose*: its limbs are under 2^57 in magnitude, and its value under 2^7 P. `settle`
// takes any sum of up to 16 loose or settled elements, each of either sign.
#include "avx512.h"
#include "limbs.h"
#include "masks.h"

typedef int64_t quad __attribute__((vector_size(32), aligned(8)));

typedef struct {
  quad limb[LIMBS];
} four;

static const four ZERO;

// Elements travel by value, so copies of secrets lie all over the frames. They are wiped at the
// end.
enum { STACK_DEPTH = 128 * sizeof(four) };

#define EACH_LIMB UNROLL for (int i = 0; i < LIMBS; i++)

// Lanes 0 to 3 are those of a, and 4 to 7 those of b.
#define PICK_LANES(a, b, ...)                                                     \
  __extension__({                                                                 \
    four left_ = a, right_ = b, picked_;                                          \
    EACH_LIMB picked_.limb[i] = PICK(left_.limb[i], right_.limb[i], __VA_ARGS__); \
    picked_;                                                                      \
  })
#define LANES_OF(a, ...) PICK_LANES(a, ZERO, __VA_ARGS__)

// For LANES_OF: a zero, in each place.
enum { ZERO0 = 4, ZERO1, ZERO2, ZERO3 };

INLINE quad all(int64_t x) { return (quad){x, x, x, x}; }

INLINE four constant(const int64_t limbs[LIMBS]) {
  four r;
  EACH_LIMB r.limb[i] = all(limbs[i]);
  return r;
}

INLINE four plus(four a, four b) {
  EACH_LIMB a.limb[i] += b.limb[i];
  return a;
}

INLINE four minus(four a, four b) {
  EACH_LIMB a.limb[i] -= b.limb[i];
  return a;
}

INLINE four twice(four a) { return plus(a, a); }

// A mask is all ones or all zeros in each lane.
INLINE four negated_where(quad mask, four a) {
  EACH_LIMB a.limb[i] = (a.limb[i] ^ mask) - mask;
  return a;
}

INLINE four chosen_where(quad mask, four a, four otherwise) {
  HIDE(mask);
  EACH_LIMB a.limb[i] = (a.limb[i] & mask) | (otherwise.limb[i] & ~mask);
  return a;
}

// Only the top limb stays signed.
INLINE four carried(four a) {
  UNROLL for (int i = 0; i < LIMBS - 1; i++) {
    a.limb[i + 1] += a.limb[i] >> LIMB_BITS;
    a.limb[i] &= LIMB;
  }
  return a;
}

// The top limb gives a/P to within 1/16, and rounding down adds up to 1. One P fewer than that is
// taken away, so the result is positive, and over P/2.
INLINE four settle(four a) {
  const int top = LIMBS - 1, top_bits = BITS - top * LIMB_BITS;
  if (top_bits < 16) {  // Here the next limb's excess would spoil the estimate.
    a.limb[top] += a.limb[top - 1] >> LIMB_BITS;
    a.limb[top - 1] &= LIMB;
  }
  quad multiple = (a.limb[top] >> top_bits) - 1;
  EACH_LIMB a.limb[i] -= multiple * P[i];
  return carried(a);
}

// Takes what `settle` gave, which is a multiple of P only as P or 2P.
INLINE quad is_zero(four a) {
  four once = carried(constant(P)), doubled = carried(twice(constant(P)));
  quad from_once = {0}, from_doubled = {0};
  EACH_LIMB {
    from_once |= a.limb[i] ^ once.limb[i];
    from_doubled |= a.limb[i] ^ doubled.limb[i];
  }
  return ((from_once - 1) | (from_doubled - 1)) >> 63;
}

// Adds a half of each product. A factor is its lowest 52 bits alone.
INLINE quad low(quad sum, quad a, quad b) {
  return (quad)QUAD(madd52lo_epu64)((__m256i)sum, (__m256i)a, (__m256i)b);
}

INLINE quad high(quad sum, quad a, quad b) {
  return (quad)QUAD(madd52hi_epu64)((__m256i)sum, (__m256i)a, (__m256i)b);
}

#ifdef FOLD
#define ONE constant((const int64_t[LIMBS]){1})

// The top limb of t is one high half, so it has no excess over B.
INLINE four reduce(quad t[2 * LIMBS]) {
  const quad fold = all(FOLD), spill = high(all(0), t[2 * LIMBS - 1], fold);
  four r;
  EACH_LIMB {
    quad below = t[LIMBS + i - 1];
    quad rest = i == 0 ? low(all(0), spill, fold) : high(all(0), below, fold);
    r.limb[i] = low(t[i], t[LIMBS + i], fold);
    if (i > 0) r.limb[i] = low(r.limb[i], below >> LIMB_BITS, fold);
    if (i == 1 && FOLD >> 16) rest = high(rest, spill, fold);  // A small fold cannot reach here.
    r.limb[i] += rest;
  }
  return r;
}
#else
#define ONE into_form(constant((const int64_t[LIMBS]){1}))

// Adds the multiple of P that clears the low half, a limb at a time.
INLINE four reduce(quad t[2 * LIMBS]) {
  four r;
  EACH_LIMB {
    quad q = MINUS_INVERSE == 1 ? t[i] : low(all(0), t[i], all(MINUS_INVERSE));
    UNROLL for (int j = 0; j < LIMBS; j++) {
      if (P[j] > 0) {
        t[i + j] = low(t[i + j], q, all(P[j]));
        t[i + j + 1] = high(t[i + j + 1], q, all(P[j]));
      } else if (P[j] < 0 && !(j == 0 && P[j] == -1)) {  // That only clears what the shift drops.
        t[i + j] -= low(all(0), q, all(-P[j]));
        t[i + j + 1] -= high(all(0), q, all(-P[j]));
      }
    }
    t[i + 1] += t[i] >> LIMB_BITS;
  }
  EACH_LIMB r.limb[i] = t[LIMBS + i];
  return r;
}
#endif

// A column at a time. A square takes each product of two different limbs once, and doubles it.
INLINE four product_or_square(bool squaring, const four *a, const four *b) {
  quad t[2 * LIMBS];
  UNROLL for (int k = 0; k < 2 * LIMBS; k++) {
    quad lows = {0}, highs = {0};
    EACH_LIMB {
      int j = k - i;
      if (j >= (squaring ? i + 1 : 0) && j < LIMBS) lows = low(lows, a->limb[i], b->limb[j]);
      if (--j >= (squaring ? i + 1 : 0) && j < LIMBS) highs = high(highs, a->limb[i], b->limb[j]);
    }
    t[k] = lows + highs;
    if (squaring) {
      quad x = a->limb[k / 2];
      t[k] += t[k] + (k % 2 ? high(all(0), x, x) : low(all(0), x, x));
    }
  }
  return reduce(t);
}

CALLED four product_called(const four *a, const four *b) { return product_or_square(false, a, b); }

CALLED four square_called(const four *a) { return product_or_square(true, a, a); }

// Five limbs stay in registers from one product to the next; more would not.
INLINE four product(four a, four b) {
  return LIMBS == 5 ? product_or_square(false, &a, &b) : product_called(&a, &b);
}

INLINE four square(four a) {
  return LIMBS == 5 ? product_or_square(true, &a, &a) : square_called(&a);
}

// Loose or settled in, and settled out: for work that is done once, not in a loop.
CALLED four times(four a, four b) {
  a = settle(a);
  b = settle(b);
  return settle(product_called(&a, &b));
}

INLINE four into_form(four a) {
#ifndef FOLD
  a = times(a, constant(R_SQUARED));
#endif
  return a;
}

// The lanes are the low BITS bits of the four fields of io.
static KERNEL four load_lanes(const struct curve *io) {
  four a;
  for (int i = 0; i < LIMBS; i++) {
    a.limb[i] = (quad){limb_of_words(io->a, N, i), limb_of_words(io->b, N, i),
                       limb_of_words(io->x, N, i), limb_of_words(io->y, N, i)};
  }
  a.limb[LIMBS - 1] &= BIT(BITS % LIMB_BITS) - 1;
  return settle(into_form(a));
}

// Writes the least residue in each lane.
static KERNEL void store_lanes(struct curve *io, four a) {
  a = times(a, constant((const int64_t[LIMBS]){1}));
  for (int i = 0; i < 2; i++) {
    four less = carried(minus(a, constant(P)));
    a = chosen_where(less.limb[LIMBS - 1] >> 63, a, less);
  }
  quad padded[LIMBS + 1] = {0};  // Nine words reach into a twelfth limb.
  memcpy(padded, &a, sizeof a);
  uint8_t *fields[4] = {io->a, io->b, io->x, io->y};
  for (int lane = 0; lane < 4; lane++)
    words_of_limbs(fields[lane], N, (uint64_t *)padded + lane, 4);
}

// Inverts so many lanes, from the first. Zero gives zero.
static KERNEL four inverse_of(four a, int lanes) {
  quad p[LIMBS + 1] = {0};
  uint64_t modulus[N];
  *(four *)p = carried(constant(P));
  words_of_limbs(modulus, N, (uint64_t *)p, 4);
  struct curve numbers;
  uint8_t *fields[4] = {numbers.a, numbers.b, numbers.x, numbers.y};
  store_lanes(&numbers, a);
  for (int lane = 0; lane < lanes; lane++) inverse_bmi(N, fields[lane], fields[lane], modulus);
  return load_lanes(&numbers);
}
