// The kernels' entry points. The enumerations and the layout here are mirrored in Java.
#ifndef ISOCHRON_KERNELS_H
#define ISOCHRON_KERNELS_H

#include "common.h"

// In the order of CpuFeature.
enum {
  SSE41 = 1,
  AES = 2,
  PCLMUL = 4,
  SHA = 8,
  AVX2 = 16,
  BMI2 = 32,
  ADX = 64,
  VAES = 128,
  VPCLMUL = 256,
  AVX512 = 512,  // F, BW, DQ, VL and VBMI.
  IFMA = 1024
};

// The features that both the CPU and the operating system support.
uint32_t cpu_features(void);

// Twins of Compression. The state is in the byte order of the hash's output.
typedef void compress_kernel(uint8_t *state, const uint8_t *in, size_t length);
compress_kernel sha1_shani, sha256_shani, sha512_avx2;

// Twin of Compression.iterate, for a digest of whole 32-bit words.
struct pbkdf2 {
  uint8_t keyed[2][64];  // The inner and outer chaining values.
  uint8_t sum[64];
  uint8_t block[128];  // The last U, padded.
};

void pbkdf2_sse(compress_kernel *compress, size_t block_length, struct pbkdf2 *io,
                int digest_length, int rounds);

// Twins of AeadCore. One call does any of these steps, in this order.
enum aead_steps {
  AEAD_KEY = 1,       // Expand the key.
  AEAD_START = 2,     // Begin a message. After this, the staged associated data is authenticated.
  AEAD_CRYPT = 4,     // out = in ^ keystream.
  AEAD_MAC_IN = 8,    // Authenticate in...
  AEAD_MAC_OUT = 16,  // ...or out.
  AEAD_FINISH = 32,   // Authenticate the lengths, and replace them with the tag.
};

struct aead {
  uint8_t first_block[16];
  uint8_t lengths_then_tag[16];
  uint8_t key[32];
  uint8_t key_length;
  uint8_t unused[15];
  uint8_t opaque[560];  // Each kernel's own.
  uint8_t associated[128];
};

// Only a message's last call may have a partial block.
typedef void aead_kernel(struct aead *state, int steps, size_t associated_length, const uint8_t *in,
                         uint8_t *out, size_t length);
aead_kernel gcm_aesni, gcm_vaes, gcm_avx512, chacha20_poly1305_avx2, chacha20_poly1305_avx512;

// Twins of BlockCipher, for AES. Only CTR takes a partial block.
enum aes_operation { AES_KEY, AES_ENCRYPT, AES_DECRYPT, AES_CBC_ENCRYPT, AES_CBC_DECRYPT, AES_CTR };

struct aes {
  uint8_t chain[16];
  uint8_t key[32];
  uint8_t key_length;
  uint8_t unused[15];
  uint8_t forward[15 * 16], backward[15 * 16];
};

typedef void blocks_kernel(struct aes *aes, int operation, const uint8_t *in, uint8_t *out,
                           size_t length);
blocks_kernel blocks_aesni, blocks_vaes, blocks_avx512;

// Twin of Polyval.Routine, for whole blocks. The state is the key and then the sum.
void polyval_clmul(uint8_t state[32], bool reversed, const uint8_t *in, size_t length);

// Twin of Keccak.absorb. With a rate of zero it only permutes.
typedef void absorb_kernel(uint8_t *state, size_t rate, const uint8_t *in, size_t blocks);
absorb_kernel keccak_bmi, keccak_avx512;

// Twin of Keccak.permuteEach.
typedef void permute_kernel(uint8_t *states, size_t count);
permute_kernel keccak_each_avx2, keccak_each_avx512;

// Twin of Blake3Nodes. The output may overlap the input, if it starts at most 32 bytes later.
typedef void nodes_kernel(bool chunks, uint64_t number, const uint8_t *in, size_t count,
                          uint8_t *out);
nodes_kernel blake3_avx2, blake3_avx512;

