package dev.isochron.conformance.fuzz;

import static dev.isochron.conformance.fuzz.CardScript.GET_DATA;
import static dev.isochron.conformance.fuzz.CardScript.KEY_PAIR;
import static dev.isochron.conformance.fuzz.CardScript.entry;
import static dev.isochron.engine.core.Bytes.hex;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.curve.Curve;
import dev.isochron.spi.ec.CurveSpecs;
import dev.isochron.spi.key.Numbers;
import java.security.spec.ECPoint;
import java.util.List;

/** Scripts of cards that are in order, by the card specification 3.4, §4.4.1. */
final class CardSeeds {
  /** A key's attributes, its public objects, and the length of what it computes. */
  private record Key(String attributes, byte[] objects, int result) {}

  private static final Key RSA =
      new Key(
          "010800002000",
          Bytes.concat(tlv(0x81, hex("c5".repeat(256))), tlv(0x82, hex("010001"))),
          256);

  private static final Key ED25519 =
      new Key("162b06010401da470f01", tlv(0x86, hex("58" + "66".repeat(31))), 64);

  private static final Key X25519 =
      new Key("122b060104019755010501", tlv(0x86, hex("4009" + "00".repeat(31))), 32);

  private CardSeeds() {}

  static List<byte[]> all() {
    ECPoint base = CurveSpecs.of(Curve.P256).getGenerator();
    byte[] point =
        tlv(
            0x86,
            hex("04"),
            Numbers.bigEndian(base.getAffineX(), 32),
            Numbers.bigEndian(base.getAffineY(), 32));
    Key ecdsa = new Key("132a8648ce3d030107", point, 64);
    Key ecdh = new Key("122a8648ce3d030107ff", point, 65);
    return List.of(
        card("0200", "00", RSA, RSA),
        card("0304", "03", ED25519, X25519),
        card("0304", "00", ecdsa, ecdh));
  }

  private static byte[] card(String version, String kdf, Key signs, Key decrypts) {
    byte[] identifier = hex("d27600012401" + version + "0006123456780000");
    byte[] history = hex("0031f573c001e0059000");
    byte[] discretionary =
        Bytes.concat(
            tlv(0xc0, hex("7f000800080008000800")),
            tlv(0xc1, hex(signs.attributes)),
            tlv(0xc2, hex(decrypts.attributes)),
            tlv(0xc3, hex(signs.attributes)),
            tlv(0xc4, hex("017f7f7f030303")),
            tlv(0xc5, hex("11".repeat(60))),
            tlv(0xcd, hex("60000000".repeat(3))),
            tlv(0xd6, hex("0020")),
            tlv(0xde, hex("010102010301")));
    return Bytes.concat(
        entry(GET_DATA, 0x4f, identifier),
        entry(GET_DATA, 0x5f52, history),
        entry(
            GET_DATA,
            0x6e,
            tlv(0x4f, identifier),
            tlv(0x7f66, hex("0202080002020800")),
            tlv(0x73, discretionary)),
        entry(GET_DATA, 0x65, tlv(0x5b, hex("413c3c42"))),
        entry(GET_DATA, 0x7a, tlv(0x93, hex("000001"))),
        entry(GET_DATA, 0x7f21, hex("3000")),
        entry(
            GET_DATA,
            0xf9,
            tlv(0x81, hex(kdf)),
            tlv(0x82, hex("08")),
            tlv(0x83, hex("00000400")),
            tlv(0x84, new byte[8])),
        entry(GET_DATA, 0xfa, tlv(0xc1, hex(ED25519.attributes)), tlv(0xc1, hex(RSA.attributes))),
        entry(KEY_PAIR, 0xb6, tlv(0x7f49, signs.objects)),
        entry(KEY_PAIR, 0xb8, tlv(0x7f49, decrypts.objects)),
        entry(0x20, 0x81),
        entry(0xc0, 0),
        entry(0x2a, 0x9e9a, hex("21".repeat(signs.result))),
        entry(0x2a, 0x8086, hex("04".repeat(decrypts.result))));
  }

  private static byte[] tlv(int tag, byte[]... parts) {
    byte[] value = Bytes.concat(parts);
    String length = value.length < 0x80 ? "%02x" : value.length < 0x100 ? "81%02x" : "82%04x";
    return Bytes.concat(hex(("%02x" + length).formatted(tag, value.length)), value);
  }
}
