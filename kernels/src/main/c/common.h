// What every kernel uses. No kernel parses, allocates, or checks bounds: Java has done that.
// Memory may have any alignment.
#ifndef ISOCHRON_COMMON_H
#define ISOCHRON_COMMON_H

#include <immintrin.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

// Each file defines TARGET as the instructions that it may use; nothing is built for this CPU.
#define KERNEL __attribute__((target(TARGET)))
#define INLINE static inline __attribute__((always_inline, target(TARGET)))
#define CALLED static __attribute__((noinline, target(TARGET)))
#define UNUSED __attribute__((unused))
#ifndef UNROLL
#define UNROLL _Pragma("GCC unroll 80")
#endif

typedef unsigned __int128 uint128_t;

#define load128(p) _mm_loadu_si128((const __m128i *)(p))
#define store128(p, x) _mm_storeu_si128((__m128i *)(p), x)
#define load256(p) _mm256_loadu_si256((const __m256i *)(p))
#define store256(p, x) _mm256_storeu_si256((__m256i *)(p), x)

// Hides a vector's value from the compiler, which can then neither reorder the sum that it is part
// of, nor turn a secret mask into a conditional load.
#define HIDE(vector) __asm__("" : "+v"(vector))

// The lanes of a and then b, by constant numbers.
#ifdef __clang__
#define PICK(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define PICK(a, b, ...) __builtin_shuffle(a, b, (__typeof__(a)){__VA_ARGS__})
#endif

static inline uint64_t load64(const uint8_t *p) {
  uint64_t x;
  memcpy(&x, p, sizeof x);
  return x;
}

static inline void store64(uint8_t *p, uint64_t x) { memcpy(p, &x, sizeof x); }

static inline size_t least(size_t a, size_t b) { return a < b ? a : b; }

// 1/odd modulo 2^64. The number itself is right in three bits, and each Newton step doubles that.
static inline uint64_t reciprocal(uint64_t odd) {
  uint64_t inverse = odd;
  for (int i = 0; i < 5; i++) inverse *= 2 - inverse * odd;
  return inverse;
}

// A memset that the compiler may not drop. Whole vectors, since "rep stos" is slow to start.
static inline __attribute__((always_inline)) void wipe(void *secret, size_t length) {
  typedef uint8_t chunk __attribute__((vector_size(32), aligned(1)));
  size_t i = 0;
  _Pragma("GCC unroll 8") for (; i + sizeof(chunk) <= length; i += sizeof(chunk)) {
    *(volatile chunk *)((uint8_t *)secret + i) = (chunk){0};
  }
  memset((uint8_t *)secret + i, 0, length - i);
  __asm__ volatile("" : : "r"(secret) : "memory");
}

// Wipes the frames of the calls that have just returned, with whatever the compiler spilled there.
// They must not have been inlined. The kernels' check measures whether each depth is enough.
static inline __attribute__((always_inline)) void wipe_stack(size_t depth) {
  uint8_t frames[depth];
  wipe(frames, depth);
}

static inline void xor_bytes(uint8_t *out, const uint8_t *a, const uint8_t *b, size_t length) {
  size_t i = 0;
  for (; i + 16 <= length; i += 16) store128(out + i, load128(a + i) ^ load128(b + i));
  for (; i < length; i++) out[i] = a[i] ^ b[i];
}

#endif
