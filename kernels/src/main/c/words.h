// Numbers of N little-endian 64-bit words, for N of 4 or 6. Compilers will not keep two carry
// chains in the flags, so the chains are assembly, and the compiler only chooses registers.
// A mask is all ones or all zeros, and comes out of assembly, where no compiler can see through it.
#define TARGET "avx2,bmi2,adx"
#include "kernels.h"

#include "masks.h"

enum { BITS = 64 * N };
typedef uint64_t number[N];

// f(i, i + 1) for each word but the first.
#if N == 4
#define REST(f) f(1, 2) f(2, 3) f(3, 4)
#else
#define REST(f) f(1, 2) f(2, 3) f(3, 4) f(4, 5) f(5, 6)
#endif
#define EACH(f) f(0, 1) REST(f)

#define CHANGED(i, next) , [r##i] "+&r"(r[i])
#define READ(i, next) , [a##i] "rm"(a[i])
#define ADC(i, next) "adc %[a" #i "], %[r" #i "]\n"
#define SBB(i, next) "sbb %[a" #i "], %[r" #i "]\n"
#define MULTIPLY_ADD(i, next) \
  "mulx %[a" #i "], %[low], %[high]\n adcx %[low], %[r" #i "]\n adox %[high], %[r" #next "]\n"
#define PASTE(a, b) a##b
#define TOP(n) PASTE(r, n)
#define QUOTED(x) #x
#define NAME(x) "[" QUOTED(x) "]"

INLINE void copy(uint64_t *r, const uint64_t *a) {
  UNROLL for (int i = 0; i < N; i++) r[i] = opaque(a[i]);
}

// r += a. Returns the carry as a mask.
INLINE uint64_t add_words(uint64_t *r, const uint64_t *a) {
  uint64_t carry = 0;
  __asm__("add %[a0], %[r0]\n" REST(ADC) "sbb $0, %[carry]"
          : [carry] "+r"(carry)EACH(CHANGED)
          : [a0] "rm"(a[0])REST(READ));
  return carry;
}

// r -= a. Returns the borrow as a mask.
INLINE uint64_t subtract_words(uint64_t *r, const uint64_t *a) {
  uint64_t borrow = 0;
  __asm__("sub %[a0], %[r0]\n" REST(SBB) "sbb $0, %[borrow]"
          : [borrow] "+r"(borrow)EACH(CHANGED)
          : [a0] "rm"(a[0])REST(READ));
  return borrow;
}

// r += xa, where r grows by one word.
INLINE void add_row(uint64_t *r, const uint64_t *a, uint64_t x) {
  uint64_t low, high;
  __asm__("xor %k" NAME(TOP(N)) ", %k" NAME(TOP(N)) "\n" EACH(MULTIPLY_ADD) "adc $0, %" NAME(TOP(N))
          : [TOP(N)] "=&r"(r[N]), [low] "=&r"(low), [high] "=&r"(high)EACH(CHANGED)
          : "d"(x)EACH(READ));
}

INLINE void wide_product(uint64_t r[2 * N], const number a, const number b) {
  copy(r, (number){0});
  UNROLL for (int i = 0; i < N; i++) add_row(r + i, a, b[i]);
}

// Doubles two words of the cross products on one chain, and adds a square on the other.
#define DIAGONAL(i, even, odd)                                       \
  "mov %[a" #i "], %%rdx\n mulx %%rdx, %[low], %[high]\n"            \
  "adcx %[r" #even "], %[r" #even "]\n adox %[low], %[r" #even "]\n" \
  "adcx %[r" #odd "], %[r" #odd "]\n adox %[high], %[r" #odd "]\n"

INLINE void wide_square(uint64_t r[2 * N], const number a) {
#if N == 4
  uint64_t low, high;
  // clang-format off
  __asm__("xor %k[r7], %k[r7]\n"
          "mov %[a0], %%rdx\n mulx %[a1], %[r1], %[r2]\n"
          "mulx %[a2], %[low], %[r3]\n adcx %[low], %[r2]\n"
          "mulx %[a3], %[low], %[r4]\n adcx %[low], %[r3]\n"
          "mov %[a1], %%rdx\n mulx %[a2], %[low], %[high]\n adox %[low], %[r3]\n adcx %[high], %[r4]\n"
          "mulx %[a3], %[low], %[r5]\n adox %[low], %[r4]\n adcx %[r7], %[r5]\n"
          "mov %[a2], %%rdx\n mulx %[a3], %[low], %[r6]\n adox %[low], %[r5]\n adox %[r7], %[r6]\n"
          "xor %k[r0], %k[r0]\n" DIAGONAL(0, 0, 1) DIAGONAL(1, 2, 3) DIAGONAL(2, 4, 5) DIAGONAL(3, 6, 7)
          : [r0] "=&r"(r[0]), [r1] "=&r"(r[1]), [r2] "=&r"(r[2]), [r3] "=&r"(r[3]),
            [r4] "=&r"(r[4]), [r5] "=&r"(r[5]), [r6] "=&r"(r[6]), [r7] "=&r"(r[7]),
            [low] "=&r"(low), [high] "=&r"(high)
          : [a0] "rm"(a[0]) REST(READ)
          : "rdx");
  // clang-format on
#else
  wide_product(r, a, a);
#endif
}

INLINE uint64_t is_zero(const number a) {
  uint64_t any = 0;
  UNROLL for (int i = 0; i < N; i++) any |= a[i];
  return mask_of_zero(any);
}
