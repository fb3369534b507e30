package dev.isochron.conformance.openpgp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.conformance.support.VirtualReader;
import dev.isochron.engine.core.Bytes;
import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.smartcardio.CommandAPDU;
import org.bouncycastle.crypto.InvalidCipherTextException;
import org.bouncycastle.crypto.digests.SHA256Digest;

/**
 * An OpenPGP card, from the specification 3.4. Section numbers are its own. There are two models: a
 * modern one, with extended APDUs, Curve25519 and a button; and a plain one, with short APDUs,
 * chaining, the KDF, a PIN for every signature, and the fullest import formats.
 */
final class SimulatedCard implements VirtualReader.Chip {
  static final String PIN = "123456";
  static final String ADMIN_PIN = "12345678";
  private static final HexFormat HEX = HexFormat.of();
  private static final int KDF_COUNT = 70_000;

  private static final class Status extends Exception {
    private static final long serialVersionUID = 1;
    final int word;

    Status(int word) {
      this.word = word;
    }
  }

  private final boolean modern;
  private final String serial;
  private final Map<Integer, byte[]> objects = new HashMap<>();
  private final SimulatedKey[] keys = new SimulatedKey[3];

  /** The user's PIN, the resetting code and the admin PIN, and their attempts. */
  private final byte[][] pins = new byte[3][];

  final int[] attempts = new int[3];
  volatile int pinsSeen;
  volatile byte[] signatureCertificate = Bytes.EMPTY;
  private int occurrence;
  private final Set<Integer> verified = new HashSet<>();
  private final ByteArrayOutputStream chained = new ByteArrayOutputStream();
  private ByteBuffer pending = ByteBuffer.allocate(0);
  private boolean selected;
  private boolean terminated;
  private int signatures;

  SimulatedCard(boolean modern, String serial) {
    this.modern = modern;
    this.serial = serial;
    factory();
  }

  String id() {
    return "FFFE:" + serial;
  }

  synchronized boolean isUnlocked() {
    return !verified.isEmpty();
  }

  synchronized void factory() {
    objects.clear();
    for (int i = 0; i < 3; i++) {
      keys[i] = new SimulatedKey();
      keys[i].become(algorithms(i).get(0));
      objects.put(0xc7 + i, new byte[20]);
      objects.put(0xce + i, new byte[4]);
      if (modern) {
        objects.put(0xd6 + i, HEX.parseHex("0020"));
      }
    }
    Stream.of(0x5b, 0x5e, 0x5f50, 0x5f2d).forEach(tag -> objects.put(tag, Bytes.EMPTY));
    objects.put(0x5f35, new byte[] {'9'});
    pins[0] = stored(PIN, 0x84);
    pins[2] = stored(ADMIN_PIN, 0x86);
    byte[] kdf =
        HEX.parseHex(
            "8101038201088304%08x8408%s8508%s8608%s"
                .formatted(KDF_COUNT, "84".repeat(8), "85".repeat(8), "86".repeat(8)));
    objects.put(
        0xf9,
        modern
            ? HEX.parseHex("810100")
            : Bytes.concat(kdf, tlv(0x87, pins[0]), tlv(0x88, pins[2])));
    System.arraycopy(new int[] {3, 0, 3}, 0, attempts, 0, 3);
    signatures = 0;
    terminated = false;
    verified.clear();
  }

  /** §4.3.2. */
  private byte[] stored(String pin, int salt) {
    if (modern) {
      return pin.getBytes(UTF_8);
    }
    byte[] unit = (String.valueOf((char) salt).repeat(8) + pin).getBytes(ISO_8859_1);
    SHA256Digest digest = new SHA256Digest();
    IntStream.range(0, KDF_COUNT).forEach(i -> digest.update(unit[i % unit.length]));
    byte[] hash = new byte[32];
    digest.doFinal(hash, 0);
    return hash;
  }

