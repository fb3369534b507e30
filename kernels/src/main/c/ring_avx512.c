// The lattices' ring on AVX-512, whose permutations of bytes also serve for packing and sampling.
#include "avx512.h"

enum { WIDTH = 16 };
typedef int32_t ints __attribute__((vector_size(64), aligned(4)));
typedef wide longs;
#define LANE ((ints){0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15})

INLINE longs even_products(ints a, ints b) {
  return (longs)WIDE(mul_epi32)((__m512i)a, (__m512i)b);
}

INLINE ints lanes_by(ints x, ints order) {
  return (ints)WIDE(permutexvar_epi32)((__m512i)order, (__m512i)x);
}

INLINE ints upper_halves(longs even, longs odd) {
  return PICK((ints)even, (ints)odd, 1, 17, 3, 19, 5, 21, 7, 23, 9, 25, 11, 27, 13, 29, 15, 31);
}

INLINE void exchange_halves(int half, ints *first, ints *second) {
  ints order = (LANE & ~half) + (LANE & half) / half * WIDTH;
  __m512i a = (__m512i)*first, b = (__m512i)*second;
  *first = (ints)WIDE(permutex2var_epi32)(a, (__m512i)order, b);
  *second = (ints)WIDE(permutex2var_epi32)(a, (__m512i)(order + half), b);
}

#include "ring.h"

KERNEL void ntt_avx512(bool inverse, int32_t *vector, size_t count, const struct ring *ring) {
  ntt(inverse, vector, count, ring);
  wipe_stack(STACK_DEPTH);
}

KERNEL void matrix_product_avx512(int32_t *product, const int32_t *matrix, const int32_t *vector,
                                  size_t rows, size_t columns, const struct ring *ring) {
  matrix_product(product, matrix, vector, rows, columns, ring);
}

INLINE wide bytes_by(wide x, wide order) {
  return (wide)WIDE(permutexvar_epi8)((__m512i)order, (__m512i)x);
}

// Sixteen fields of up to 24 bits, with other bits above each. Each lane takes four bytes.
INLINE ints fields_of(wide bytes, int width) {
  ints position = LANE * width;
  return (ints)bytes_by(bytes, (wide)((position >> 3) * 0x01010101 + 0x03020100)) >> (position & 7);
}

KERNEL void unpack_avx512(int32_t *vector, size_t count, int width, const uint8_t *in) {
  for (size_t i = 0; i < count * VECTORS; i++, in += 2 * width) {
    ((ints *)vector)[i] = fields_of(load_part512(in, 2 * width), width) & ((1 << width) - 1);
  }
}

// Each pair of fields is joined in a word, and shifted to its place within a byte. Neighbouring
// words may share a byte, so the even and the odd ones are gathered apart.
KERNEL void pack_avx512(const int32_t *vector, size_t count, int width, uint8_t *out) {
  uint8_t order[2][64];
  memset(order, 7, sizeof order);  // The top byte of a word stays zero.
  for (int word = 0; word < 8; word++) {
    int first = 2 * width * word / 8, last = (2 * width * (word + 1) - 1) / 8;
    for (int at = first; at <= last; at++) order[word % 2][at] = (uint8_t)(8 * word + at - first);
  }
  wide even = load512(order[0]), odd = load512(order[1]);
  wide shifts = (wide){0, 2, 4, 6, 8, 10, 12, 14} * (uint64_t)width & 7;
  for (size_t i = 0; i < count * VECTORS; i++, out += 2 * width) {
    wide fields = (wide)(((const ints *)vector)[i] & ((1 << width) - 1));
    wide pairs = ((fields & UINT32_MAX) | fields >> 32 << width) << shifts;
    store_part512(out, 2 * width, bytes_by(pairs, even) | bytes_by(pairs, odd));
  }
}

// FIPS 203 algorithm 7 takes 12 bits at a time, and FIPS 204 algorithm 30 takes 23 of 24.
KERNEL void sample_var_time_avx512(int32_t *matrix, int32_t *counts, const uint8_t *blocks,
                                   size_t streams, const struct ring *r) {
  enum { RATE = 168, STATE = 200 };
  const size_t width = r->piece == 1 ? 24 : 12;
  for (size_t i = 0; i < streams; i++, matrix += N, blocks += STATE) {
    size_t count = counts[i];
    for (size_t at = 0; at < RATE && count < N; at += 2 * width) {
      size_t length = least(2 * width, RATE - at);
      ints candidates = fields_of(load_part512(blocks + at, length), width);
      candidates &= width == 24 ? 0x7fffff : 0xfff;
      uint32_t kept = WIDE(cmplt_epi32_mask)((__m512i)candidates, (__m512i)all(r->q));
      if (length < 2 * width) kept &= 0xff;  // The larger fields end on half a vector.
      size_t taken = least(__builtin_popcount(kept), N - count);
      store_part512(matrix + count, 4 * taken,
                    (wide)WIDE(maskz_compress_epi32)(kept, (__m512i)candidates));
      count += taken;
    }
    counts[i] = (int32_t)count;
  }
}
