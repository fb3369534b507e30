// Montgomery exponentiation, with R = 2^(64n). Every length n is a multiple of eight words.
#define TARGET "avx2,bmi2,adx"
#include "kernels.h"
#include "masks.h"

enum { WINDOW = 5, STRIP = 8 };

struct modulus {
  const uint64_t *m, *r_squared;
  uint64_t inverse;  // -1/m modulo 2^64
  uint64_t wide[2 * POWER_WORDS];
};

// Eight words of a running sum, held in registers, which slide up one word with each step.
typedef uint64_t strip[STRIP];

// clang-format off
// The high word of each product replaces the word of the strip that was just used up, so that
// sliding costs no moves. One carry chain adds the low words, and the other the old strip.
#define PRODUCT(k, below, here, above)                                       \
  ".if " #k " < %c[width]\n"                                                 \
  "  mulx 8 * " #k "(%[a]), %[low], %[" here "]\n adcx %[low], %[" below "]\n" \
  "  .if " #k " + 1 < %c[width]\n adox %[" above "], %[" here "]\n"          \
  "  .else\n mov $0, %k[low]\n adox %[low], %[" here "]\n adcx %[low], %[" here "]\n .endif\n" \
  ".endif\n"
#define HELD(k) [w##k] "+&r"(w[k])

// Adds a word, and x times the first words of a, to the strip, whose other words are zeros.
// Returns the word that slides out below. The sum always fits.
INLINE uint64_t step(int width, strip w, const uint64_t *a, uint64_t x, uint64_t word) {
  uint64_t low;
  __asm__ volatile(
      "xor %k[low], %k[low]\n adox %[w0], %[out]\n"
      PRODUCT(0, "out", "w0", "w1") PRODUCT(1, "w0", "w1", "w2") PRODUCT(2, "w1", "w2", "w3")
      PRODUCT(3, "w2", "w3", "w4") PRODUCT(4, "w3", "w4", "w5") PRODUCT(5, "w4", "w5", "w6")
      PRODUCT(6, "w5", "w6", "w7") PRODUCT(7, "w6", "w7", "w7")
      : [out] "+&r"(word), [low] "=&r"(low), HELD(0), HELD(1), HELD(2), HELD(3), HELD(4), HELD(5),
        HELD(6), HELD(7)
      : [a] "r"(a), "d"(x), [width] "i"(width) : "memory");
  return word;
}

// Doubles t, and adds the square of each word of a.
INLINE void add_diagonal(int n, uint64_t *t, const uint64_t *a) {
  uint64_t low, high, next;
  __asm__ volatile(
      "xor %k[low], %k[low]\n"
      ".set .Li, 0\n"
      ".rept %c[n]\n"
      "  mov 8 * .Li(%[a]), %%rdx\n mulx %%rdx, %[low], %[high]\n"
      "  mov 16 * .Li(%[t]), %[next]\n adcx %[next], %[next]\n adox %[low], %[next]\n"
      "  mov %[next], 16 * .Li(%[t])\n"
      "  mov 16 * .Li + 8(%[t]), %[next]\n adcx %[next], %[next]\n adox %[high], %[next]\n"
      "  mov %[next], 16 * .Li + 8(%[t])\n"
      "  .set .Li, .Li + 1\n"
      ".endr\n"
      : [low] "=&r"(low), [high] "=&r"(high), [next] "=&r"(next)
      : [t] "r"(t), [a] "r"(a), [n] "i"(n) : "rdx", "memory");
}

// r = a + b or a - b, by "adc" or "sbb". The carry or borrow goes into the mask.
#define CHAIN(instruction, mask, out, left, right)                                   \
  __asm__ volatile(                                                                  \
      "xor %k[m], %k[m]\n .set .Li, 0\n .rept %c[n]\n"                               \
      "  mov .Li(%[a]), %[x]\n" instruction " .Li(%[b]), %[x]\n mov %[x], .Li(%[r])\n" \
      "  .set .Li, .Li + 8\n"                                                        \
      ".endr\n sbb $0, %[m]"                                                         \
      : [m] "=&r"(mask), [x] "=&r"(word)                                             \
      : [r] "r"(out), [a] "r"(left), [b] "r"(right), [n] "i"(n) : "memory")
// clang-format on

// r = a + b mod m, for a sum under 2m.
INLINE void add(int n, uint64_t *r, const uint64_t *a, const uint64_t *b, struct modulus *s) {
  uint64_t word, carry, borrow;
  CHAIN("adc", carry, s->wide, a, b);
  CHAIN("sbb", borrow, r, s->wide, s->m);
  copy_if(borrow & ~carry, r, s->wide, 8 * n);
}

// Adds a strip of a, times so many words of b, to t. What is left of the sum goes to top.
INLINE void slide(strip w, uint64_t *t, const uint64_t *a, const uint64_t *b, int count,
                  uint64_t *top) {
  for (const uint64_t *end = b + count; b < end; b += STRIP, t += STRIP) {
    UNROLL for (int j = 0; j < STRIP; j++) t[j] = step(STRIP, w, a, b[j], t[j]);
  }
  UNROLL for (int k = 0; k < STRIP; k++) top[k] = opaque(w[k]);
}

// t = ab, where the low half of t is zeros.
CALLED void wide_product(int n, uint64_t *t, const uint64_t *a, const uint64_t *b) {
  for (int i = 0; i < n; i += STRIP) slide((strip){0}, t + i, a + i, b, n, t + i + n);
}

