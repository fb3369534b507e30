// Runs every kernel that this CPU has, at every short length and alignment, in buffers of the exact
// size. Under Valgrind, all but lengths counts as undefined, so a branch or an address that depends
// on it is an error. Under the sanitizers, so is any access out of bounds.
#include <stdio.h>
#include <stdlib.h>
#include <valgrind/memcheck.h>

#include "kernels.h"

static size_t alignments = 32;
static size_t alignment;

// A secret that ends where its allocation does.
static uint8_t *secret(size_t length) {
  uint8_t *bytes = (uint8_t *)malloc(alignment + length + !length) + alignment;
  for (size_t i = 0; i < length; i++) bytes[i] = (uint8_t)rand();
  VALGRIND_MAKE_MEM_UNDEFINED(bytes, length);
  return bytes;
}

static void release(void *bytes) { free((uint8_t *)bytes - alignment); }

static void compress(compress_kernel *kernel, size_t state_length, size_t block) {
  for (size_t length = 0; length <= 5 * block; length += block) {
    uint8_t *state = secret(state_length), *in = secret(length);
    kernel(state, in, length);
    release(state);
    release(in);
  }
}

static void pbkdf2(compress_kernel *kernel, int state_length, size_t block) {
  for (int length = 4; length <= state_length; length += 4) {
    struct pbkdf2 *io = (struct pbkdf2 *)secret(sizeof *io);
    pbkdf2_sse(kernel, block, io, length, 3);
    release(io);
  }
}

static void aead(aead_kernel *kernel) {
  for (size_t length = 0; length <= 2200; length += length < 1100 ? 1 : 13) {
    struct aead *state = (struct aead *)secret(sizeof *state);
    uint8_t *in = secret(length), *out = secret(length);
    state->key_length = 16 + 8 * (length % 3);
    size_t associated = length % 9 * 16;
    kernel(state, AEAD_KEY | AEAD_START | AEAD_CRYPT | AEAD_MAC_OUT | AEAD_FINISH, associated, in,
           out, length);
    kernel(state, AEAD_START | AEAD_MAC_IN, 0, in, NULL, length);
    kernel(state, AEAD_CRYPT, associated, in, out, length);
    kernel(state, AEAD_CRYPT | AEAD_MAC_IN | AEAD_FINISH, 0, out, out, length);
    release(state);
    release(in);
    release(out);
  }
}

static void blocks(blocks_kernel *kernel) {
  struct aes *aes = (struct aes *)secret(sizeof *aes);
  for (size_t length = 0; length <= 600; length++) {
    uint8_t *in = secret(length), *out = secret(length);
    aes->key_length = 16 + 8 * (length % 3);
    for (int operation = AES_KEY; operation <= AES_CTR; operation++) {
      if (length % 16 == 0 || operation == AES_KEY || operation == AES_CTR) {
        kernel(aes, operation, in, out, length);
        kernel(aes, operation, out, out, length);
      }
    }
    release(in);
    release(out);
  }
  release(aes);
}

static void polyval(void) {
  for (size_t length = 0; length <= 320; length += 16) {
    uint8_t *state = secret(32), *in = secret(length);
    polyval_clmul(state, false, in, length);
    polyval_clmul(state, true, in, length);
    release(state);
    release(in);
  }
}

static void sponge(absorb_kernel *kernel) {
  for (size_t rate = 0; rate <= 168; rate += 8) {
    uint8_t *state = secret(200), *in = secret(3 * rate);
    kernel(state, rate, in, 3);
    release(state);
    release(in);
  }
}

static uint64_t *secret_words(size_t count) {
  uint64_t *words = malloc(8 * count);
  for (size_t i = 0; i < count; i++) words[i] = (uint64_t)rand() << 33 | rand();
  VALGRIND_MAKE_MEM_UNDEFINED(words, 8 * count);
  return words;
}

static void sponges(permute_kernel *kernel) {
  for (size_t count = 0; count <= 17; count++) {
    uint8_t *states = secret(200 * count);
    kernel(states, count);
    release(states);
  }
}

