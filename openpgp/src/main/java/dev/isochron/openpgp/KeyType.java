package dev.isochron.openpgp;

/** The kinds of key that can be generated, in a keyring or on a card. */
public enum KeyType {
  /** Ed25519 for signatures, and X25519 for encryption. */
  CURVE_25519,
  RSA_2048,
  RSA_3072,
  RSA_4096,
  /** ECDSA for signatures, and ECDH for encryption. So too for the next two. */
  P_256,
  P_384,
  P_521
}
