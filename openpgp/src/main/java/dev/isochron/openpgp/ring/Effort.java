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
  private static final int WITHIN = 8 << 20;

  /** Enough for the revocations of some 1,500 certificates to be tried on each of them. */
  private static final long ACROSS = 1L << 31;

  private static final int GLANCE = 1 << 4;
  private static final int HASH = 1 << 9;

  private long left;

  private Effort(long left) {
    this.left = left;
  }

  /** For a certificate's own signatures. */
  static Effort within(long bytes) {
    return new Effort(WITHIN + PER_BYTE * bytes);
  }

  /** For those that stand elsewhere in a keyring. */
  static Effort across(long bytes) {
    return new Effort(ACROSS + PER_BYTE * bytes);
  }

  /** For work that is done for each of many certificates, where a reserve would add up. */
  static Effort paidBy(long bytes) {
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

  /** A signature grows with its key, as the work does. Each has paid for two tries. */
  boolean affordsVerifying(SignaturePacket signature) {
    return affords((long) PER_BYTE / 2 * signature.value().length);
  }

  /** Into a certificate, where it will pay for work in its turn. */
  boolean affordsTaking(SignaturePacket signature) {
    return affords((long) PER_BYTE * signature.packet().body().length);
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
