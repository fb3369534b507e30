// Vectors of LANES blocks of 16 bytes: all that differs between the widths of the AES kernels.
#pragma once
#include "kernels.h"

enum { VECTOR = 16 * LANES };

#if LANES == 1
typedef __m128i vector;
#define V(operation) _mm_##operation
#define load_vector load128
#define store_vector store128
#define broadcast(block) (block)
#define first_lane(x) (x)
#define sum_of_lanes(x) (x)
#define in_first_lane(block) (block)
#define pushed_in(block, x) (block)
#define LANE_NUMBERS _mm_setzero_si128()
#define clmul _mm_clmulepi64_si128
#define aes(operation) _mm_aes##operation##_si128
#elif LANES == 2
typedef __m256i vector;
#define V(operation) _mm256_##operation
#define load_vector load256
#define store_vector store256
#define broadcast _mm256_broadcastsi128_si256
#define first_lane _mm256_castsi256_si128
#define sum_of_lanes(x) (first_lane(x) ^ _mm256_extracti128_si256(x, 1))
#define in_first_lane _mm256_zextsi128_si256
#define pushed_in(block, x) _mm256_setr_m128i(block, first_lane(x))
#define LANE_NUMBERS _mm256_set_epi64x(0, 1, 0, 0)
#define clmul _mm256_clmulepi64_epi128
#define aes(operation) _mm256_aes##operation##_epi128
#else
typedef __m512i vector;
#define V WIDE
#define load_vector(p) ((vector)load512(p))
#define store_vector(p, x) store512(p, (wide)(x))
#define load_bytes(p, length) ((vector)load_part512(p, length))
#define store_bytes(p, length, x) store_part512(p, length, (wide)(x))
#define broadcast WIDE(broadcast_i32x4)
#define first_lane WIDE(castsi512_si128)
#define in_first_lane WIDE(zextsi128_si512)
#define pushed_in(block, x) PICK(broadcast(block), x, 6, 7, 8, 9, 10, 11, 12, 13)
#define LANE_NUMBERS ((vector){0, 0, 1, 0, 2, 0, 3, 0})
#define clmul WIDE(clmulepi64_epi128)
#define aes(operation) WIDE(aes##operation##_epi128)

INLINE __m128i sum_of_lanes(vector x) {
  x ^= PICK(x, x, 4, 5, 6, 7, 0, 1, 2, 3);
  return first_lane(x ^ PICK(x, x, 2, 3, 0, 1, 6, 7, 4, 5));
}
#endif

#if LANES < 4
INLINE vector load_bytes(const uint8_t *p, size_t length) {
  uint8_t padded[VECTOR] = {0};
  vector x = load_vector(memcpy(padded, p, length));
  wipe(padded, sizeof padded);
  return x;
}

INLINE void store_bytes(uint8_t *p, size_t length, vector x) {
  uint8_t whole[VECTOR];
  store_vector(whole, x);
  memcpy(p, whole, length);
  wipe(whole, sizeof whole);
}
#endif

// The first bytes of a vector, up to all of them, and zeros after. Plain loads and stores serve
// where they can, since only they are forwarded to each other without a stall.
INLINE vector load_part(const uint8_t *p, size_t length) {
  if (length == VECTOR) return load_vector(p);
  if (length == 16) return in_first_lane(load128(p));
  return load_bytes(p, length);
}

INLINE void store_part(uint8_t *p, size_t length, vector x) {
  if (length == VECTOR) {
    store_vector(p, x);
  } else if (length == 16) {
    store128(p, first_lane(x));
  } else {
    store_bytes(p, length, x);
  }
}