  private List<String> algorithms(int slot) {
    String nist = (slot == 1 ? "12" : "13") + SimulatedKey.P_256;
    return modern
        ? List.of(
            SimulatedKey.RSA_2048, nist, slot == 1 ? SimulatedKey.X25519 : SimulatedKey.ED25519)
        : List.of("010800002003", nist + "ff");
  }

  private String history() {
    return "0031c573c001" + (modern ? "40" : "80") + "059000";
  }

  @Override
  public byte[] atr() {
    byte[] atr = HEX.parseHex("3bda18ff81b1fe751f03" + history() + "00");
    IntStream.range(1, atr.length - 1).forEach(i -> atr[atr.length - 1] ^= atr[i]);
    return atr;
  }

  @Override
  public synchronized void reset() {
    selected = false;
    verified.clear();
    chained.reset();
  }

  @Override
  public synchronized byte[] answer(byte[] raw) {
    CommandAPDU command = new CommandAPDU(raw);
    try {
      require(modern || raw.length <= 5 || raw[4] != 0, 0x6700);
      require(command.getCLA() == 0 || (command.getCLA() == 0x10 && !modern), 0x6e00);
      if (command.getINS() != 0xc0) {
        chained.writeBytes(command.getData());
        if (command.getCLA() == 0x10) {
          return HEX.parseHex("9000");
        }
        byte[] data = chained.toByteArray();
        chained.reset();
        pending =
            ByteBuffer.wrap(
                execute(command.getINS(), command.getP1() << 8 | command.getP2(), data));
      }
      byte[] part =
          new byte[Math.min(pending.remaining(), command.getNe() == 0 ? 256 : command.getNe())];
      pending.get(part);
      int status =
          pending.hasRemaining() ? 0x6100 | (Math.min(pending.remaining(), 256) & 0xff) : 0x9000;
      return Bytes.concat(part, HEX.parseHex("%04x".formatted(status)));
    } catch (Status status) {
      return HEX.parseHex("%04x".formatted(status.word));
    } catch (InvalidCipherTextException | RuntimeException badData) {
      return HEX.parseHex("6a80");
    }
  }

  private static void require(boolean condition, int status) throws Status {
    if (!condition) {
      throw new Status(status);
    }
  }

  /** §7.2. */
  private byte[] execute(int instruction, int parameters, byte[] data)
      throws Status, InvalidCipherTextException {
    if (instruction == 0xa4) {
      require(
          parameters >> 8 == 4
              && data.length >= 6
              && HEX.formatHex(get(0x4f)).startsWith(HEX.formatHex(data)),
          0x6a82);
      selected = true;
      require(!terminated, 0x6285);
      return Bytes.EMPTY;
    }
    require(selected, 0x6d00);
    require(!terminated || instruction == 0x44, 0x6285);
    switch (instruction) {
      case 0xca -> {
        return get(parameters);
      }
      case 0x47 -> {
        return keyPair(parameters, slot(data[0]));
      }
      case 0x2a, 0x88 -> {
        return operate(instruction == 0x88 ? 2 : parameters == 0x9e9a ? 0 : 1, data);
      }
      case 0x20 -> verify(parameters, data);
      case 0xa5 -> { // In the form of those YubiKeys too.
        require(modern && HEX.formatHex(data).equals("0660045c027f21"), 0x6a80);
        occurrence = parameters >> 8;
      }
      case 0x24 -> replacePin(parameters == 0x83 ? 2 : 0, parameters == 0x83 ? 2 : 0, data);
      case 0x2c -> resetPin(parameters, data);
      case 0xda -> put(parameters, data);
      case 0xdb -> importKey(data);
      case 0xe6 -> {
        require(verified.contains(0x83) || attempts[2] == 0, 0x6982);
        terminated = true;
      }
      case 0x44 -> {
        if (terminated) {
          factory();
        }
      }
      default -> throw new Status(0x6d00);
    }
    return Bytes.EMPTY;
  }

