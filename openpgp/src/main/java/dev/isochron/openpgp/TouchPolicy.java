package dev.isochron.openpgp;

/** Whether a key waits for the card's button. Only a factory reset undoes a fixed policy. */
public enum TouchPolicy {
  OFF,
  ON,
  FIXED,
  /** One touch serves for a few seconds. A YubiKey extension, as is the next. */
  CACHED,
  CACHED_FIXED
}
