// The native methods of dev.isochron.kernels.Native. They find memory and call a kernel.
#include <jni.h>

#include "kernels.h"

#define NATIVE(type, name) JNIEXPORT type JNICALL Java_dev_isochron_kernels_Native_##name
#define CONTEXT JNIEnv *env, UNUSED jclass native

// A byte array, or else the address of a direct buffer that Java keeps reachable, with an offset.
struct memory {
  jbyteArray array;
  jlong position;
  uint8_t *pinned;
};

static inline uint8_t *bytes(struct memory m) {
  return m.array ? m.pinned + m.position : (uint8_t *)m.position;
}

static inline int32_t *ints(struct memory m) { return (int32_t *)m.pinned; }

static inline void unpin(JNIEnv *env, struct memory *all, int count) {
  while (count-- > 0) {
    if (all[count].array)
      (*env)->ReleasePrimitiveArrayCritical(env, all[count].array, all[count].pinned, 0);
  }
}

// On failure nothing stays pinned, and the JVM has an OutOfMemoryError ready.
static inline bool pin(JNIEnv *env, struct memory *all, int count) {
  for (int i = 0; i < count; i++) {
    if (all[i].array &&
        !(all[i].pinned = (*env)->GetPrimitiveArrayCritical(env, all[i].array, NULL))) {
      unpin(env, all, i);
      return false;
    }
  }
  return true;
}

NATIVE(jint, cpuFeatures)(UNUSED CONTEXT) { return (jint)cpu_features(); }

NATIVE(jlong, address)(CONTEXT, jobject buffer) {
  return (jlong)(*env)->GetDirectBufferAddress(env, buffer);
}

// These tables are in the order of the constants in Native.
static compress_kernel *const COMPRESS[] = {sha1_shani, sha256_shani, sha512_avx2};
static aead_kernel *const AEAD[] = {gcm_aesni, gcm_vaes, gcm_avx512, chacha20_poly1305_avx2,
                                    chacha20_poly1305_avx512};
static blocks_kernel *const BLOCKS[] = {blocks_aesni, blocks_vaes, blocks_avx512};

NATIVE(void, compressWithin)(CONTEXT, jint kernel, jbyteArray state, jint offset, jint length) {
  struct memory m[] = {{state, 0, NULL}};
  if (!pin(env, m, 1)) return;
  COMPRESS[kernel](m->pinned, m->pinned + offset, length);
  unpin(env, m, 1);
}

NATIVE(void, compress)
(CONTEXT, jint kernel, jbyteArray state, jbyteArray in, jlong position, jint length) {
  struct memory m[] = {{state, 0, NULL}, {in, position, NULL}};
  if (!pin(env, m, 2)) return;
  COMPRESS[kernel](m->pinned, bytes(m[1]), length);
  unpin(env, m, 2);
}

NATIVE(void, pbkdf2)
(CONTEXT, jint kernel, jint block_length, jbyteArray io, jint digest_length, jint rounds) {
  struct memory m[] = {{io, 0, NULL}};
  if (!pin(env, m, 1)) return;
  pbkdf2_sse(COMPRESS[kernel], block_length, (struct pbkdf2 *)m->pinned, digest_length, rounds);
  unpin(env, m, 1);
}

NATIVE(void, aeadWithin)
(CONTEXT, jint kernel, jbyteArray state, jint steps, jint associated_length, jint length) {
  struct memory m[] = {{state, 0, NULL}};
  if (!pin(env, m, 1)) return;
  uint8_t *text = m->pinned + sizeof(struct aead);
  AEAD[kernel]((struct aead *)m->pinned, steps, associated_length, text, text, length);
  unpin(env, m, 1);
}

NATIVE(void, aead)
(CONTEXT, jint kernel, jbyteArray state, jint steps, jint associated_length, jbyteArray in,
 jlong in_position, jbyteArray out, jlong out_position, jint length) {
  // The output is released last, in case the JVM gave copies of one array for both.
  struct memory m[] = {{state, 0, NULL}, {out, out_position, NULL}, {in, in_position, NULL}};
  if (!pin(env, m, 3)) return;
  AEAD[kernel]((struct aead *)m->pinned, steps, associated_length, bytes(m[2]), bytes(m[1]),
               length);
  unpin(env, m, 3);
}

NATIVE(void, aes)
(CONTEXT, jint kernel, jbyteArray state, jint operation, jbyteArray data, jint offset,
 jint length) {
  struct memory m[] = {{state, 0, NULL}, {data, offset, NULL}};
  if (!pin(env, m, 2)) return;
  BLOCKS[kernel]((struct aes *)m->pinned, operation, bytes(m[1]), bytes(m[1]), length);
  unpin(env, m, 2);
}

NATIVE(void, aesAcross)
(CONTEXT, jint kernel, jbyteArray state, jint operation, jbyteArray in, jlong in_position,
 jbyteArray out, jlong out_position, jint length) {
  struct memory m[] = {{state, 0, NULL}, {out, out_position, NULL}, {in, in_position, NULL}};
  if (!pin(env, m, 3)) return;
  BLOCKS[kernel]((struct aes *)m->pinned, operation, bytes(m[2]), bytes(m[1]), length);
  unpin(env, m, 3);
}

NATIVE(void, polyval)
(CONTEXT, jlongArray state, jboolean reversed, jbyteArray in, jint offset, jint length) {
  struct memory m[] = {{state, 0, NULL}, {in, offset, NULL}};
  if (!pin(env, m, 2)) return;
  polyval_clmul(m->pinned, reversed, bytes(m[1]), length);
  unpin(env, m, 2);
}

