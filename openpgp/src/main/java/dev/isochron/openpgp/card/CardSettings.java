package dev.isochron.openpgp.card;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.base.SecretSource;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Changes a card's PINs and settings. */
public record CardSettings(Card card) {
  private static final int CHANGE_PIN = 0x24;
  private static final int RESET_PIN = 0x2c;
  private static final int TERMINATE = 0xe6;
  private static final int RESETTING_CODE = 0xd3;
  private static final int LONGEST_NAME = 39;

  private interface Change {
    void make(Session session) throws IOException;
  }

  private interface WithNewPin {
    void make(Session session, Pin old, byte[] encodedNew) throws IOException;
  }

  /** The old one is checked by itself first: joined to the new, a wrong length would shift that. */
  public void changePin(PinKind kind, SecretSource old, char[] fresh) throws IOException {
    withNewPin(
        kind,
        old,
        kind,
        fresh,
        (session, pin, encodedNew) -> {
          PinGuard.verify(session, pin);
          try {
            sendJoined(session, CHANGE_PIN, kind.reference, pin.encode(session), encodedNew);
          } catch (Refusal refusal) {
            throw session.isGnuk() && kind != PinKind.ADMIN && refusal.status == 0x6985
                ? new RefusedException(
                    "Card "
                        + card.id()
                        + " is a Gnuk. It takes a new PIN only once it has a key, and one of under"
                        + " 8 bytes only once it has an admin PIN",
                    refusal)
                : refusal;
          }
        });
  }

  public void resetPin(SecretSource adminPin, char[] fresh) throws IOException {
    withNewPin(
        PinKind.ADMIN,
        adminPin,
        PinKind.USER,
        fresh,
        (session, admin, encodedNew) -> {
          PinGuard.verify(session, admin);
          session.link.send(RESET_PIN, 0x0281, encodedNew);
        });
  }

  public void resetPinByCode(SecretSource resettingCode, char[] fresh) throws IOException {
    withNewPin(
        PinKind.RESETTING_CODE,
        resettingCode,
        PinKind.USER,
        fresh,
        (session, code, encodedNew) ->
            PinGuard.submit(
                session,
                code,
                encoded -> sendJoined(session, RESET_PIN, 0x0081, encoded, encodedNew)));
  }

  public void setResettingCode(SecretSource adminPin, char[] fresh) throws IOException {
    withNewPin(
        PinKind.ADMIN,
        adminPin,
        PinKind.RESETTING_CODE,
        fresh,
        (session, admin, encodedNew) -> {
          PinGuard.verify(session, admin);
          session.link.put(RESETTING_CODE, encodedNew);
        });
  }

  private void withNewPin(
      PinKind oldKind, SecretSource old, PinKind newKind, char[] fresh, WithNewPin change)
      throws IOException {
    try (Pin pin = Pin.ask(old, oldKind, card)) {
      change(
          "set its " + newKind.title,
          session -> {
            byte[] encodedNew = new Pin(newKind, fresh, false).encode(session);
            try {
              change.make(session, pin, encodedNew);
            } finally {
              Secrets.wipe(encodedNew);
            }
          });
    }
  }

  private static void sendJoined(
      Session session, int instruction, int parameters, byte[] first, byte[] second)
      throws IOException {
    byte[] both = Bytes.concat(first, second);
    try {
      session.link.send(instruction, parameters, both);
    } finally {
      Secrets.wipe(first, both);
    }
  }

  /** §4.4.3.3: Latin-1, with &lt;&lt; after the surname and &lt; for a space. */
  public void setName(String name, SecretSource adminPin) throws IOException {
    String coded =
        java.text.Normalizer.normalize(name, java.text.Normalizer.Form.NFC)
            .strip()
            .replaceFirst(" *, *", "<<")
            .replaceAll(" +", "<");
    if (name.contains("<") || !coded.matches("[!-~\\xa1-\\xff]{0," + LONGEST_NAME + "}")) {
      throw new RefusedException(
          "A card's name has up to " + LONGEST_NAME + " Latin-1 characters, and no <");
    }
    asAdmin(
        "set its name",
        adminPin,
        session -> session.link.put(Card.NAME, coded.getBytes(ISO_8859_1)));
  }

  public void setUrl(String url, SecretSource adminPin) throws IOException {
    byte[] encoded = url.getBytes(UTF_8);
    if (encoded.length > 255 || url.chars().anyMatch(Character::isISOControl)) {
      throw new RefusedException("A card's URL is one line of up to 255 bytes");
    }
    asAdmin("set its URL", adminPin, session -> session.link.put(Card.URL, encoded));
  }

  public void setTouch(KeySlot slot, int policy, SecretSource adminPin) throws IOException {
    int now =
        card.status()
            .slots()
            .get(slot.index)
            .touch()
            .orElseThrow(() -> new RefusedException("Card " + card.id() + " has no button"));
    if (KeySlot.FIXED_TOUCH.contains(now)) {
      throw new RefusedException("That key's touch policy is fixed");
    }
    byte[] setting = {(byte) policy, 0x20}; // 20 is the button.
    asAdmin(
        "set its touch policy",
        adminPin,
        session -> session.link.put(KeySlot.TOUCH + slot.index, setting));
  }

  /** §7.2.16: without the admin PIN, a card is terminated only once its PINs are blocked. */
  public void factoryReset() throws IOException {
    if (TerminatedCard.activateIfMissing(card)) {
      return;
    }
    change(
        "reset itself",
        session -> {
          if (!session.canBeReset()) {
            throw new RefusedException("Card " + card.id() + " has no factory reset");
          }
          // Of a length that the card will count, and not text, so that it is no one's PIN.
          List<Tlv> kdf = Pin.kdf(session);
          byte[] wrong =
              new byte
                  [kdf.isEmpty()
                      ? PinKind.ADMIN.shortest
                      : Tlv.number(Tlv.find(kdf, 0x82), 0, 1) == 8 ? 32 : 64];
          Arrays.fill(wrong, (byte) 0xff);
          for (PinKind kind : List.of(PinKind.SIGNING, PinKind.ADMIN)) {
            for (int left = session.counters().of(kind); left > 0; left--) {
              try {
                session.logins.open(kind, wrong, false);
              } catch (Refusal expected) {
                // That is one attempt fewer.
              }
            }
          }
          session.link.send(TERMINATE, 0, Bytes.EMPTY);
          session.link.send(TerminatedCard.ACTIVATE, 0, Bytes.EMPTY);
        });
  }

  private void asAdmin(String task, SecretSource adminPin, Change change) throws IOException {
    try (Pin admin = Pin.ask(adminPin, PinKind.ADMIN, card)) {
      change(
          task,
          session -> {
            PinGuard.verify(session, admin);
            change.make(session);
          });
    }
  }

  private void change(String task, Change change) throws IOException {
    card.use(
        task,
        session -> {
          change.make(session);
          return this;
        });
  }
}
