package dev.isochron.openpgp.packet;

import org.bouncycastle.bcpg.sig.KeyFlags;

/** What a key's flags allow (RFC 9580 §5.2.3.29). */
public enum Use {
  CERTIFY(KeyFlags.CERTIFY_OTHER),
  SIGN(KeyFlags.SIGN_DATA),
  ENCRYPT(KeyFlags.ENCRYPT_COMMS | KeyFlags.ENCRYPT_STORAGE),
  AUTHENTICATE(KeyFlags.AUTHENTICATION);

  private final int flags;

  Use(int flags) {
    this.flags = flags;
  }

  /** Any one of these bits allows it. */
  public int flags() {
    return flags;
  }
}
