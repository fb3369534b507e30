package dev.isochron.openpgp.card;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * The attempts that remain for a card's PINs, §4.4.1.
 *
 * @param mayShare whether the user's PIN may serve as the admin PIN, as it does on a Gnuk that has
 *     none of its own. A wrong admin PIN then counts against the user's. No card tells whether it
 *     is in that mode.
 */
public record PinCounters(int user, int resettingCode, int admin, boolean mayShare) {
  int of(PinKind kind) {
    return switch (kind) {
      case SIGNING, USER -> user;
      case RESETTING_CODE -> resettingCode;
      case ADMIN -> admin;
    };
  }

  /** The PIN that a wrong one of this kind may bring closest to being blocked. */
  PinKind atRisk(PinKind kind) {
    return kind == PinKind.ADMIN && mayShare && user > 0 && user < admin ? PinKind.USER : kind;
  }

  /** The PIN that has lost an attempt, if any has; first, the one that was offered. */
  Optional<PinKind> spentSince(PinCounters before, PinKind offered) {
    return Stream.concat(Stream.of(offered), Stream.of(PinKind.values()))
        .filter(kind -> of(kind) < before.of(kind))
        .findFirst();
  }
}