NATIVE(void, keccak)
(CONTEXT, jboolean avx512, jbyteArray state, jint rate, jbyteArray in, jint offset, jint blocks) {
  struct memory m[] = {{state, 0, NULL}, {in, offset, NULL}};
  if (!pin(env, m, 2)) return;
  (avx512 ? keccak_avx512 : keccak_bmi)(m->pinned, rate, bytes(m[1]), blocks);
  unpin(env, m, 2);
}

NATIVE(void, keccakEach)(CONTEXT, jboolean avx512, jbyteArray states, jint count) {
  struct memory m[] = {{states, 0, NULL}};
  if (!pin(env, m, 1)) return;
  (avx512 ? keccak_each_avx512 : keccak_each_avx2)(m->pinned, count);
  unpin(env, m, 1);
}

// With no input array, the input is in the output's.
NATIVE(void, blake3)
(CONTEXT, jboolean avx512, jboolean chunks, jlong number, jbyteArray in, jint in_offset, jint count,
 jbyteArray out, jint out_offset) {
  struct memory m[] = {{out, out_offset, NULL}, {in, in_offset, NULL}};
  if (!pin(env, m, 2)) return;
  const uint8_t *from = in ? bytes(m[1]) : m->pinned + in_offset;
  (avx512 ? blake3_avx512 : blake3_avx2)(chunks, number, from, count, bytes(m[0]));
  unpin(env, m, 2);
}

NATIVE(void, ntt)
(CONTEXT, jboolean avx512, jboolean inverse, jintArray vector, jint count, jintArray ring) {
  struct memory m[] = {{vector, 0, NULL}, {ring, 0, NULL}};
  if (!pin(env, m, 2)) return;
  (avx512 ? ntt_avx512 : ntt_avx2)(inverse, ints(m[0]), count, (struct ring *)m[1].pinned);
  unpin(env, m, 2);
}

NATIVE(void, matrixProduct)
(CONTEXT, jboolean avx512, jintArray product, jintArray matrix, jintArray vector, jint rows,
 jint columns, jintArray ring) {
  struct memory m[] = {{product, 0, NULL}, {matrix, 0, NULL}, {vector, 0, NULL}, {ring, 0, NULL}};
  if (!pin(env, m, 4)) return;
  matrix_kernel *kernel = avx512 ? matrix_product_avx512 : matrix_product_avx2;
  kernel(ints(m[0]), ints(m[1]), ints(m[2]), rows, columns, (struct ring *)m[3].pinned);
  unpin(env, m, 4);
}

NATIVE(void, sampleVarTime)
(CONTEXT, jintArray matrix, jintArray counts, jbyteArray blocks, jint streams, jintArray ring) {
  struct memory m[] = {{matrix, 0, NULL}, {counts, 0, NULL}, {blocks, 0, NULL}, {ring, 0, NULL}};
  if (!pin(env, m, 4)) return;
  sample_var_time_avx512(ints(m[0]), ints(m[1]), m[2].pinned, streams, (struct ring *)m[3].pinned);
  unpin(env, m, 4);
}

NATIVE(void, pack)(CONTEXT, jintArray vector, jint count, jint width, jbyteArray out, jint offset) {
  struct memory m[] = {{vector, 0, NULL}, {out, offset, NULL}};
  if (!pin(env, m, 2)) return;
  pack_avx512(ints(m[0]), count, width, bytes(m[1]));
  unpin(env, m, 2);
}

NATIVE(void, unpack)
(CONTEXT, jintArray vector, jint count, jint width, jbyteArray in, jint offset) {
  struct memory m[] = {{vector, 0, NULL}, {in, offset, NULL}};
  if (!pin(env, m, 2)) return;
  unpack_avx512(ints(m[0]), count, width, bytes(m[1]));
  unpin(env, m, 2);
}

#define CURVE(kernel, table_words) {kernel, table_words},
static const struct {
  curve_kernel *run;
  jint table_words;
} CURVES[] = {CURVE_KERNELS(CURVE)};

NATIVE(jint, tableWords)(UNUSED JNIEnv *env, UNUSED jclass native, jint kernel) {
  return CURVES[kernel].table_words;
}

NATIVE(void, curve)
(CONTEXT, jint kernel, jint operation, jbyteArray io, jlongArray base_table, jlongArray table) {
  struct memory m[] = {{io, 0, NULL}, {base_table, 0, NULL}, {table, 0, NULL}};
  if (!pin(env, m, 3)) return;
  CURVES[kernel].run(operation, (struct curve *)m->pinned, m[1].pinned, m[2].pinned);
  unpin(env, m, 3);
}

// This may take milliseconds, so it works on a copy and pins nothing. Each job is four numbers.
NATIVE(void, power)
(CONTEXT, jboolean ifma, jint operation, jint words, jint bits, jbyteArray io, jint count) {
  uint64_t copy[4 * POWER_WORDS];
  struct power jobs[2];
  for (int i = 0; i < count; i++) {
    uint64_t *job = copy + 4 * words * i;
    jobs[i] = (struct power){job, job + words, job + 2 * words, (uint8_t *)(job + 3 * words)};
  }
  (*env)->GetByteArrayRegion(env, io, 0, 32 * words * count, (jbyte *)copy);
  (ifma ? power_ifma : power_adx)(operation, words, bits, jobs, count);
  (*env)->SetByteArrayRegion(env, io, 0, 32 * words * count, (jbyte *)copy);
  wipe(copy, sizeof copy);
}
