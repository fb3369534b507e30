package dev.isochron.openpgp.ring;

import dev.isochron.openpgp.packet.SignaturePacket;
import java.util.List;

/**
 * What may be spent on finding what signatures are over. Anyone can add both components and
 * signatures to a certificate, and to try each on each would take hours. So each byte of it pays
 * for a fixed amount of work, whose unit is one byte hashed.
 */
final class Effort {
  private static final int PER_BYTE = 1 << 10;

  /** So that a small certificate can be searched whole, in whatever order it comes. */
  private static final int RESERVE = 8 << 20;

  private static final int GLANCE = 1 << 4;
  private static final int HASH = 1 << 9;
  private static final int SHORTEST_VERIFIED = 64;

  /** A certificate takes in revocations from elsewhere of up to so many times its own size. */
  private static final int TAKEN_PER_BYTE = 8;

  private long left;

  private Effort(long left) {
    this.left = left;
  }

  /** For a certificate's own signatures. */
  static Effort within(long bytes) {
    return new Effort(RESERVE + PER_BYTE * bytes);
  }

  /** For those that stand elsewhere. A reserve for each certificate would add up without bound. */
  static Effort across(long bytes) {
    return new Effort(PER_BYTE * bytes);
  }

  /** Whether the signature fits by its type and by the start of its digest, if that is afforded. */
  boolean seemsToCover(SignaturePacket signature, Component component) {
    return affords(GLANCE)
        && component.admits(signature)
        && affordsHash(signature, component)
        && component.seemsCoveredBy(signature);
  }

  boolean seemsToCoverAny(SignaturePacket signature, List<Component> components) {
    return components.stream()
        .takeWhile(each -> !isSpent())
        .anyMatch(each -> seemsToCover(signature, each));
  }

  boolean affordsHash(SignaturePacket signature, Component component) {
    return affords(HASH + component.subjectLength() + signature.packet().body().length);
  }

  /** It costs what the signature itself has paid, since that grows with its key. */
  boolean affordsVerifying(SignaturePacket signature) {
    return affords((long) PER_BYTE * Math.max(SHORTEST_VERIFIED, signature.value().length));
  }

  boolean affordsReading(SignaturePacket signature) {
    return affords(signature.packet().body().length);
  }

  /** Into a certificate, where it will pay for work in its turn. A key may be short and it long. */
  boolean affordsTaking(SignaturePacket signature) {
    return affords((long) PER_BYTE / TAKEN_PER_BYTE * signature.packet().body().length);
  }

  boolean affordsGlance() {
    return affords(GLANCE);
  }

  private boolean affords(long work) {
    left -= work;
    return !isSpent();
  }

  /** From then on, nothing is afforded. */
  boolean isSpent() {
    return left < 0;
  }
}
