// ChaCha20-Poly1305, RFC 8439 §2.8, for any vector width. The including file gives:
// - absorb, which is poly_absorb or a faster twin;
// - crypt_most, which does the steps on as much of the text as suits it, and says how much.

// What lasts from one call to the next.
struct saved {
  struct poly mac;
  uint8_t s[16];
  uint8_t counter_and_nonce[16];
};

INLINE void use_stream(struct chacha *c, struct poly *mac, int steps, const uint8_t *stream,
                       const uint8_t *in, uint8_t *out, size_t length) {
  if (steps & AEAD_MAC_IN) absorb(mac, in, length);
  xor_bytes(out, in, stream, length);
  if (steps & AEAD_MAC_OUT) absorb(mac, out, length);
  advance(c, length);
}

INLINE void chacha20_poly1305(struct aead *state, int steps, size_t associated_length,
                              const uint8_t *in, uint8_t *out, size_t length) {
  struct saved saved;
  memcpy(&saved, state->opaque, sizeof saved);
  struct chacha c = {{load128("expand 32-byte k"), load128(state->key), load128(state->key + 16),
                      load128(steps & AEAD_START ? state->first_block : saved.counter_and_nonce)}};
  uint8_t stream[256];
  if (steps & AEAD_START) {
    four_blocks_avx2(&c, stream);
    advance(&c, 64);
    poly_start(&saved.mac, stream);
    memcpy(saved.s, stream + 16, 16);
  }
  absorb(&saved.mac, state->associated, associated_length);
  if (!(steps & AEAD_CRYPT)) {
    absorb(&saved.mac, in, length);
  } else if (steps & AEAD_START && length <= sizeof stream - 64) {
    use_stream(&c, &saved.mac, steps, stream + 64, in, out, length);
  } else {
    size_t done = crypt_most(&c, &saved.mac, steps, in, out, length);
    for (; done < length; done += sizeof stream) {
      four_blocks_avx2(&c, stream);
      use_stream(&c, &saved.mac, steps, stream, in + done, out + done,
                 least(length - done, sizeof stream));
    }
  }
  if (steps & AEAD_FINISH) {
    absorb(&saved.mac, state->lengths_then_tag, 16);
    poly_finish(&saved.mac, saved.s, state->lengths_then_tag);
    wipe(&saved, sizeof saved);
  }
  store128(saved.counter_and_nonce, c.row[3]);
  memcpy(state->opaque, &saved, sizeof saved);
  wipe(&saved, sizeof saved);
  wipe(&c, sizeof c);
  wipe(stream, sizeof stream);
}
