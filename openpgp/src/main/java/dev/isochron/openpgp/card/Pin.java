package dev.isochron.openpgp.card;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.core.Utf8;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.kdf.CostLimit;
import dev.isochron.engine.kdf.StringToKey;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.base.SecretSource;
import java.io.IOException;
import java.security.UnrecoverableKeyException;
import java.util.List;

/** A PIN on its way to a card. Closing wipes it. */
record Pin(PinKind kind, char[] digits, boolean fromAPerson) implements AutoCloseable {
  static final int KDF = 0xf9;
  private static final int HAS_KDF = 0x01;

  /** Before the card is held, since a person may take a while. */
  static Pin ask(SecretSource source, PinKind kind, Card card) throws IOException {
    String warning =
        source.isInteractive()
            ? card.use("tell its status", session -> warning(session.counters(), kind))
            : "";
    return new Pin(
        kind, source.get(kind.title + " of card " + card.id() + warning), source.isInteractive());
  }

  private static String warning(PinCounters counters, PinKind kind) {
    PinKind atRisk = counters.atRisk(kind);
    String whose = atRisk == kind ? "" : ", if it is the user's PIN too";
    return switch (counters.of(atRisk)) {
      case 1 -> " (last attempt" + whose + "!)";
      case 2 -> " (2 attempts remain" + whose + ")";
      default -> "";
    };
  }

  /** The KDF's settings, §4.3.2; none if it is off. */
  static List<Tlv> kdf(Session session) throws IOException {
    List<Tlv> settings =
        session.has(HAS_KDF) ? Tlv.flatten(session.link.getSurely(KDF)) : List.of();
    return Tlv.number(Tlv.find(settings, 0x81), 0, 1) == 0 ? List.of() : settings;
  }

  /** As the card takes it. One of a length that no PIN can have is refused here, at no cost. */
  byte[] encode(Session session) throws IOException {
    List<Tlv> kdf = kdf(session);
    int longest =
        kdf.isEmpty()
            ? (int) Tlv.number(session.get(Session.PIN_STATUS), kind.counter - 3, 1) & 0x7f
            : 127;
    byte[] plain = Utf8.encode(digits);
    if (plain.length < kind.shortest || plain.length > longest) {
      Secrets.wipe(plain);
      throw wrong(
          "The "
              + kind.title
              + " of card "
              + session.id()
              + " has "
              + kind.shortest
              + " to "
              + longest
              + " bytes. This one does not, and was not sent");
    }
    if (kdf.isEmpty()) {
      return plain;
    }
    try {
      return hash(plain, kdf);
    } finally {
      Secrets.wipe(plain);
    }
  }

  private byte[] hash(byte[] plain, List<Tlv> kdf) throws RefusedException {
    long hash = Tlv.number(Tlv.find(kdf, 0x82), 0, 1);
    long count = Tlv.number(Tlv.find(kdf, 0x83), 0, 4);
    if (Tlv.number(Tlv.find(kdf, 0x81), 0, 1) != 3
        || (hash != 8 && hash != 10)
        || count > 1 << 30) {
      throw new RefusedException(
          "The card hashes its PINs in a way that the specification does not have, or more than 1"
              + " GiB over");
    }
    try {
      CostLimit.WORK.check(count, 1);
    } catch (BadInputException e) {
      throw new RefusedException("The card's hashing of PINs is refused. " + e.getMessage(), e);
    }
    HashAlgorithm algorithm = hash == 8 ? HashAlgorithm.SHA_256 : HashAlgorithm.SHA_512;
    byte[] salt = Tlv.find(kdf, kind.saltTag);
    return StringToKey.derive(
        algorithm,
        plain,
        salt.length > 0 ? salt : Tlv.find(kdf, PinKind.USER.saltTag),
        (int) count,
        algorithm.length());
  }

  static RefusedException wrong(String message) {
    return new RefusedException(message, new UnrecoverableKeyException(message));
  }

  @Override
  public void close() {
    Secrets.wipe(digits);
  }

  @Override
  public String toString() {
    return "a " + kind.title;
  }
}