  /** §4.4.1. */
  private byte[] get(int tag) throws Status {
    return switch (tag) {
      case 0x4f -> HEX.parseHex("d276000124010304fffe" + serial + "0000");
      case 0x5f52 -> HEX.parseHex(history());
      case 0x7f66 -> HEX.parseHex("0202080002020800");
      case 0x7f21 -> occurrence == 2 ? signatureCertificate : Bytes.EMPTY;
      case 0x7f74 -> HEX.parseHex(modern ? "810120" : "810100");
      case 0x65 -> members(0x5b, 0x5f2d, 0x5f35);
      case 0x6e -> tlv(0x6e, members(0x4f, 0x5f52, 0x7f66, 0x7f74, 0x73));
      case 0x73 ->
          Bytes.concat(
              members(0xc0, 0xc1, 0xc2, 0xc3, 0xc4, 0xc5, 0xc6, 0xcd),
              modern ? members(0xd6, 0xd7, 0xd8) : Bytes.EMPTY);
      case 0x7a -> tlv(0x93, HEX.parseHex("%06x".formatted(signatures)));
      case 0xc0 -> HEX.parseHex("35000000000000ff0000");
      case 0xc1, 0xc2, 0xc3 -> HEX.parseHex(keys[tag - 0xc1].attributes);
      case 0xc4 ->
          new byte[] {
            (byte) (modern ? 1 : 0),
            127,
            127,
            127,
            (byte) attempts[0],
            (byte) attempts[1],
            (byte) attempts[2]
          };
      case 0xc5 -> Bytes.concat(get(0xc7), get(0xc8), get(0xc9));
      case 0xc6 -> new byte[60];
      case 0xcd -> Bytes.concat(get(0xce), get(0xcf), get(0xd0));
      case 0xfa -> algorithmList();
      default -> Optional.ofNullable(objects.get(tag)).orElseThrow(() -> new Status(0x6a88));
    };
  }

  /**
   * The modern card has two faults of some YubiKeys: X25519 is called EdDSA, and the length is
   * over.
   */
  private byte[] algorithmList() {
    byte[] list =
        Bytes.concat(
            IntStream.range(0, 3)
                .boxed()
                .flatMap(
                    slot ->
                        algorithms(slot).stream()
                            .map(
                                each ->
                                    tlv(
                                        0xc1 + slot,
                                        HEX.parseHex(each.replace("122b06", "162b06")))))
                .toArray(byte[][]::new));
    byte[] padded = tlv(0xfa, Arrays.copyOf(list, list.length + 2));
    return modern ? Arrays.copyOf(padded, padded.length - 2) : list;
  }

  private byte[] members(int... tags) throws Status {
    byte[] all = Bytes.EMPTY;
    for (int tag : tags) {
      all = Bytes.concat(all, tlv(tag, get(tag)));
    }
    return all;
  }

  private void put(int tag, byte[] value) throws Status {
    require(verified.contains(0x83), 0x6982);
    if (tag >= 0xc1 && tag <= 0xc3) {
      require(algorithms(tag - 0xc1).contains(HEX.formatHex(value)), 0x6a80);
      keys[tag - 0xc1].become(HEX.formatHex(value));
    } else if (tag == 0xd3) {
      pins[1] = value;
      attempts[1] = 3;
    } else {
      require(objects.containsKey(tag), 0x6a88);
      objects.put(tag, value);
    }
  }

  private void check(int pin, byte[] offered) throws Status {
    pinsSeen++;
    require(attempts[pin] > 0, 0x6983);
    boolean right = Arrays.equals(pins[pin], offered);
    attempts[pin] = right ? 3 : attempts[pin] - 1;
    require(right, modern ? 0x63c0 | attempts[pin] : 0x6982);
  }

