package dev.isochron.openpgp;

/** The three keys of an OpenPGP card. */
public enum CardSlot {
  SIGNATURE(KeyUse.SIGN),
  DECRYPTION(KeyUse.ENCRYPT),
  AUTHENTICATION(KeyUse.AUTHENTICATE);

  private final KeyUse use;

  CardSlot(KeyUse use) {
    this.use = use;
  }

  /** The flag of the keys that belong in this slot. */
  public KeyUse use() {
    return use;
  }
}
