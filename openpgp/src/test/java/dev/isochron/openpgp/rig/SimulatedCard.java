package dev.isochron.openpgp.rig;

import static dev.isochron.openpgp.rig.StatusWord.require;

import dev.isochron.engine.core.Bytes;
import dev.isochron.openpgp.rig.CardModel.Trait;
import dev.isochron.testkit.VirtualReader;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bouncycastle.crypto.InvalidCipherTextException;

/**
 * An OpenPGP card, from the specification 3.4, with the traits of a {@link CardModel}. Section
 * numbers are the specification's.
 */
public final class SimulatedCard implements VirtualReader.Chip {
  public static final String PIN = "123456";
  public static final String ADMIN_PIN = "12345678";
  private static final HexFormat HEX = HexFormat.of();

  private final String serial;
  private final Map<Integer, byte[]> objects = new HashMap<>();
  private final SimulatedKey[] keys = new SimulatedKey[3];
  private CardModel model;
  public volatile SimulatedPins pins;
  public volatile SimulatedTransport transport;
  public volatile byte[] signatureCertificate;

  /** Spoils the results of the private keys. */
  public volatile UnaryOperator<byte[]> fault;

  /** Statuses that commands get in place of being run, by their instruction and parameters. */
  public final Map<Integer, Integer> failing = new ConcurrentHashMap<>();

  public volatile int badDataStatus;
  public volatile boolean strays;
  public volatile boolean terminated;
  public volatile int resets;
  private int occurrence;
  private boolean selected;
  private int signatures;
  private int strayByte;

  SimulatedCard(CardModel model, String serial) {
    this.serial = serial;
    become(model);
  }

  public synchronized String id() {
    return model.manufacturer + ":" + serial;
  }

  public boolean isUnlocked() {
    return !pins.verified.isEmpty();
  }

  /** Turns into a new card of that model, which spares the wait for the reader to notice one. */
  synchronized void become(CardModel newModel) {
    model = newModel;
    transport = new SimulatedTransport(model);
    fault = UnaryOperator.identity();
    failing.clear();
    badDataStatus = 0x6a80;
    strays = model.has(Trait.STRAY_BYTE);
    selected = false;
    factory();
  }

  private void factory() {
    objects.clear();
    for (int i = 0; i < 3; i++) {
      keys[i] = new SimulatedKey(model, model.algorithms(i).get(0));
      forgetLabel(i);
      if (model.has(Trait.BUTTON)) {
        objects.put(0xd6 + i, HEX.parseHex("0020"));
      }
    }
    Stream.of(0x5b, 0x5e, 0x5f50, 0x5f2d).forEach(tag -> objects.put(tag, Bytes.EMPTY));
    objects.put(0x5f35, new byte[] {'9'});
    pins = new SimulatedPins(model);
    objects.put(0xf9, pins.kdf());
    signatureCertificate = Bytes.EMPTY;
    signatures = 0;
    terminated = false;
  }

  /** Erases a slot's fingerprint and time. */
  public synchronized void forgetLabel(int slot) {
    objects.put(0xc7 + slot, new byte[20]);
    objects.put(0xce + slot, new byte[4]);
  }

  /** The key stays, but is said to be of this kind. */
  public synchronized void describeKeyAs(int slot, String attributes) {
    objects.put(0xc1 + slot, HEX.parseHex(attributes));
  }

  @Override
  public byte[] atr() {
    byte[] atr = HEX.parseHex("3bda18ff81b1fe751f03" + CardModel.MODERN.history + "00");
    IntStream.range(1, atr.length - 1).forEach(i -> atr[atr.length - 1] ^= atr[i]);
    return atr;
  }

  @Override
  public synchronized void reset() {
    resets++;
    selected = false;
    pins.verified.clear();
    transport.reset();
  }

  @Override
  public synchronized byte[] answer(byte[] raw) {
    return transport.answer(
        raw,
        (instruction, parameters, data) -> {
          try {
            return execute(instruction, parameters, data);
          } catch (InvalidCipherTextException | RuntimeException badData) {
            throw new StatusWord(badDataStatus);
          }
        });
  }

