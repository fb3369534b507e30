// What the AVX-512 kernels share. They are for Ice Lake, Zen 4 and later: those have IFMA and VAES,
// and do not slow their clocks for wide vectors as the first CPUs with AVX-512 did.
//
// A kernel uses the compiler's vector operators, and names every other instruction through WIDE,
// QUAD or PAIR. So the tests can build it over plain C, which runs on other CPUs and under
// Valgrind.
#pragma once
#include "kernels.h"

#ifndef PLAIN_AVX512
#define TARGET                                  \
  "aes,pclmul,popcnt,bmi,bmi2,vaes,vpclmulqdq," \
  "avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,avx512ifma"
#define WIDE(operation) _mm512_##operation
#define QUAD(operation) _mm256_##operation
#define PAIR(operation) _mm_##operation
#endif

typedef uint64_t wide __attribute__((vector_size(64), aligned(1)));

INLINE wide load512(const void *p) { return *(const wide *)p; }

INLINE void store512(void *p, wide x) { *(wide *)p = x; }

// The first bytes of a vector, up to all 64. Memory past them is not touched.
INLINE wide load_part512(const void *p, size_t length) {
  return (wide)WIDE(maskz_loadu_epi8)(_bzhi_u64(-1, length), p);
}

INLINE void store_part512(void *p, size_t length, wide x) {
  WIDE(mask_storeu_epi8)(p, _bzhi_u64(-1, length), (__m512i)x);
}

INLINE wide all512(uint64_t x) { return (wide){x, x, x, x, x, x, x, x}; }

INLINE wide broadcast512(__m128i block) { return (wide)WIDE(broadcast_i32x4)(block); }

// In each lane, adds the low or the high half of a product. A factor is its lowest 52 bits alone.
INLINE wide add_low(wide sum, wide a, wide b) {
  return (wide)WIDE(madd52lo_epu64)((__m512i)sum, (__m512i)a, (__m512i)b);
}

INLINE wide add_high(wide sum, wide a, wide b) {
  return (wide)WIDE(madd52hi_epu64)((__m512i)sum, (__m512i)a, (__m512i)b);
}
