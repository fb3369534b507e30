package dev.isochron.openpgp.card;

import dev.isochron.engine.core.Bytes;
import dev.isochron.openpgp.base.RefusedException;
import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The OpenPGP application of a card that is held. Closing it ends the logins that it opened, and
 * lets the card go.
 */
final class Session implements AutoCloseable {
  private static final int SELECT = 0xa4;
  private static final byte[] APPLICATION = Bytes.hex("d27600012401");

  // Data objects, §4.4.1.
  private static final int IDENTIFIER = 0x4f;
  private static final int HISTORICAL_BYTES = 0x5f52;
  private static final int APPLICATION_DATA = 0x6e;
  private static final int LENGTH_LIMITS = 0x7f66;
  static final int CAPABILITIES = 0xc0;
  static final int PIN_STATUS = 0xc4;

  /** The manufacturer's number of the Free Software Initiative of Japan, which makes Gnuk. */
  private static final int FSIJ = 0xf517;

  /** How Gnuk's historical bytes begin, whoever built the token. */
  private static final byte[] GNUK_HISTORY = Bytes.hex("00318473800180");

  /** See {@link TerminatedCard}. */
  static final class Terminated extends IOException {
    private static final long serialVersionUID = 1;

    Terminated() {
      super("the card is terminated; finish its reset with isochron card factory-reset");
    }
  }

  final Link link;
  final Logins logins;
  private final byte[] history;
  private List<Tlv> data;

  private Session(Link link) throws IOException {
    this.link = link;
    logins = new Logins(link);
    history = link.get(HISTORICAL_BYTES);
    link.allow(capabilitiesIn(history));
    data = applicationData(link);
    if (majorVersion() < 3) {
      link.limit(
          (int) Tlv.number(get(CAPABILITIES), 6, 2) + 9, (int) Tlv.number(get(CAPABILITIES), 8, 2));
    } else {
      byte[] limits = get(LENGTH_LIMITS); // Two integers of two bytes.
      link.limit((int) Tlv.number(limits, 2, 2), (int) Tlv.number(limits, 6, 2));
    }
  }

  /** Null if the reader has no OpenPGP card. */
  static @Nullable Session in(String reader) throws IOException {
    Link link = Link.to(reader);
    if (link == null) {
      return null;
    }
    Session session = null;
    try {
      // On some cards SELECT ends every login, so it is sent only if it has to be.
      if (!startsWith(link.get(IDENTIFIER), APPLICATION)) {
        select(link);
      }
      session = new Session(link);
    } catch (Refusal anotherKindOfCard) {
      return null;
    } finally {
      if (session == null) {
        link.close();
      }
    }
    return session;
  }

  /** §7.2.1 has 6285 for a terminated card. Some say 6985. */
  static void select(Link link) throws IOException {
    try {
      link.send(SELECT, 0x0400, APPLICATION);
    } catch (Refusal refusal) {
      throw refusal.status == 0x6285 || refusal.status == 0x6985 ? new Terminated() : refusal;
    }
  }

  private static List<Tlv> applicationData(Link link) throws IOException {
    List<Tlv> data = Tlv.flatten(link.ask(0xca, APPLICATION_DATA, Bytes.EMPTY));
    if (Tlv.find(data, IDENTIFIER).length != 16 || Tlv.find(data, PIN_STATUS).length < 7) {
      throw new RefusedException(
          "The card's answer is malformed: it lacks its identifier or its PINs' counters");
    }
    return data;
  }

  private static boolean startsWith(byte[] bytes, byte[] prefix) {
    return Arrays.equals(Arrays.copyOf(bytes, prefix.length), prefix);
  }

  /** Reads the application data again. */
  void refresh() throws IOException {
    data = applicationData(link);
  }

  /** The historical bytes are a category, compact TLVs, and three bytes of status. */
  private static int capabilitiesIn(byte[] history) {
    for (int at = 1; at + 3 < history.length; at += 1 + (history[at] & 0xf)) {
      if (history[at] == 0x73) {
        return history[at + 3] & 0xff;
      }
    }
    return 0;
  }

  /** From the application data, as it was last read. Empty if absent. */
  byte[] get(int tag) {
    return Tlv.find(data, tag);
  }

  String id() {
    HexFormat hex = HexFormat.of().withUpperCase();
    return hex.formatHex(get(IDENTIFIER), 8, 10) + ":" + hex.formatHex(get(IDENTIFIER), 10, 14);
  }

  int majorVersion() {
    return get(IDENTIFIER)[6];
  }

  String version() {
    return String.format("%x.%x", get(IDENTIFIER)[6], get(IDENTIFIER)[7]);
  }

  /** A bit of the first byte of the extended capabilities, §4.4.3.7. */
  boolean has(int capability) {
    return (Tlv.number(get(CAPABILITIES), 0, 1) & capability) != 0;
  }

  /** §6: a life cycle status of zero means that the card cannot be terminated. */
  boolean canBeReset() {
    return history.length > 3 && history[history.length - 3] != 0;
  }

  /** Gnuk is also the firmware of the Nitrokey Start. */
  boolean isGnuk() {
    return manufacturer() == FSIJ || startsWith(history, GNUK_HISTORY);
  }

  private int manufacturer() {
    return (int) Tlv.number(get(IDENTIFIER), 8, 2);
  }

  /** §4.2.1: the numbers 0000 and FF00 to FFFF name no manufacturer, so the card may be a Gnuk. */
  PinCounters counters() {
    byte[] status = get(PIN_STATUS);
    return new PinCounters(
        status[PinKind.USER.counter] & 0xff,
        status[PinKind.RESETTING_CODE.counter] & 0xff,
        status[PinKind.ADMIN.counter] & 0xff,
        isGnuk() || manufacturer() == 0 || manufacturer() >= 0xff00);
  }

  @Override
  public void close() {
    try {
      if (!logins.closeOurs()) {
        link.resetOnClose();
      }
    } finally {
      link.close();
    }
  }
}
