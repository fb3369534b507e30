// Each AVX-512 instruction that the kernels name, in plain C. Included before a kernel's own
// source, it lets that source run on any CPU with AVX2, and under Valgrind, which has no AVX-512.
//
// But where noted, these functions never branch on a vector's contents, nor index by them.
// AES and carry-less products go a block at a time, on the 128-bit instructions.
#include "common.h"

#define PLAIN_AVX512
#define TARGET "aes,pclmul,avx2,bmi,bmi2"
#define WIDE(operation) plain512_##operation
#define QUAD(operation) plain256_##operation
#define PAIR(operation) plain128_##operation
#undef HIDE
#define HIDE(vector) __asm__("" : "+m"(vector))

// Unrolled, these builds would take minutes.
#undef UNROLL
#define UNROLL
#undef INLINE
#define INLINE static inline __attribute__((target(TARGET)))

typedef union {
  __m512i all;
  __m256i half[2];
  __m128i block[4];
  uint64_t u64[8];
  uint32_t u32[16];
  int32_t i32[16];
  uint8_t u8[64];
} plain;

// A function of the vectors a, b and c, given by the value of each element i of its result.
#define BY_ELEMENT(name, element, value, ...)                                     \
  INLINE __m512i plain512_##name(__VA_ARGS__) {                                   \
    plain r;                                                                      \
    for (int i = 0; i < (int)(64 / sizeof *r.element); i++) r.element[i] = value; \
    return r.all;                                                                 \
  }
#define OF(vector) ((plain){.all = vector})
#define ONE_VECTOR __m512i a
#define TWO_VECTORS __m512i a, __m512i b
#define BY_BLOCK(name, function) \
  BY_ELEMENT(name, block, function(OF(a).block[i], OF(b).block[i]), TWO_VECTORS)

BY_BLOCK(add_epi32, _mm_add_epi32)
BY_BLOCK(add_epi64, _mm_add_epi64)
BY_BLOCK(aesdec_epi128, _mm_aesdec_si128)
BY_BLOCK(aesdeclast_epi128, _mm_aesdeclast_si128)
BY_BLOCK(aesenc_epi128, _mm_aesenc_si128)
BY_BLOCK(aesenclast_epi128, _mm_aesenclast_si128)
BY_BLOCK(shuffle_epi8, _mm_shuffle_epi8)
BY_BLOCK(unpackhi_epi32, _mm_unpackhi_epi32)
BY_BLOCK(unpackhi_epi64, _mm_unpackhi_epi64)
BY_BLOCK(unpacklo_epi32, _mm_unpacklo_epi32)
BY_BLOCK(unpacklo_epi64, _mm_unpacklo_epi64)

BY_ELEMENT(broadcast_i32x4, block, block, __m128i block)
BY_ELEMENT(zextsi128_si512, block, i == 0 ? block : _mm_setzero_si128(), __m128i block)
BY_ELEMENT(srli_epi64, u64, OF(a).u64[i] >> count, ONE_VECTOR, int count)
BY_ELEMENT(shuffle_epi32, u32, OF(a).u32[i / 4 * 4 + (order >> i % 4 * 2 & 3)], ONE_VECTOR,
           int order)
BY_ELEMENT(alignr_epi64, u64, OF(i + count < 8 ? b : a).u64[(i + count) % 8], TWO_VECTORS,
           int count)
BY_ELEMENT(clmulepi64_epi128, block,
           _mm_clmulepi64_si128(_mm_set1_epi64x(OF(a).u64[2 * i + (which & 1)]),
                                _mm_set1_epi64x(OF(b).u64[2 * i + (which >> 4)]), 0),
           TWO_VECTORS, int which)

BY_ELEMENT(mul_epi32, u64, (int64_t)OF(a).i32[2 * i] * OF(b).i32[2 * i], TWO_VECTORS)

