package dev.isochron.openpgp;

/** What a key's flags allow (RFC 9580 §5.2.3.29). */
public enum KeyUse {
  CERTIFY,
  SIGN,
  /** For communications, for storage, or for both. */
  ENCRYPT,
  AUTHENTICATE
}
