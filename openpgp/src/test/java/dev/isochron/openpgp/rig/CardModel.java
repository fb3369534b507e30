package dev.isochron.openpgp.rig;

import static dev.isochron.openpgp.KeyType.CURVE_25519;
import static dev.isochron.openpgp.KeyType.P_256;
import static dev.isochron.openpgp.KeyType.P_384;
import static dev.isochron.openpgp.KeyType.P_521;
import static dev.isochron.openpgp.KeyType.RSA_2048;
import static dev.isochron.openpgp.KeyType.RSA_3072;

import dev.isochron.openpgp.KeyType;
import java.util.List;
import java.util.Set;

/**
 * What a {@link SimulatedCard} is like. A model that is named for a device has the oddities that
 * its sources or documentation show. Its other traits are spread about so that each gets tested.
 */
@SuppressWarnings("ImmutableEnumChecker") // The collections are unmodifiable.
public enum CardModel {
  MODERN(
      "FFFE",
      "0304",
      "0031c573c00140059000",
      List.of(RSA_2048, P_256, CURVE_25519),
      Trait.BUTTON,
      Trait.CERTIFICATES),
  PLAIN(
      "FFFE",
      "0304",
      "0031c573c00180059000",
      List.of(RSA_2048, P_256),
      Trait.KDF,
      Trait.PIN_FOR_EVERY_SIGNATURE,
      Trait.FULLEST_RSA_IMPORT,
      Trait.IMPORTS_PUBLIC_KEY,
      Trait.WRONG_PIN_IS_6982),
  SMART_PGP(
      "AFAF",
      "0304",
      "00c1c573c001c0059000",
      List.of(RSA_2048, P_256, P_384, P_521),
      Trait.FULLEST_RSA_IMPORT,
      Trait.IMPORTS_PUBLIC_KEY,
      Trait.HALVES_AS_IN_DER,
      Trait.DIGESTS_OF_KNOWN_HASHES,
      Trait.SELECT_LOGS_OUT),
  /** Also the Nitrokey Start. */
  GNUK(
      "FFFE",
      "0200",
      "00318473800180059000",
      List.of(RSA_2048, P_256, CURVE_25519),
      Trait.KEYS_UNDER_PINS,
      Trait.DIGESTS_OF_THE_CURVE,
      Trait.WRONG_PIN_IS_6982,
      Trait.AGREES_ON_A_POINT),
  NITROKEY_3(
      "000F",
      "0304",
      "0031f573c00160059000",
      List.of(RSA_2048, P_256, P_521, CURVE_25519),
      Trait.BUTTON,
      Trait.IMPORTS_PUBLIC_KEY,
      Trait.DIGESTS_OF_THE_CURVE,
      Trait.TERMINATED_IS_6985),
  YUBIKEY_5_2(
      "0006",
      "0304",
      "00730000e0059000",
      List.of(RSA_2048, P_256, CURVE_25519),
      Trait.BUTTON,
      Trait.CERTIFICATES,
      Trait.STRAY_BYTE,
      Trait.FAULTY_ALGORITHM_LIST),
  CANOKEY(
      "F1D0",
      "0304",
      "0031c573c00180059000",
      List.of(RSA_2048, P_256, CURVE_25519),
      Trait.BUTTON,
      Trait.TOUCH_ONLY_IN_6E),
  /** From before the list of algorithms, and before there was a way to log out. */
  VERSION_2(
      "0005",
      "0201",
      "0031c573c00140059000",
      List.of(RSA_2048, RSA_3072),
      Trait.FULLEST_RSA_IMPORT,
      Trait.SHORT_EXPONENT,
      Trait.NO_LOGOUT,
      Trait.NO_GET_RESPONSE,
      Trait.WRONG_PIN_IS_6982),
  /** The card says that it has extended APDUs alone, though it chains too. */
  BEHIND_A_SHORT_READER(
      "FFFE",
      "0304",
      "0031c573c00140059000",
      List.of(RSA_2048, CURVE_25519),
      Trait.SHORT_READER,
      Trait.IMPORTS_PUBLIC_KEY,
      Trait.IMPORTS_NO_PREFIX);

  public enum Trait {
    BUTTON,
    CERTIFICATES,
    KDF,
    PIN_FOR_EVERY_SIGNATURE,
    FULLEST_RSA_IMPORT,
    /** Of 17 bits, not 32. */
    SHORT_EXPONENT,
    /** On Curve25519, behind the prefix 40. */
    IMPORTS_PUBLIC_KEY,
    /** With the former: on Curve25519 too, the bare key. */
    IMPORTS_NO_PREFIX,
    WRONG_PIN_IS_6982,
    TERMINATED_IS_6985,
    /** As wide as the wider of r and s is in DER, and on P-384 always with the sign byte. */
    HALVES_AS_IN_DER,
    DIGESTS_OF_KNOWN_HASHES,
    DIGESTS_OF_THE_CURVE,
    AGREES_ON_A_POINT,
    SELECT_LOGS_OUT,
    NO_LOGOUT,
    NO_GET_RESPONSE,
    /** A new key resets the user's PIN, which serves as the admin PIN until that is set. */
    KEYS_UNDER_PINS,
    /** After a curve's OID. */
    STRAY_BYTE,
    /** X25519 is called EdDSA, and the length is over. */
    FAULTY_ALGORITHM_LIST,
    TOUCH_ONLY_IN_6E,
    SHORT_READER
  }

  public final String manufacturer;
  public final String version;
  final String history;
  public final List<KeyType> types;
  private final Set<Trait> traits;

  CardModel(
      String manufacturer, String version, String history, List<KeyType> types, Trait... traits) {
    this.manufacturer = manufacturer;
    this.version = version;
    this.history = history;
    this.types = types;
    this.traits = Set.of(traits);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  public boolean chains() {
    return (capabilities() & 0x80) != 0 || has(Trait.SHORT_READER);
  }

  public boolean hasExtendedApdus() {
    return (capabilities() & 0x40) != 0;
  }

  private int capabilities() {
    return Integer.parseInt(history.substring(history.length() - 8, history.length() - 6), 16);
  }

  /** The quickest to generate. */
  public KeyType anyType() {
    return types.contains(P_256) ? P_256 : types.contains(CURVE_25519) ? CURVE_25519 : RSA_2048;
  }

  /** The attributes that a slot takes, §4.4.3.9. */
  List<String> algorithms(int slot) {
    return types.stream().map(type -> attributes(type, slot == 1)).toList();
  }

  private String attributes(KeyType type, boolean decrypts) {
    String rsa =
        (has(Trait.SHORT_EXPONENT) ? "0011" : "0020")
            + (has(Trait.FULLEST_RSA_IMPORT) ? "03" : "00");
    String use = decrypts ? "12" : "13";
    String format = has(Trait.IMPORTS_PUBLIC_KEY) ? "ff" : "";
    return switch (type) {
      case RSA_2048 -> "010800" + rsa;
      case RSA_3072 -> "010c00" + rsa;
      case RSA_4096 -> "011000" + rsa;
      case P_256 -> use + SimulatedKey.P_256 + format;
      case P_384 -> use + SimulatedKey.P_384 + format;
      case P_521 -> use + SimulatedKey.P_521 + format;
      case CURVE_25519 -> (decrypts ? SimulatedKey.X25519 : SimulatedKey.ED25519) + format;
    };
  }
}
