package dev.isochron.openpgp.card;

import java.io.IOException;

/** A status other than success, §7.9. */
final class Refusal extends IOException {
  private static final long serialVersionUID = 1;
  final int status;

  Refusal(int status) {
    super(String.format("%s (status %04X)", meaning(status), status));
    this.status = status;
  }

  /** A wrong or missing PIN, with the attempts that remain. */
  boolean isAboutThePin() {
    return status >> 4 == 0x63c;
  }

  /** The length or the chaining, which another form of the same command may get past. */
  boolean isAboutTheForm() {
    return status == 0x6700 || status == 0x6e00 || status >> 8 == 0x68 || status >> 8 == 0x6c;
  }

  /** Whether the card says that it has no such object, and not that it failed to read it. */
  boolean meansAbsent() {
    return status == 0x6a88 || status == 0x6a82 || status == 0x6a86 || status == 0x6b00;
  }

  private static String meaning(int status) {
    return switch (status) {
      case 0x6285 -> "it is terminated; finish its reset with isochron card factory-reset";
      case 0x6600, 0x6982 -> "it wanted a touch, or forbids this";
      case 0x6700 -> "the data has the wrong length";
      case 0x6883, 0x6884 -> "it does not take a command in pieces";
      case 0x6983 -> "the PIN is blocked";
      case 0x6985 -> "its conditions of use are not met, such as a touch";
      case 0x6a80 -> "it does not accept the data";
      case 0x6a82, 0x6a88 -> "it has no such key or setting";
      case 0x6b00, 0x6a86, 0x6d00, 0x6e00 -> "it does not have this command";
      default -> "it failed";
    };
  }
}