// These index by a vector, so Valgrind reports an order that is secret.
BY_ELEMENT(permutexvar_epi8, u8, OF(b).u8[OF(a).u8[i] % 64], TWO_VECTORS)
BY_ELEMENT(permutexvar_epi32, u32, OF(b).u32[OF(a).u32[i] % 16], TWO_VECTORS)
BY_ELEMENT(permutex2var_epi32, u32, OF(OF(order).u32[i] & 16 ? b : a).u32[OF(order).u32[i] % 16],
           __m512i a, __m512i order, __m512i b)

// Likewise for the mask.
INLINE __m512i plain512_maskz_compress_epi32(uint16_t mask, ONE_VECTOR) {
  plain r = {0};
  for (int i = 0, next = 0; i < 16; i++) {
    if (mask >> i & 1) r.u32[next++] = OF(a).u32[i];
  }
  return r.all;
}

INLINE uint16_t plain512_cmplt_epi32_mask(TWO_VECTORS) {
  uint16_t mask = 0;
  for (int i = 0; i < 16; i++) mask |= (((int64_t)OF(a).i32[i] - OF(b).i32[i]) >> 63 & 1) << i;
  return mask;
}

INLINE __m128i plain512_castsi512_si128(ONE_VECTOR) { return OF(a).block[0]; }

// The masks of loads and stores come from lengths, which are public.
BY_ELEMENT(maskz_loadu_epi8, u8, mask >> i & 1 ? ((const uint8_t *)p)[i] : 0, uint64_t mask,
           const void *p)

INLINE void plain512_mask_storeu_epi8(void *p, uint64_t mask, ONE_VECTOR) {
  for (int i = 0; i < 64; i++) {
    if (mask >> i & 1) ((uint8_t *)p)[i] = OF(a).u8[i];
  }
}

INLINE uint8_t plain512_cmpgt_epu64_mask(TWO_VECTORS) {
  uint8_t mask = 0;
  for (int i = 0; i < 8; i++) mask |= (((uint128_t)OF(b).u64[i] - OF(a).u64[i]) >> 64 & 1) << i;
  return mask;
}

INLINE uint8_t plain512_cmpeq_epu64_mask(TWO_VECTORS) {
  return ~(plain512_cmpgt_epu64_mask(a, b) | plain512_cmpgt_epu64_mask(b, a));
}

INLINE uint64_t plain_half_product(uint64_t a, uint64_t b, int half) {
  const uint64_t limb = ((uint64_t)1 << 52) - 1;
  return (uint64_t)((uint128_t)(a & limb) * (b & limb) >> 52 * half) & limb;
}

// Bit 4a + 2b + c of the table is the result for those three bits.
INLINE uint64_t plain_logic(uint64_t a, uint64_t b, uint64_t c, int table) {
  uint64_t r = 0;
  _Pragma("GCC unroll 8") for (int row = 0; row < 8; row++) {
    if (table >> row & 1) r |= (row & 4 ? a : ~a) & (row & 2 ? b : ~b) & (row & 1 ? c : ~c);
  }
  return r;
}

// The operations on 64-bit lanes that come in several widths.
#define BY_LANE(bits, name, value, ...)                                                    \
  INLINE __m##bits##i plain##bits##_##name(__m##bits##i a, __m##bits##i b, __m##bits##i c, \
                                           ##__VA_ARGS__) {                                \
    for (int i = 0; i < bits / 64; i++) a[i] = value;                                      \
    return a;                                                                              \
  }
#define IN_WIDTH(bits)                                                    \
  BY_LANE(bits, madd52lo_epu64, a[i] + plain_half_product(b[i], c[i], 0)) \
  BY_LANE(bits, madd52hi_epu64, a[i] + plain_half_product(b[i], c[i], 1)) \
  BY_LANE(bits, ternarylogic_epi64, plain_logic(a[i], b[i], c[i], table), int table)

IN_WIDTH(128)
IN_WIDTH(256)
IN_WIDTH(512)
