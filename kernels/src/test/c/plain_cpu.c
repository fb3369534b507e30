// Takes the place of cpu.c in a library over plain_avx512.h, which needs none of these features.
#define cpu_features real_features
#include "cpu.c"
#undef cpu_features

uint32_t cpu_features(void) { return real_features() | VAES | VPCLMUL | AVX512 | IFMA; }
