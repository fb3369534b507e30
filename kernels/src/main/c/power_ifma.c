// Montgomery exponentiation on IFMA, for one modulus or for RSA's two primes at once.
#include "avx512.h"
#include "masks.h"
#include "montgomery_ifma.h"

enum { WINDOW = 5 };

// One number of 32 words fills as many vectors as two of 16.
#define FOR_SHAPE(s, function, ...)                                               \
  (s.ways == 2 ? (s.words == 16   ? function((struct shape){2, 16}, __VA_ARGS__)  \
                  : s.words == 24 ? function((struct shape){2, 24}, __VA_ARGS__)  \
                                  : function((struct shape){2, 32}, __VA_ARGS__)) \
               : (s.words == 32   ? function((struct shape){1, 32}, __VA_ARGS__)  \
                  : s.words == 48 ? function((struct shape){1, 48}, __VA_ARGS__)  \
                                  : function((struct shape){1, 64}, __VA_ARGS__)))

CALLED void multiply(wide *r, const wide *a, const wide *b, const struct modulus *m) {
  FOR_SHAPE(m->shape, montgomery_product, false, r, a, b, m);
}

CALLED void square(wide *r, const wide *a, const struct modulus *m) {
  FOR_SHAPE(m->shape, montgomery_product, true, r, a, a, m);
}

CALLED void shift_and_reduce(wide *x, int shift, const struct modulus *m) {
  FOR_SHAPE(m->shape, shift_and_subtract, x, shift, m);
}

static KERNEL void load_number(struct shape s, wide *r, const uint64_t *words, int way) {
  uint64_t *limbs = (uint64_t *)r + way;
  for (int i = 0; i < limbs_of(s); i++) limbs[s.ways * i] = limb_of_words(words, s.words, i);
}

// Writes the least residue of a number under 3m.
static KERNEL void store_number(struct power *jobs, int count, wide *x, const struct modulus *m) {
  shift_and_reduce(x, 0, m);
  shift_and_reduce(x, 0, m);
  for (int way = 0; way < count; way++) {
    words_of_limbs(jobs[way].x, m->shape.words, (uint64_t *)x + way, m->shape.ways);
  }
}

static KERNEL void load_modulus(struct modulus *m, const uint64_t *words, int way) {
  struct shape s = m->shape;
  load_number(s, m->m, words, way);
  uint64_t *limbs = (uint64_t *)m->m + way, *step = (uint64_t *)m->step + way;
  uint64_t inverse = -reciprocal(words[0]) & LIMB;
  for (int lane = way; lane < 8; lane += s.ways) m->inverse[lane] = inverse;
  uint128_t sum = ((uint128_t)inverse * limbs[0] + 1) >> LIMB_BITS;
  for (int i = 1; i <= limbs_of(s); i++, sum >>= LIMB_BITS) {
    if (i < limbs_of(s)) sum += (uint128_t)inverse * limbs[s.ways * i];
    step[s.ways * (i - 1)] = (uint64_t)sum & LIMB;
  }
}

// Doubles a power of two up to the element for 2, and raises that to the element for R.
static KERNEL void prepare(wide *x, int bits, const struct modulus *m) {
  struct shape s = m->shape;
  int r_bits = LIMB_BITS * limbs_of(s);
  for (int way = 0; way < s.ways; way++) {
    ((uint64_t *)x)[(bits - 1) / LIMB_BITS * s.ways + way] = (uint64_t)1 << (bits - 1) % LIMB_BITS;
  }
  for (int i = bits - 1; i <= r_bits; i++) shift_and_reduce(x, 1, m);
  // Doubling leaves x under 5m, which is small enough to square. As r_bits is even, the last
  // step is a square, under 3m.
  for (int bit = 30 - __builtin_clz(r_bits); bit >= 0; bit--) {
    square(x, x, m);
    if (r_bits >> bit & 1) shift_and_reduce(x, 1, m);
  }
}

// r = table[digit], with each way's own digit, reading every entry.
INLINE void look_up_ways(struct shape s, wide *r, const wide *table, wide digits) {
  wide found[MOST_VECTORS] = {0};
  for (int i = 0; i < 1 << WINDOW; i++, digits -= 1, table += vectors_of(s)) {
    wide mask = -((~digits & (digits - 1)) >> 63);
    HIDE(mask);
    UNROLL for (int v = 0; v < vectors_of(s); v++) found[v] |= table[v] & mask;
  }
  UNROLL for (int v = 0; v < vectors_of(s); v++) r[v] = found[v];
}

CALLED void power_by_secret(wide *x, const wide *r_squared, const uint8_t *first_exponent,
                            const uint8_t *second_exponent, int bits, const struct modulus *m) {
  int n = vectors_of(m->shape);
  wide powers[MOST_VECTORS << WINDOW] ALIGNED;
  number chosen, unit = {{1, m->shape.ways == 2}};
  multiply(powers, unit, r_squared, m);
  multiply(powers + n, x, r_squared, m);
  for (int i = 2; i < 1 << WINDOW; i += 2) {
    square(powers + i * n, powers + i / 2 * n, m);
    multiply(powers + (i + 1) * n, powers + i * n, powers + n, m);
  }
  memcpy(x, powers, n * sizeof *x);
  for (int bit = (bits - 1) / WINDOW * WINDOW; bit >= 0; bit -= WINDOW) {
    __m128i digits = _mm_set_epi64x(bits_at(second_exponent, (bits + 7) / 8, bit, WINDOW),
                                    bits_at(first_exponent, (bits + 7) / 8, bit, WINDOW));
    FOR_SHAPE(m->shape, look_up_ways, chosen, powers, broadcast512(digits));
    multiply(x, x, chosen, m);
    for (int i = 0; bit > 0 && i < WINDOW; i++) square(x, x, m);
  }
  multiply(x, x, unit, m);
}

// The exponent is odd and above one, so the last factor can be x itself, which also cancels R.
static KERNEL void power_by_public(wide *x, const wide *r_squared, const uint8_t *exponent,
                                   int bits, const struct modulus *m) {
  number base, r;
  multiply(base, x, r_squared, m);
  memcpy(r, base, vectors_of(m->shape) * sizeof *r);
  for (int bit = bits - 2; bit >= 0; bit--) {
    square(r, r, m);
    if (bit > 0 && (exponent[bit / 8] >> (bit % 8) & 1)) multiply(r, r, base, m);
  }
  multiply(x, x, r, m);
}

CALLED void run(int operation, int words, int bits, struct power *jobs, int count) {
  struct modulus m = {.shape = {count == 2 || words < 32 ? 2 : 1, words}};
  number r_squared = {0}, x = {0};
  for (int way = 0; way < m.shape.ways; way++) {
    struct power *job = jobs + way % count;  // A short number alone runs twice over.
    load_modulus(&m, job->modulus, way);
    if (operation == POWER_PREPARE) continue;
    load_number(m.shape, r_squared, job->r_squared, way);
    load_number(m.shape, x, job->x, way);
  }
  if (operation == POWER_PREPARE) {
    prepare(x, bits, &m);
  } else if (operation == POWER_SECRET) {
    power_by_secret(x, r_squared, jobs->exponent, jobs[count - 1].exponent, bits, &m);
  } else {
    power_by_public(x, r_squared, jobs->exponent, bits, &m);
  }
  store_number(jobs, count, x, &m);
}

KERNEL void power_ifma(int operation, int words, int bits, struct power *jobs, int count) {
  run(operation, words, bits, jobs, count);
  wipe_stack((operation == POWER_SECRET ? 16 + (1 << WINDOW) : 16) * sizeof(number));
}