  /** §7.2. */
  private byte[] execute(int instruction, int parameters, byte[] data)
      throws StatusWord, InvalidCipherTextException {
    if (instruction == 0xa4) {
      select(parameters, data);
    }
    require(selected, 0x6d00);
    int failure = failing.getOrDefault(instruction << 16 | parameters, 0);
    require(failure == 0, failure);
    require(
        !terminated || instruction == 0x44, model.has(Trait.TERMINATED_IS_6985) ? 0x6985 : 0x6285);
    switch (instruction) {
      case 0xa4 -> {}
      case 0xca -> {
        require(
            !model.has(Trait.TOUCH_ONLY_IN_6E) || parameters < 0xd6 || parameters > 0xd8, 0x6a88);
        return get(parameters);
      }
      case 0x47 -> {
        return keyPair(parameters, slot(data[0]));
      }
      case 0x2a, 0x88 -> {
        return fault.apply(operate(instruction == 0x88 ? 2 : parameters == 0x9e9a ? 0 : 1, data));
      }
      case 0x20 -> pins.verify(parameters, data);
      case 0xa5 -> { // In the form of YubiKeys up to 5.4.3.
        require(
            model.has(Trait.CERTIFICATES) && HEX.formatHex(data).equals("0660045c027f21"), 0x6a80);
        occurrence = parameters >> 8;
      }
      case 0x24 -> pins.change(parameters, data, keyCount() > 0);
      case 0x2c -> pins.reset(parameters, data);
      case 0xda -> put(parameters, data);
      case 0xdb -> importKey(data);
      case 0xe6 -> {
        require(pins.allowsTermination(), 0x6982);
        terminated = true;
      }
      case 0x44 -> {
        if (terminated) {
          factory();
        }
      }
      default -> throw new StatusWord(0x6d00);
    }
    return Bytes.EMPTY;
  }

  private void select(int parameters, byte[] data) throws StatusWord {
    require(
        parameters >> 8 == 4
            && data.length >= 6
            && HEX.formatHex(get(0x4f)).startsWith(HEX.formatHex(data)),
        0x6a82);
    selected = true;
    if (model.has(Trait.SELECT_LOGS_OUT)) {
      pins.verified.clear();
    }
  }

  /** §4.4.1. */
  private byte[] get(int tag) throws StatusWord {
    boolean old = model.version.startsWith("02");
    boolean button = model.has(Trait.BUTTON);
    return switch (tag) {
      case 0x4f ->
          HEX.parseHex("d27600012401" + model.version + model.manufacturer + serial + "0000");
      case 0x5f52 -> HEX.parseHex(model.history);
      case 0x7f66 -> HEX.parseHex("0202080002020800");
      case 0x7f21 ->
          model.has(Trait.CERTIFICATES) && occurrence == 2 ? signatureCertificate : Bytes.EMPTY;
      case 0x7f74 -> HEX.parseHex(button ? "810120" : "810100");
      case 0x65 -> members(0x5b, 0x5f2d, 0x5f35);
      case 0x6e ->
          tlv(
              0x6e,
              old ? members(0x4f, 0x5f52, 0x73) : members(0x4f, 0x5f52, 0x7f66, 0x7f74, 0x73));
      case 0x73 ->
          Bytes.concat(
              members(0xc0, 0xc1, 0xc2, 0xc3, 0xc4, 0xc5, 0xc6, 0xcd),
              button ? members(0xd6, 0xd7, 0xd8) : Bytes.EMPTY);
      case 0x7a -> tlv(0x93, HEX.parseHex("%06x".formatted(signatures)));
      case 0xc0 -> HEX.parseHex(old ? "34000000080008000800" : "35000000000000ff0000");
      case 0xc1, 0xc2, 0xc3 -> objects.getOrDefault(tag, attributes(keys[tag - 0xc1]));
      case 0xc4 -> pins.status();
      case 0xc5 -> Bytes.concat(get(0xc7), get(0xc8), get(0xc9));
      case 0xc6 -> new byte[60];
      case 0xcd -> Bytes.concat(get(0xce), get(0xcf), get(0xd0));
      case 0xfa -> {
        require(!old, 0x6a88);
        yield algorithmList();
      }
      default -> Optional.ofNullable(objects.get(tag)).orElseThrow(() -> new StatusWord(0x6a88));
    };
  }