static void nodes(nodes_kernel *kernel) {
  for (size_t count = 0; count <= 33; count++) {
    uint8_t *chunks = secret(1024 * count), *pairs = secret(64 * count), *out = secret(32 * count);
    kernel(true, UINT32_MAX - 3, chunks, count, out);
    kernel(false, 0, pairs, count, out);
    release(chunks);
    release(pairs);
    release(out);
  }
}

// Zeros, so that no sum overflows, but secret all the same.
static int32_t *secret_polynomials(size_t count) {
  int32_t *coefficients = calloc(256 * count, sizeof *coefficients);
  VALGRIND_MAKE_MEM_UNDEFINED(coefficients, 256 * count * sizeof *coefficients);
  return coefficients;
}

static void polynomials(ntt_kernel *ntt, matrix_kernel *multiply) {
  struct ring *ring = calloc(1, sizeof *ring);
  int32_t *matrix = secret_polynomials(6), *vector = secret_polynomials(2);
  int32_t *product = secret_polynomials(3);
  for (ring->piece = 1; ring->piece <= 2; ring->piece++) {
    ntt(false, vector, 2, ring);
    multiply(product, matrix, vector, 3, 2, ring);
    ntt(true, product, 3, ring);
  }
  free(ring);
  free(matrix);
  free(vector);
  free(product);
}

static void packing(void) {
  int32_t *vector = secret_polynomials(2);
  for (int width = 1; width <= 20; width++) {
    uint8_t *packed = secret(2 * 32 * width);
    unpack_avx512(vector, 2, width, packed);
    if (width >= 3) pack_avx512(vector, 2, width, packed);
    release(packed);
  }
  free(vector);
}

// Its input is public, so this checks bounds alone.
static void sampling(void) {
  int32_t *matrix = secret_polynomials(1);
  for (int32_t start = 0; start <= 256; start++) {
    struct ring ring = {.q = start % 2 ? 3329 : 8380417, .piece = 1 + start % 2};
    uint8_t *block = secret(168);
    VALGRIND_MAKE_MEM_DEFINED(block, 168);
    sample_var_time_avx512(matrix, (int32_t[]){start}, block, 1, &ring);
    release(block);
  }
  free(matrix);
}

static void curve(curve_kernel *kernel) {
  size_t table_words = 0;
#define FIND(each, words) table_words += kernel == each ? words : 0;
  CURVE_KERNELS(FIND)
  bool has_ladder = kernel == curve25519_adx || kernel == curve25519_ifma;
  int last_operation = has_ladder ? CURVE_LADDER : CURVE_INVERT;
  struct curve *io = (struct curve *)secret(sizeof *io);
  uint64_t *table = secret_words(table_words);
  for (int operation = CURVE_TABULATE; operation <= last_operation; operation++) {
    io->b[0] |= 1;  // CURVE_INVERT's modulus is odd.
    kernel(operation, io, table, table);
    if (operation != CURVE_TABULATE) kernel(operation, io, table, NULL);
  }
  free(table);
  release(io);
}

static void power(power_kernel *kernel) {
  for (int words = 16; words <= POWER_WORDS; words += words < 32 ? 8 : 16) {
    uint64_t *modulus = secret_words(words), *r_squared = secret_words(words);
    uint64_t *x = secret_words(words), *y = secret_words(words);
    uint8_t *exponent = secret(9);
    struct power jobs[] = {{modulus, r_squared, x, exponent}, {modulus, r_squared, y, exponent}};
    kernel(POWER_PREPARE, words, 64 * words - alignment, jobs, 1);
    kernel(POWER_SECRET, words, 72, jobs, 1);
    if (words <= 32) kernel(POWER_SECRET, words, 72, jobs, 2);
    jobs->exponent = (uint8_t[]){3, 0, 1};
    kernel(POWER_PUBLIC, words, 17, jobs, 1);
    release(exponent);
    free(modulus);
    free(r_squared);
    free(x);
    free(y);
  }
}

// A table look-up by a secret, which Valgrind must report.
static void leak_by_index(uint8_t *state, const uint8_t *in, size_t length) {
  static volatile uint8_t table[256];
  for (size_t i = 0; i < length; i++) state[0] ^= table[in[i]];
}

// A comparison that stops early, which Valgrind must report.
static void leak_by_branch(uint8_t *state, const uint8_t *in, size_t length) {
  size_t same = 0;
  while (same < length && in[same] == state[0]) same++;
  state[1] = (uint8_t)same;
}

