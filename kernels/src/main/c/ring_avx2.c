// The lattices' ring on AVX2.
#define TARGET "avx2"
#include "kernels.h"

enum { WIDTH = 8 };
typedef int32_t ints __attribute__((vector_size(32), aligned(4)));
typedef uint64_t longs __attribute__((vector_size(32)));
#define LANE ((ints){0, 1, 2, 3, 4, 5, 6, 7})

INLINE longs even_products(ints a, ints b) {
  return (longs)_mm256_mul_epi32((__m256i)a, (__m256i)b);
}

INLINE ints lanes_by(ints x, ints order) {
  return (ints)_mm256_permutevar8x32_epi32((__m256i)x, (__m256i)order);
}

INLINE ints upper_halves(longs even, longs odd) {
  return (ints)_mm256_blend_epi32((__m256i)(even >> 32), (__m256i)odd, 0xaa);
}

INLINE void exchange_halves(int half, ints *first, ints *second) {
  ints a = *first, b = *second;
  *first = half == 4   ? PICK(a, b, 0, 1, 2, 3, 8, 9, 10, 11)
           : half == 2 ? PICK(a, b, 0, 1, 8, 9, 4, 5, 12, 13)
                       : PICK(a, b, 0, 8, 2, 10, 4, 12, 6, 14);
  *second = half == 4   ? PICK(a, b, 4, 5, 6, 7, 12, 13, 14, 15)
            : half == 2 ? PICK(a, b, 2, 3, 10, 11, 6, 7, 14, 15)
                        : PICK(a, b, 1, 9, 3, 11, 5, 13, 7, 15);
}

#include "ring.h"

KERNEL void ntt_avx2(bool inverse, int32_t *vector, size_t count, const struct ring *ring) {
  ntt(inverse, vector, count, ring);
  wipe_stack(STACK_DEPTH);
}

KERNEL void matrix_product_avx2(int32_t *product, const int32_t *matrix, const int32_t *vector,
                                size_t rows, size_t columns, const struct ring *ring) {
  matrix_product(product, matrix, vector, rows, columns, ring);
}