// Likewise, each product of two different words of a, once.
CALLED void cross_products(int n, uint64_t *t, const uint64_t *a) {
  for (; n > 0; n -= STRIP, a += STRIP, t += 2 * STRIP) {
    strip w = {0};
#define CORNER(j) t[j] = step(j, w, a, a[j], t[j]);
    CORNER(1) CORNER(2) CORNER(3) CORNER(4) CORNER(5) CORNER(6) CORNER(7);
    slide(w, t + STRIP, a, a + STRIP, n - STRIP, t + n);
  }
}

// Adds the multiple of m that clears the low half. Each strip, once cleared, keeps its own carries
// until the halves are added; before that it keeps its words of the multiplier.
CALLED void clear_low_half(int n, struct modulus *s) {
  for (uint64_t *t = s->wide; t < s->wide + n; t += STRIP) {
    strip w;
    UNROLL for (int k = 0; k < STRIP; k++) w[k] = opaque(t[k]);
    UNROLL for (int k = 0; k < STRIP; k++) step(STRIP, w, s->m, t[k] = w[0] * s->inverse, 0);
    slide(w, t + STRIP, t, s->m + STRIP, n - STRIP, t);
  }
}

// r = ab/R mod m, for ab < mR.
INLINE void multiply_words(int n, uint64_t *r, const uint64_t *a, const uint64_t *b,
                           struct modulus *s) {
  wipe(s->wide, 8 * n);
  if (a == b) {
    cross_products(n, s->wide, a);
    add_diagonal(n, s->wide, a);
  } else {
    wide_product(n, s->wide, a, b);
  }
  clear_low_half(n, s);
  add(n, r, s->wide, s->wide + n, s);
}

#define FOR_LENGTH(n, function, ...)     \
  (n == 16   ? function(16, __VA_ARGS__) \
   : n == 24 ? function(24, __VA_ARGS__) \
   : n == 32 ? function(32, __VA_ARGS__) \
   : n == 48 ? function(48, __VA_ARGS__) \
             : function(64, __VA_ARGS__))

static KERNEL void multiply(int n, uint64_t *r, const uint64_t *a, const uint64_t *b,
                            struct modulus *s) {
  FOR_LENGTH(n, multiply_words, r, a, b, s);
}

// Doubles a power of two up to the element for 2^n, whose 64th power is the element for R.
static KERNEL void prepare(int n, uint64_t *r, int bits, struct modulus *s) {
  memset(r, 0, 8 * n);
  r[(bits - 1) / 64] = (uint64_t)1 << ((bits - 1) % 64);
  for (int i = bits - 1; i < 65 * n; i++) FOR_LENGTH(n, add, r, r, r, s);
  for (int i = 0; i < 6; i++) multiply(n, r, r, r, s);
}

static const uint64_t UNIT[POWER_WORDS] = {1};

static KERNEL void power_by_secret(int n, uint64_t *x, const uint8_t *exponent, int bits,
                                   struct modulus *s) {
  uint64_t powers[POWER_WORDS << WINDOW], chosen[POWER_WORDS];
  multiply(n, powers, UNIT, s->r_squared, s);
  multiply(n, x, x, s->r_squared, s);
  for (int i = 1; i < 1 << WINDOW; i++) {
    const uint64_t *a = powers + (i % 2 ? i - 1 : i / 2) * n;
    multiply(n, powers + i * n, a, i % 2 ? x : a, s);
  }
  memcpy(x, powers, 8 * n);
  for (int bit = (bits - 1) / WINDOW * WINDOW; bit >= 0; bit -= WINDOW) {
    int digit = bits_at(exponent, (bits + 7) / 8, bit, WINDOW);
    if (n == 16) {
      look_up(chosen, powers, 8 * 16, 1 << WINDOW, digit);
    } else {
      look_up(chosen, powers, 8 * n, 1 << WINDOW, digit);
    }
    multiply(n, x, x, chosen, s);
    for (int i = 0; bit > 0 && i < WINDOW; i++) multiply(n, x, x, x, s);
  }
  multiply(n, x, x, UNIT, s);
  wipe(powers, 8 * n << WINDOW);
  wipe(chosen, 8 * n);
}

// The exponent is odd and above one, so the last factor can be x itself, which also cancels R.
static KERNEL void power_by_public(int n, uint64_t *x, const uint8_t *exponent, int bits,
                                   struct modulus *s) {
  uint64_t base[POWER_WORDS], r[POWER_WORDS];
  multiply(n, base, x, s->r_squared, s);
  memcpy(r, base, 8 * n);
  for (int bit = bits - 2; bit >= 0; bit--) {
    multiply(n, r, r, r, s);
    if (bit > 0 && (exponent[bit / 8] >> (bit % 8) & 1)) multiply(n, r, r, base, s);
  }
  multiply(n, x, x, r, s);
  wipe(base, 8 * n);
  wipe(r, 8 * n);
}

KERNEL void power_adx(int operation, int n, int bits, struct power *jobs, int count) {
  struct modulus s;
  for (struct power *job = jobs; job < jobs + count; job++) {
    s.m = job->modulus;
    s.r_squared = job->r_squared;
    s.inverse = -reciprocal(s.m[0]);
    if (operation == POWER_PREPARE) {
      prepare(n, job->x, bits, &s);
    } else if (operation == POWER_SECRET) {
      power_by_secret(n, job->x, job->exponent, bits, &s);
    } else {
      power_by_public(n, job->x, job->exponent, bits, &s);
    }
  }
  wipe(&s, sizeof s);
}
