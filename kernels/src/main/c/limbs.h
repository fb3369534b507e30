// Numbers as limbs of 52 bits, which is what IFMA multiplies.
#pragma once
#include "common.h"

enum { LIMB_BITS = 52 };
#define BIT(position) ((int64_t)1 << (position))
#define LIMB (BIT(LIMB_BITS) - 1)

// Limb i of so many little-endian words. It is zero past their end.
static inline uint64_t limb_of_words(const void *words, int count, int i) {
  int at = LIMB_BITS * i / 64, shift = LIMB_BITS * i % 64;
  const uint8_t *bytes = words;
  uint64_t limb = at < count ? load64(bytes + 8 * at) >> shift : 0;
  if (shift > 0 && at + 1 < count) limb |= load64(bytes + 8 * at + 8) << (64 - shift);
  return limb & LIMB;
}

// The limbs lie a stride apart, and there must be enough of them to fill the words.
static inline void words_of_limbs(void *words, int count, const uint64_t *limbs, int stride) {
  for (int i = 0; i < count; i++) {
    int at = 64 * i / LIMB_BITS, shift = 64 * i % LIMB_BITS;
    uint64_t word = limbs[stride * at] >> shift | limbs[stride * (at + 1)] << (LIMB_BITS - shift);
    if (2 * LIMB_BITS - shift < 64) word |= limbs[stride * (at + 2)] << (2 * LIMB_BITS - shift);
    store64((uint8_t *)words + 8 * i, word);
  }
}
