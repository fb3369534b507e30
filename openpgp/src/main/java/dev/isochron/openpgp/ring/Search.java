package dev.isochron.openpgp.ring;

import dev.isochron.openpgp.bc.ParsedKey;
import dev.isochron.openpgp.packet.SignaturePacket;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the component of a certificate that a signature is over, with bounded {@link Effort}. */
final class Search {
  /** No algorithm's signature is as short, so that each has paid for one try where it stands. */
  private static final int SHORTEST_VALUE = 32;

  /** Only a photograph is longer than this, with its primary key. */
  private static final int USUAL_SUBJECT = 1 << 13;

  private final List<Component> components;

  /** To run out of this loses a signature that whoever flooded the certificate could have cut. */
  private final Effort helpful;

  /** To run out of this may hide a revocation that someone else has appended. */
  private final Effort needed;

  Search(List<Component> components, long bytes) {
    this.components = components;
    helpful = Effort.within(bytes);
    needed = Effort.within(bytes);
  }

  /** Whether every revocation that is as its maker wrote it has been found. */
  boolean isComplete() {
    return !needed.isSpent();
  }

  @Nullable Component forBinding(SignaturePacket signature, Component place, ParsedKey issuer) {
    if (signature.value().length < SHORTEST_VALUE) {
      return null;
    }
    return isOverItsPlace(signature, place, issuer)
        ? place
        : byDigest(signature, components, List.of(issuer), helpful);
  }

  /**
   * @param bound the primary key, and the components that it has bound
   * @param named the one of the issuers that it names, or else the primary key
   * @param thorough whether to try user IDs even if the start of the digest speaks against them
   */
  @Nullable Component forRevocation(
      SignaturePacket signature,
      Component place,
      List<Component> bound,
      ParsedKey named,
      List<ParsedKey> issuers,
      boolean thorough) {
    if (signature.value().length < SHORTEST_VALUE) {
      return null;
    }
    if (isOverItsPlace(signature, place, named)) {
      return place;
    }
    Component found = byDigest(signature, bound, List.of(named), needed);
    if (found == null) {
      found = byDigest(signature, components, issuers, helpful);
    }
    // The start of the digest is not signed, so it may have been changed.
    for (int i = 0; found == null && i < bound.size() && helpful.affordsGlance(); i++) {
      Component other = bound.get(i);
      if ((thorough || other.key() != null) && isOver(signature, other, issuers, helpful)) {
        found = other;
      }
    }
    return found;
  }

  private boolean isOverItsPlace(SignaturePacket signature, Component place, ParsedKey issuer) {
    return place.admits(signature)
        && (place.subjectLength() <= USUAL_SUBJECT || helpful.affordsHash(signature, place))
        && issuer.signed(signature, place.subject(signature.version()));
  }

  private static @Nullable Component byDigest(
      SignaturePacket signature, List<Component> among, List<ParsedKey> issuers, Effort effort) {
    for (int i = 0; i < among.size() && !effort.isSpent(); i++) {
      Component other = among.get(i);
      if (effort.seemsToCover(signature, other) && isOver(signature, other, issuers, effort)) {
        return other;
      }
    }
    return null;
  }

  private static boolean isOver(
      SignaturePacket signature, Component component, List<ParsedKey> issuers, Effort effort) {
    return component.admits(signature)
        && issuers.stream()
            .takeWhile(
                issuer ->
                    effort.affordsHash(signature, component) && effort.affordsVerifying(signature))
            .anyMatch(issuer -> issuer.signed(signature, component.subject(signature.version())));
  }
}