  private void verify(int parameters, byte[] data) throws Status {
    int reference = parameters & 0xff;
    int pin = reference == 0x83 ? 2 : 0;
    if (parameters >> 8 == 0xff) {
      verified.remove(reference);
    } else if (data.length == 0) {
      require(verified.contains(reference), 0x63c0 | attempts[pin]);
    } else {
      verified.remove(reference);
      check(pin, data);
      verified.add(reference);
    }
  }

  private void replacePin(int proof, int pin, byte[] both) throws Status {
    require(attempts[proof] > 0, 0x6983);
    check(proof, Arrays.copyOf(both, pins[proof].length));
    pins[pin] = Arrays.copyOfRange(both, pins[proof].length, both.length);
    attempts[pin] = 3;
  }

  private void resetPin(int parameters, byte[] data) throws Status {
    if (parameters == 0x0081) {
      replacePin(1, 0, data);
    } else {
      require(parameters == 0x0281 && verified.contains(0x83), 0x6982);
      pins[0] = data;
      attempts[0] = 3;
    }
  }

  private static int slot(byte template) {
    return List.of(0xb6, 0xb8, 0xa4).indexOf(template & 0xff);
  }

  private byte[] keyPair(int parameters, int slot) throws Status {
    if (parameters == 0x8000) {
      require(verified.contains(0x83), 0x6982);
      keys[slot].generate();
      signatures = slot == 0 ? 0 : signatures;
    }
    require(keys[slot].isPresent(), 0x6a88);
    return keys[slot].publicKey();
  }

  /** §4.4.3.12. */
  private void importKey(byte[] data) throws Status {
    require(verified.contains(0x83), 0x6982);
    ByteBuffer list = enter(ByteBuffer.wrap(data), "4d");
    int slot = slot(list.get());
    require(list.get() == 0, 0x6a80);
    ByteBuffer headers = enter(list, "7f48");
    ByteBuffer values = enter(list, "5f48");
    Map<Integer, byte[]> parts = new HashMap<>();
    while (headers.hasRemaining()) {
      int tag = headers.get() & 0xff;
      parts.put(tag, take(values, length(headers)));
    }
    require(!values.hasRemaining() && keys[slot].load(parts), 0x6a80);
    signatures = slot == 0 ? 0 : signatures;
  }

  private byte[] operate(int slot, byte[] data) throws Status, InvalidCipherTextException {
    require(verified.contains(slot == 0 ? 0x81 : 0x82), 0x6982);
    require(keys[slot].isPresent(), 0x6a88);
    if (slot == 0) {
      signatures++;
      verified.removeIf(reference -> reference == 0x81 && !modern);
    }
    if (slot != 1) {
      return keys[slot].sign(data);
    }
    if (keys[1].isRsa()) {
      require(data[0] == 0 && data.length == 257, 0x6a80);
      return keys[1].pkcs1(false, Arrays.copyOfRange(data, 1, data.length));
    }
    return keys[1].agree(enter(enter(enter(ByteBuffer.wrap(data), "a6"), "7f49"), "86").array());
  }

  private static ByteBuffer enter(ByteBuffer in, String tag) throws Status {
    require(HEX.formatHex(take(in, tag.length() / 2)).equals(tag), 0x6a80);
    return ByteBuffer.wrap(take(in, length(in)));
  }

  private static int length(ByteBuffer in) {
    int first = in.get() & 0xff;
    return first < 0x80 ? first : new BigInteger(1, take(in, first - 0x80)).intValue();
  }

  private static byte[] take(ByteBuffer in, int count) {
    byte[] bytes = new byte[count];
    in.get(bytes);
    return bytes;
  }

  static byte[] tlv(int tag, byte[] value) {
    String length =
        value.length < 128
            ? "%02x".formatted(value.length)
            : value.length < 256
                ? "81%02x".formatted(value.length)
                : "82%04x".formatted(value.length);
    return Bytes.concat(HEX.parseHex("%02x".formatted(tag) + length), value);
  }
}
