package dev.isochron.openpgp.card;

import dev.isochron.engine.core.Bytes;
import dev.isochron.openpgp.OpenPgpException;
import java.io.IOException;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The OpenPGP application of a card that is held. Closing it logs out, and lets the card go. */
final class Session implements AutoCloseable {
  static final int VERIFY = 0x20;
  private static final int SELECT = 0xa4;
  private static final byte[] APPLICATION = Bytes.hex("d27600012401");

  // Data objects, §4.4.1.
  private static final int IDENTIFIER = 0x4f;
  private static final int HISTORICAL_BYTES = 0x5f52;
  private static final int APPLICATION_DATA = 0x6e;
  private static final int LENGTH_LIMITS = 0x7f66;
  static final int CAPABILITIES = 0xc0;
  static final int PIN_STATUS = 0xc4;

  final Link link;
  private final byte[] history;
  private final List<Tlv> data;
  private final Set<PinKind> verified = EnumSet.noneOf(PinKind.class);

  private Session(Link link) throws IOException {
    this.link = link;
    history = link.get(HISTORICAL_BYTES);
    link.allow(capabilitiesIn(history));
    data = Tlv.flatten(link.ask(0xca, APPLICATION_DATA, Bytes.EMPTY));
    if (get(IDENTIFIER).length != 16) {
      throw new OpenPgpException("The card's answer is malformed");
    }
    if (get(IDENTIFIER)[6] < 3) {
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
      link.send(SELECT, 0x0400, APPLICATION);
      session = new Session(link);
    } catch (Link.Refusal refusal) {
      if (refusal.status == 0x6285) {
        throw refusal;
      }
    } finally {
      if (session == null) {
        link.close();
      }
    }
    return session;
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

  /** From the application data, as it was when the session began. Empty if absent. */
  byte[] get(int tag) {
    return Tlv.find(data, tag);
  }

  String id() {
    HexFormat hex = HexFormat.of().withUpperCase();
    return hex.formatHex(get(IDENTIFIER), 8, 10) + ":" + hex.formatHex(get(IDENTIFIER), 10, 14);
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

  void noteVerified(PinKind kind) {
    verified.add(kind);
  }

  /** Else the next program could use the keys with no PIN. Cards before 3.1 need a reset for it. */
  @Override
  public void close() {
    try {
      for (PinKind kind : verified) {
        link.send(VERIFY, 0xff00 | kind.reference, Bytes.EMPTY);
      }
    } catch (IOException e) {
      link.resetOnClose();
    } finally {
      link.close();
    }
  }
}