  /** The stray byte changes with each reading. It is never FF, which has a meaning. */
  private byte[] attributes(SimulatedKey key) {
    strayByte = (strayByte + 37) % 0xff;
    return HEX.parseHex(
        key.attributes + (strays && !key.isRsa() ? "%02x".formatted(strayByte) : ""));
  }

  private byte[] algorithmList() {
    boolean faulty = model.has(Trait.FAULTY_ALGORITHM_LIST);
    byte[] list = Bytes.EMPTY;
    for (int slot = 0; slot < 3; slot++) {
      for (String each : model.algorithms(slot)) {
        String shown = faulty ? each.replace("122b06", "162b06") : each;
        list = Bytes.concat(list, tlv(0xc1 + slot, HEX.parseHex(shown)));
      }
    }
    byte[] padded = tlv(0xfa, Arrays.copyOf(list, list.length + 2));
    return faulty ? Arrays.copyOf(padded, padded.length - 2) : list;
  }

  private byte[] members(int... tags) throws StatusWord {
    byte[] all = Bytes.EMPTY;
    for (int tag : tags) {
      all = Bytes.concat(all, tlv(tag, get(tag)));
    }
    return all;
  }

  /** On every model, as on a Nitrokey 3, setting a slot's algorithm deletes its key. */
  private void put(int tag, byte[] value) throws StatusWord {
    pins.requireLogin(0x83);
    if (tag >= 0xc1 && tag <= 0xc3) {
      require(model.algorithms(tag - 0xc1).contains(HEX.formatHex(value)), 0x6a80);
      delete(tag - 0xc1, HEX.formatHex(value));
      objects.remove(tag);
    } else if (tag == 0xd3) {
      pins.set(SimulatedPins.CODE, value);
    } else {
      require(objects.containsKey(tag), 0x6a88);
      objects.put(tag, value);
    }
  }

  private long keyCount() {
    return Stream.of(keys).filter(SimulatedKey::isPresent).count();
  }

  private void delete(int slot, String attributes) {
    if (model.has(Trait.KEYS_UNDER_PINS) && keys[slot].isPresent() && keyCount() == 1) {
      pins.forgetUserPin(true);
    }
    keys[slot] = new SimulatedKey(model, attributes);
  }

  private void replace(int slot, SimulatedKey key) {
    delete(slot, key.attributes);
    keys[slot] = key;
    signatures = slot == 0 ? 0 : signatures;
    if (model.has(Trait.KEYS_UNDER_PINS)) {
      pins.forgetUserPin(false);
    }
  }

  private static int slot(byte template) {
    return List.of(0xb6, 0xb8, 0xa4).indexOf(template & 0xff);
  }

  private byte[] keyPair(int parameters, int slot) throws StatusWord {
    if (parameters == 0x8000) {
      pins.requireLogin(0x83);
      SimulatedKey key = new SimulatedKey(model, keys[slot].attributes);
      key.generate();
      replace(slot, key);
    }
    require(keys[slot].isPresent(), 0x6a88);
    return keys[slot].publicKey();
  }

  /** §4.4.3.12. */
  private void importKey(byte[] data) throws StatusWord {
    pins.requireLogin(0x83);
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
    SimulatedKey key = new SimulatedKey(model, keys[slot].attributes);
    require(!values.hasRemaining() && key.load(parts), 0x6a80);
    replace(slot, key);
  }

  private byte[] operate(int slot, byte[] data) throws StatusWord, InvalidCipherTextException {
    pins.requireLogin(slot == 0 ? 0x81 : 0x82);
    require(keys[slot].isPresent(), 0x6a88);
    if (slot == 0) {
      signatures++;
      pins.verified.removeIf(login -> login == 0x81 && model.has(Trait.PIN_FOR_EVERY_SIGNATURE));
    }
    if (slot != 1) {
      return keys[slot].sign(data);
    }
    if (keys[1].isRsa()) {
      require(data[0] == 0 && data.length == keys[1].rsaBits() / 8 + 1, 0x6a80);
      return keys[1].pkcs1(false, Arrays.copyOfRange(data, 1, data.length));
    }
    return keys[1].agree(enter(enter(enter(ByteBuffer.wrap(data), "a6"), "7f49"), "86").array());
  }

  private static ByteBuffer enter(ByteBuffer in, String tag) throws StatusWord {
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
