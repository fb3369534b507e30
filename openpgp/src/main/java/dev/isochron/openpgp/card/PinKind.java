package dev.isochron.openpgp.card;

/** A card's PINs, §4.3. The user's has one counter, but opens signing and the rest separately. */
public enum PinKind {
  SIGNING("PIN", 0x81, 4, 0x84, 6),
  USER("PIN", 0x82, 4, 0x84, 6),
  RESETTING_CODE("resetting code", 0, 5, 0x85, 8),
  ADMIN("admin PIN", 0x83, 6, 0x86, 8);

  final String title;
  final int reference;

  /** Where the PIN status has its attempts. Its greatest length is three bytes before that. */
  final int counter;

  final int saltTag;
  final int shortest;

  PinKind(String title, int reference, int counter, int saltTag, int shortest) {
    this.title = title;
    this.reference = reference;
    this.counter = counter;
    this.saltTag = saltTag;
    this.shortest = shortest;
  }
}
