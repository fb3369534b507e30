// The number-theoretic transforms of ML-KEM and ML-DSA, eight coefficients at a time. The numbers
// are those of the Java twin, at every step.
#define TARGET "avx2"
#include "kernels.h"

enum { N = 256 };
typedef int32_t eight __attribute__((vector_size(32), aligned(4)));
static const eight LANE = {0, 1, 2, 3, 4, 5, 6, 7};

INLINE eight all(int32_t x) { return (eight)_mm256_set1_epi32(x); }

// In the upper halves, the Montgomery products of the even lanes.
INLINE __m256i even_products(__m256i a, __m256i b, const struct ring *r) {
  __m256i x = _mm256_mul_epi32(a, b), multiple = _mm256_mul_epi32(x, (__m256i)all(r->q_inverse));
  return _mm256_sub_epi64(x, _mm256_mul_epi32(multiple, (__m256i)all(r->q)));
}

INLINE eight product(eight a, eight b, const struct ring *r) {
  __m256i even = even_products((__m256i)a, (__m256i)b, r);
  __m256i odd =
      even_products(_mm256_srli_epi64((__m256i)a, 32), _mm256_srli_epi64((__m256i)b, 32), r);
  return (eight)_mm256_blend_epi32(_mm256_srli_epi64(even, 32), odd, 0xaa);
}

INLINE void butterfly(bool inverse, eight *low, eight *high, eight zeta, const struct ring *r) {
  eight a = *low, b = inverse ? *high : product(*high, zeta, r);
  *low = a + b;
  *high = inverse ? product(b - a, zeta, r) : a - b;
}

// Pairs each coefficient j with j + half. Its power of zeta is at (N + j) / (2 half), or for the
// inverse at (2N - 1 - j) / (2 half).
INLINE void layer(bool inverse, int half, eight *f, const struct ring *r) {
  for (unsigned j = 0; j < N; j += 8) {
    const int32_t *zetas = r->zetas + (inverse ? 2 * N - 8 - j : N + j) / (2 * half);
    if (half >= 8) {
      butterfly(inverse, f + j / 8, f + (j + half) / 8, all(*zetas), r);
      if ((j + 8) & half) j += half;
    } else {
      eight low = __builtin_shuffle(f[j / 8], LANE & ~half),
            high = __builtin_shuffle(f[j / 8], LANE | half);
      eight zeta =
          __builtin_shuffle(*(const eight *)zetas, (inverse ? 7 - LANE : LANE) / (2 * half));
      butterfly(inverse, &low, &high, zeta, r);
      eight is_low = (LANE & half) == 0;
      f[j / 8] = (low & is_low) | (high & ~is_low);
    }
  }
}

KERNEL void ntt_avx2(bool inverse, int32_t *restrict coefficients, const struct ring *restrict r) {
  eight *f = (eight *)coefficients;
  if (inverse) {
    UNROLL for (int level = 0; level < 8; level++) {
      if (1 << level >= r->piece) layer(true, 1 << level, f, r);
    }
    for (int i = 0; i < N / 8; i++) f[i] = product(f[i], all(r->inverse_scale), r);
  } else {
    UNROLL for (int level = 7; level >= 0; level--) {
      if (1 << level >= r->piece) layer(false, 1 << level, f, r);
    }
  }
}