// Twins of RingRoutines, for so many polynomials of 256 coefficients, aligned for their words.
struct ring {
  int32_t q, q_inverse, inverse_scale, piece;
  int32_t zetas[256 + 16];  // Whole vectors are read, so there is room after the last.
};

typedef void ntt_kernel(bool inverse, int32_t *vector, size_t count, const struct ring *ring);
ntt_kernel ntt_avx2, ntt_avx512;

typedef void matrix_kernel(int32_t *product, const int32_t *matrix, const int32_t *vector,
                           size_t rows, size_t columns, const struct ring *ring);
matrix_kernel matrix_product_avx2, matrix_product_avx512;

// Its time depends on the blocks, which are public.
void sample_var_time_avx512(int32_t *matrix, int32_t *counts, const uint8_t *blocks, size_t streams,
                            const struct ring *ring);

// A field has up to 20 bits; and at least 3, to be packed.
void pack_avx512(const int32_t *vector, size_t count, int width, uint8_t *out);
void unpack_avx512(int32_t *vector, size_t count, int width, const uint8_t *in);

// Twin of Inverter, for numbers of 4, 6 or 9 words.
void inverse_bmi(int words, void *out, const void *x, const void *modulus);

// Twins of PointRoutines and CurveRoutines. G is the point of base_table. Q is (x, y), and comes
// from table unless that is null. A result replaces (x, y).
enum curve_operation {
  CURVE_TABULATE,       // Fill table for Q.
  CURVE_MULTIPLY_BASE,  // [a]G
  CURVE_MULTIPLY,       // [b]Q
  CURVE_COMBINE,        // [a]G + [b]Q
  CURVE_INVERT,         // x = 1/a modulo b
  CURVE_LADDER_BASE,    // Curve25519 only: the u of [a]G...
  CURVE_LADDER,         // ...and of [b]Q, where x is Q's u.
};

// Little-endian numbers, each at the start of its field.
struct curve {
  uint8_t a[72], b[72], x[72], y[72];
};

// Tables are aligned for words. This is their length in words, for a row of 16 entries for every
// five bits of a scalar, in whole groups of four rows.
#define TABLE_WORDS(bits, entry_words) ((bits / 5 / 4 + 1) * 4 * 16 * entry_words)

typedef void curve_kernel(int operation, struct curve *io, const void *base_table, void *table);

// Each curve's kernel and the length of its tables, in the order of CurveKernel.
// clang-format off
#define CURVE_KERNELS(each)                  \
  each(p256_adx, TABLE_WORDS(256, 8))        \
  each(p384_adx, TABLE_WORDS(384, 12))       \
  each(curve25519_adx, TABLE_WORDS(256, 12)) \
  each(p224_ifma, TABLE_WORDS(224, 10))      \
  each(p256_ifma, TABLE_WORDS(256, 10))      \
  each(p384_ifma, TABLE_WORDS(384, 16))      \
  each(p521_ifma, TABLE_WORDS(521, 22))      \
  each(k256_ifma, TABLE_WORDS(256, 10))      \
  each(curve25519_ifma, TABLE_WORDS(255, 15))
// clang-format on
#define DECLARE_CURVE(kernel, table_words) curve_kernel kernel;
CURVE_KERNELS(DECLARE_CURVE)

// Twin of Exponentiation, for numbers of 16, 24, 32, 48 or 64 words. The result replaces x. That of
// POWER_PREPARE is the kernel's own R^2, and its bits are those of the modulus, not the exponent.
enum power_operation { POWER_PREPARE, POWER_SECRET, POWER_PUBLIC };
enum { POWER_WORDS = 64 };

struct power {
  const uint64_t *modulus, *r_squared;
  uint64_t *x;
  const uint8_t *exponent;  // Little-endian.
};

// Takes one job; or, for POWER_SECRET, two of up to 32 words.
typedef void power_kernel(int operation, int words, int bits, struct power *jobs, int count);
power_kernel power_adx, power_ifma;

#endif
