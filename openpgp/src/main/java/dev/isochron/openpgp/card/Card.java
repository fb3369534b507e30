package dev.isochron.openpgp.card;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.engine.core.Bytes;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.base.SecretSource;
import java.io.IOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One card, by its identifier, in whichever reader has it. It is held only within {@link #use}. */
public record Card(String id) {
  static final int NAME = 0x5b;
  static final int URL = 0x5f50;
  private static final int CARDHOLDER = 0x65;
  private static final int CERTIFICATE = 0x7f21;
  private static final int SELECT_DATA = 0xa5;
  private static final int SECURITY_SUPPORT = 0x7a;
  private static final int SIGNATURE_COUNT = 0x93;

  interface Work<T> {
    T run(Session session) throws IOException;
  }

  /**
   * Takes FFFE:12345678, in any case, with or without the colon; or GnuPG's whole application ID.
   */
  public static Card named(String identifier) throws RefusedException {
    Matcher parts =
        Pattern.compile(
                "(?:D27600012401....(?=.{16}$))?(\\p{XDigit}{4})[: ]?(\\p{XDigit}{8})(?:0000)?")
            .matcher(identifier.strip().toUpperCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new RefusedException(
          "A card's identifier is its manufacturer and serial number in hex, such as"
              + " FFFE:12345678");
    }
    return new Card(parts.group(1) + ":" + parts.group(2));
  }

  /** Looks afresh each time. With no card to show, a card that could not be reached is an error. */
  public static List<Card> present() throws IOException {
    List<Card> cards = new ArrayList<>();
    List<String> troubles = new ArrayList<>();
    Readers.LOCK.lock();
    try {
      search(session -> !cards.add(new Card(session.id())), troubles);
    } finally {
      Readers.LOCK.unlock();
    }
    if (cards.isEmpty() && !troubles.isEmpty()) {
      throw new RefusedException("No OpenPGP card can be reached" + String.join("", troubles));
    }
    return cards;
  }

  public static Card only() throws IOException {
    List<Card> cards = present();
    if (cards.size() != 1) {
      throw new RefusedException(
          cards.isEmpty()
              ? "No OpenPGP card is present"
              : "Several cards are present; name one of " + cards.stream().map(Card::id).toList());
    }
    return cards.get(0);
  }

  /** Returns the first session that is wanted, still open. */
  private static @Nullable Session search(Predicate<Session> wanted, List<String> troubles)
      throws IOException {
    for (String reader : readers()) {
      try {
        Session session = open(reader);
        if (session != null && wanted.test(session)) {
          return session;
        } else if (session != null) {
          session.close();
        }
      } catch (Readers.LinkException | Session.Terminated | RefusedException e) {
        boolean taken = "SCARD_E_SHARING_VIOLATION".equals(e.getMessage());
        troubles.add(
            ". In "
                + reader
                + ": "
                + (taken
                    ? "another program holds the card. For GnuPG, put pcsc-shared in scdaemon.conf"
                    : e.getMessage()));
      }
    }
    return null;
  }

  static List<String> readers() throws IOException {
    try {
      return Readers.names();
    } catch (Readers.LinkException e) {
      throw new RefusedException(
          Pcsc.NO_SERVICE.equals(e.getMessage())
              ? Pcsc.NO_SERVICE
              : "The PC/SC service failed: " + e.getMessage(),
          e);
    }
  }

  static @Nullable Session open(String reader) throws IOException {
    try {
      return Session.in(reader);
    } catch (Readers.LinkException perhapsJustReset) {
      return Session.in(reader);
    }
  }

  /** The task completes "Card X could not ...". */
  <T> T use(String task, Work<T> work) throws IOException {
    Readers.LOCK.lock();
    try {
      List<String> others = new ArrayList<>();
      List<String> troubles = new ArrayList<>();
      Session found =
          search(session -> session.id().equals(id) || !others.add(session.id()), troubles);
      if (found == null) {
        throw new RefusedException(
            "Card "
                + id
                + " is not present"
                + (others.isEmpty() ? "" : "; a different card is: " + String.join(", ", others))
                + String.join("", troubles));
      }
      try (found) {
        return work.run(found);
      }
    } catch (Refusal | Readers.LinkException e) {
      throw new RefusedException("Card " + id + " could not " + task + ": " + e.getMessage(), e);
    } finally {
      Readers.LOCK.unlock();
    }
  }

  public Status status() throws IOException {
    return use(
        "tell its status",
        session -> {
          byte[] pins = session.get(Session.PIN_STATUS);
          List<Status.Slot> slots = new ArrayList<>();
          for (KeySlot slot : KeySlot.values()) {
            slots.add(slot.status(session));
          }
          return new Status(
              session.version(),
              new String(Tlv.find(Tlv.flatten(session.link.get(CARDHOLDER)), NAME), ISO_8859_1)
                  .replaceFirst("<<$", "")
                  .replace("<<", ", ")
                  .replace('<', ' '),
              new String(session.link.get(URL), UTF_8),
              session.counters(),
              Tlv.number(
                  Tlv.find(Tlv.flatten(session.link.get(SECURITY_SUPPORT)), SIGNATURE_COUNT), 0, 3),
              Tlv.number(pins, 0, 1) == 0,
              !Pin.kdf(session).isEmpty(),
              List.copyOf(slots));
        });
  }

  /** Spends an attempt if the user's PIN is wrong. */
  public void checkPin(SecretSource source) throws IOException {
    try (Pin pin = Pin.ask(source, PinKind.USER, this)) {
      use(
          "check its PIN",
          session -> {
            PinGuard.verify(session, pin);
            return this;
          });
    }
  }

  /** The X.509 certificate that the card keeps for a slot, in DER; empty if none. §7.2.5. */
  public byte[] certificate(KeySlot slot) throws IOException {
    return use(
        "give its certificate",
        session -> {
          // YubiKeys up to 5.4.3 want the length again.
          for (String selector : List.of("60045c027f21", "0660045c027f21")) {
            try {
              session.link.send(SELECT_DATA, (2 - slot.index) << 8 | 0x04, Bytes.hex(selector));
              return session.link.getLong(CERTIFICATE);
            } catch (Refusal notThisWay) {
              // Before version 3 there is no choosing, and one certificate.
            }
          }
          return slot == KeySlot.AUTHENTICATION ? session.link.getLong(CERTIFICATE) : Bytes.EMPTY;
        });
  }
}
