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
  VPCLMUL = 256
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
aead_kernel gcm_aesni, gcm_vaes, chacha20_poly1305_avx2;

// Twins of BlockCipher, for AES. Only CTR takes a partial block.
enum aes_operation { AES_KEY, AES_ENCRYPT, AES_DECRYPT, AES_CBC_ENCRYPT, AES_CBC_DECRYPT, AES_CTR };

struct aes {
  uint8_t chain[16];
  uint8_t key[32];
  uint8_t key_length;
  uint8_t unused[15];
  uint8_t forward[15 * 16], backward[15 * 16];
};

typedef void blocks_kernel(struct aes *aes, int operation, uint8_t *data, size_t length);
blocks_kernel blocks_aesni, blocks_vaes;

// Twin of Polyval.Routine, for whole blocks. The state is the key and then the sum.
void polyval_clmul(uint8_t state[32], bool reversed, const uint8_t *in, size_t length);

// Twin of Keccak.absorb. With a rate of zero it only permutes.
void keccak_bmi(uint8_t *state, size_t rate, const uint8_t *in, size_t blocks);

// Twin of Keccak.permuteEach.
void keccak_avx2(uint8_t *states, size_t count);

// Twin of Transforms, for 256 coefficients. Both arguments are aligned for their words.
struct ring {
  int32_t q, q_inverse, inverse_scale, piece;
  int32_t zetas[256 + 8];  // Whole vectors are read, so there is room after the last.
};

void ntt_avx2(bool inverse, int32_t *coefficients, const struct ring *ring);

// Twin of Inverter, for numbers of 4 or 6 words.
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
  uint8_t a[48], b[48], x[48], y[48];
};

// Tables are aligned for words. Their lengths, in words, which Java asks for:
enum { P256_TABLE = 52 * 16 * 8, P384_TABLE = 77 * 16 * 12, CURVE25519_TABLE = 52 * 16 * 12 };

typedef void curve_kernel(int operation, struct curve *io, const void *base_table, void *table);
curve_kernel p256_adx, p384_adx, curve25519_adx;

// Twin of Exponentiation, for numbers of 16, 24, 32, 48 or 64 words. The modulus is followed by
// R^2 modulo it, which POWER_PREPARE writes. The result replaces x.
enum power_operation { POWER_PREPARE, POWER_SECRET, POWER_PUBLIC };
enum { POWER_WORDS = 64 };

// The exponent is little-endian. For POWER_PREPARE, the bits are those of the modulus.
void power_adx(int operation, int words, uint64_t *modulus, uint64_t *x, const uint8_t *exponent,
               int bits);

#endif
