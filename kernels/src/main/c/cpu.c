#include <cpuid.h>

#include "kernels.h"

static uint32_t bit(uint32_t word, uint32_t mask, uint32_t feature) {
  return (word & mask) == mask ? feature : 0;
}

// The bits of XCR0 that say which registers the operating system saves.
enum { SAVES_YMM = 0x06, SAVES_ZMM = 0xe6 };

static uint32_t saved_registers(uint32_t leaf1_ecx) {
  if (!bit(leaf1_ecx, bit_OSXSAVE | bit_AVX, 1)) return 0;
  uint32_t low, high;
  __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
  return low;
}

uint32_t cpu_features(void) {
  uint32_t eax, ebx, ecx, edx;
  if (!__get_cpuid(1, &eax, &ebx, &ecx, &edx)) return 0;
  uint32_t saved = saved_registers(ecx);
  uint32_t found = bit(ecx, bit_SSSE3 | bit_SSE4_1, SSE41) | bit(ecx, bit_AES, AES) |
                   bit(ecx, bit_PCLMUL, PCLMUL);
  if (!__get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx)) return found;
  found |= bit(ebx, bit_SHA, SHA) | bit(ebx, bit_BMI | bit_BMI2, BMI2) | bit(ebx, bit_ADX, ADX);
  if (bit(saved, SAVES_YMM, 1)) {
    found |=
        bit(ebx, bit_AVX2, AVX2) | bit(ecx, bit_VAES, VAES) | bit(ecx, bit_VPCLMULQDQ, VPCLMUL);
  }
  if (bit(saved, SAVES_ZMM, 1) && bit(ecx, bit_AVX512VBMI, 1)) {
    found |= bit(ebx, bit_AVX512F | bit_AVX512BW | bit_AVX512DQ | bit_AVX512VL, AVX512) |
             bit(ebx, bit_AVX512IFMA, IFMA);
  }
  return found;
}