// One byte too far, which AddressSanitizer must report.
static void overrun(uint8_t *state, const uint8_t *in, size_t length) { state[0] = in[length]; }

static bool available(const char *name, uint32_t needed) {
  // Valgrind runs ADX, but leaves it out of CPUID.
  bool present = ((cpu_features() | (RUNNING_ON_VALGRIND ? ADX : 0)) & needed) == needed;
  printf("%-60s %s\n", name, present ? "checking" : "NOT CHECKED: no such instructions here");
  return present;
}

#define EXERCISE(needed, call)  \
  if (available(#call, needed)) \
    for (alignment = 0; alignment < alignments; alignment++) call

// For the build over plain C: Valgrind has no AVX-512, and the sanitizers do not see masked
// accesses.
static void exercise_avx512(void) {
  const uint32_t all = AES | PCLMUL | AVX2 | BMI2;
  EXERCISE(all, aead(gcm_avx512));
  EXERCISE(all, blocks(blocks_avx512));
  EXERCISE(all, aead(chacha20_poly1305_avx512));
  EXERCISE(all, sponge(keccak_avx512));
  EXERCISE(all, sponges(keccak_each_avx512));
  EXERCISE(all, nodes(blake3_avx512));
  EXERCISE(all, polynomials(ntt_avx512, matrix_product_avx512));
  EXERCISE(all, packing());
  EXERCISE(all, sampling());
  alignments = least(alignments, 2);  // These copy their few bytes of input first, and are slow.
  EXERCISE(all, curve(p224_ifma));
  EXERCISE(all, curve(p256_ifma));
  EXERCISE(all, curve(p384_ifma));
  EXERCISE(all, curve(p521_ifma));
  EXERCISE(all, curve(k256_ifma));
  EXERCISE(all, curve(curve25519_ifma));
  EXERCISE(all, power(power_ifma));
}

int main(int count, char **arguments) {
  if (RUNNING_ON_VALGRIND) alignments = 2;
  if (count > 1 && !strcmp(arguments[1], "plain")) {
    alignments = RUNNING_ON_VALGRIND ? 1 : 2;
    exercise_avx512();
    return 0;
  }
  if (count > 1) {
    const char *control = arguments[1];
    compress(!strcmp(control, "index")    ? leak_by_index
             : !strcmp(control, "branch") ? leak_by_branch
                                          : overrun,
             32, 64);
    return 0;
  }
  EXERCISE(SSE41 | SHA, compress(sha1_shani, 20, 64));
  EXERCISE(SSE41 | SHA, compress(sha256_shani, 32, 64));
  EXERCISE(AVX2 | BMI2, compress(sha512_avx2, 64, 128));
  EXERCISE(SSE41 | SHA, pbkdf2(sha256_shani, 32, 64));
  EXERCISE(AVX2 | BMI2, pbkdf2(sha512_avx2, 64, 128));
  EXERCISE(SSE41 | AES | PCLMUL, aead(gcm_aesni));
  EXERCISE(AVX2 | VAES | VPCLMUL, aead(gcm_vaes));
  EXERCISE(SSE41 | AES | PCLMUL, blocks(blocks_aesni));
  EXERCISE(AVX2 | VAES | VPCLMUL, blocks(blocks_vaes));
  EXERCISE(AVX2 | BMI2, aead(chacha20_poly1305_avx2));
  EXERCISE(SSE41 | AES | PCLMUL, polyval());
  EXERCISE(BMI2, sponge(keccak_bmi));
  EXERCISE(AVX2 | BMI2, sponges(keccak_each_avx2));
  EXERCISE(AVX2, nodes(blake3_avx2));
  EXERCISE(AVX2, polynomials(ntt_avx2, matrix_product_avx2));
  EXERCISE(AVX2 | BMI2 | ADX, curve(p256_adx));
  EXERCISE(AVX2 | BMI2 | ADX, curve(p384_adx));
  EXERCISE(AVX2 | BMI2 | ADX, curve(curve25519_adx));
  EXERCISE(AVX2 | BMI2 | ADX, power(power_adx));
  return 0;
}
