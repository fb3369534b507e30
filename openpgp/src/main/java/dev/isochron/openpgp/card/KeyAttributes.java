package dev.isochron.openpgp.card;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.bc.KeyNames;
import dev.isochron.openpgp.bc.KeyPackets;
import dev.isochron.spi.anykey.AnyKey;
import dev.isochron.spi.der.AlgorithmId;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.der.KeyInfo;
import dev.isochron.spi.ec.CurveSpecs;
import dev.isochron.spi.ec.EcKeys;
import dev.isochron.spi.key.BasePrivateKey;
import dev.isochron.spi.key.BasePublicKey;
import dev.isochron.spi.key.Numbers;
import dev.isochron.spi.rsa.RsaKind;
import java.security.PublicKey;
import java.security.interfaces.ECPrivateKey;
import java.security.interfaces.EdECPrivateKey;
import java.security.interfaces.RSAPrivateCrtKey;
import java.security.interfaces.XECPrivateKey;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A slot's algorithm, §4.4.3.9: RSA with its lengths and import format, or a curve's OID. */
record KeyAttributes(byte[] encoded) {
  private static final int RSA = 1;
  private static final int ECDH = 18;
  private static final int ECDSA = 19;
  private static final int EDDSA = 22;
  private static final byte NATIVE_POINT = 0x40;

  /** On P-521: a prefix, and two numbers that may each have a sign byte. */
  private static final int LONGEST_POINT = 1 + 2 * 67;

  /** A curve without y, by OpenPGP's older OID and by that of RFC 8410. */
  private record Bare(String name, String legacyOid, String oid, int length) {}

  private static final List<Bare> BARE =
      List.of(
          new Bare("Ed25519", "1.3.6.1.4.1.11591.15.1", "1.3.101.112", 32),
          new Bare("X25519", "1.3.6.1.4.1.3029.1.5.1", "1.3.101.110", 32),
          new Bare("Ed448", "1.3.101.113", "1.3.101.113", 57),
          new Bare("X448", "1.3.101.111", "1.3.101.111", 56));

  /** Takes what {@link KeyNames} gives. */
  static KeyAttributes named(String name, KeySlot slot) throws RefusedException {
    if (name.startsWith("RSA-")) {
      return new KeyAttributes(
          Bytes.hex(
              String.format("01%04x002000", Integer.parseInt(name.substring("RSA-".length())))));
    }
    Optional<Bare> bare = BARE.stream().filter(curve -> curve.name.equals(name)).findFirst();
    if (bare.isPresent() && name.startsWith("X") != (slot == KeySlot.DECRYPTION)) {
      throw new RefusedException(
          "An " + name + " key does not belong in the " + slot.title() + " slot");
    }
    try {
      byte[] oid = Der.oid(bare.isPresent() ? bare.get().legacyOid : CurveSpecs.find(name).oid());
      oid[1] = (byte) (slot == KeySlot.DECRYPTION ? ECDH : bare.isPresent() ? EDDSA : ECDSA);
      return new KeyAttributes(Arrays.copyOfRange(oid, 1, oid.length));
    } catch (BadInputException e) {
      throw new RefusedException("A card takes no " + name + " key", e);
    }
  }

  /** In the decryption slot, every curve is for ECDH. */
  KeyAttributes fittedTo(KeySlot slot) {
    byte[] fitted = encoded.clone();
    if (slot == KeySlot.DECRYPTION && fitted.length > 0 && !isRsa()) {
      fitted[0] = ECDH;
    }
    return new KeyAttributes(fitted);
  }

  boolean isRsa() {
    return Tlv.number(encoded, 0, 1) == RSA;
  }

  /** This kind of RSA key, with the exponent length and import format of another. */
  KeyAttributes inFormatOf(KeyAttributes other) {
    byte[] mixed = other.encoded.clone();
    System.arraycopy(encoded, 0, mixed, 0, Math.min(3, mixed.length));
    return new KeyAttributes(mixed);
  }

  /** At most, the bytes of a signature or a secret. */
  int resultLength() {
    return isRsa() ? Math.max(1, (int) (Tlv.number(encoded, 1, 2) + 7) / 8) : LONGEST_POINT;
  }

  /** At most, the bytes of the public key with its tags, and the exponent or the curve. */
  int publicKeyLength() {
    return resultLength() + 32;
  }

  /** A last byte of FF asks for the public key in an import. No OID ends so. */
  private boolean wantsPublicKey() {
    return !isRsa() && encoded.length > 1 && encoded[encoded.length - 1] == -1;
  }

  /** Whether that public key is one that OpenPGP writes behind a prefix, RFC 9580 §11.2.2. */
  boolean wantsPrefixedKey() {
    return wantsPublicKey() && bare().filter(curve -> curve.length == 32).isPresent();
  }

  /** One byte may follow the OID: the import format or, from a YubiKey 5.2, any at all. */
  private byte[] curveOid() {
    byte[] whole = oidWithout(0);
    return isKnown(whole) ? whole : oidWithout(1);
  }

  private byte[] oidWithout(int last) {
    int start = Math.min(1, encoded.length);
    return Der.value(
        Der.OID, Arrays.copyOfRange(encoded, start, Math.max(start, encoded.length - last)));
  }

  private static boolean isKnown(byte[] oid) {
    if (bare(oid).isPresent()) {
      return true;
    }
    try {
      CurveSpecs.decode(oid);
      return true;
    } catch (BadInputException unknown) {
      return false;
    }
  }

  private Optional<Bare> bare() {
    return bare(curveOid());
  }

  private static Optional<Bare> bare(byte[] curveOid) {
    return BARE.stream()
        .filter(
            curve ->
                Stream.of(curve.legacyOid, curve.oid)
                    .anyMatch(oid -> Arrays.equals(Der.oid(oid), curveOid)))
        .findFirst();
  }

  String name() {
    try {
      return isRsa()
          ? "RSA-" + Tlv.number(encoded, 1, 2)
          : bare().isPresent()
              ? bare().orElseThrow().name
              : CurveSpecs.decode(curveOid()).standardName();
    } catch (BadInputException unknown) {
      return "unknown (" + HexFormat.of().formatHex(encoded) + ")";
    }
  }

  /** From the card's answer, §7.2.14. */
  PublicKey publicKey(byte[] answer) throws RefusedException, BadInputException {
    List<Tlv> parts = Tlv.flatten(answer);
    byte[] point = Tlv.find(parts, 0x86);
    KeyInfo info;
    if (isRsa()) {
      info =
          new KeyInfo(
              AlgorithmId.withNull(RsaKind.OID),
              Der.sequence(
                  Der.unsigned(Tlv.find(parts, 0x81)), Der.unsigned(Tlv.find(parts, 0x82))));
    } else if (bare().isPresent()) { // Some cards put OpenPGP's prefix byte first.
      Bare curve = bare().orElseThrow();
      info =
          new KeyInfo(
              new AlgorithmId(curve.oid),
              Arrays.copyOfRange(point, point.length == curve.length + 1 ? 1 : 0, point.length));
    } else {
      info = new KeyInfo(new AlgorithmId(EcKeys.OID, curveOid()), point);
    }
    return AnyKey.decodePublic(info.encodePublic());
  }

  /** The extended header list that imports a key, §4.4.3.12. */
  byte[] importTemplate(KeySlot slot, BasePrivateKey key, boolean prefixed)
      throws RefusedException {
    Map<Integer, byte[]> parts =
        key instanceof RSAPrivateCrtKey rsa ? rsaParts(rsa) : curveParts(key, prefixed);
    byte[] headers =
        Bytes.concat(
            parts.entrySet().stream()
                .map(part -> Tlv.header(part.getKey(), part.getValue().length))
                .toArray(byte[][]::new));
    return Tlv.encode(
        0x4d,
        slot.reference(),
        Tlv.encode(0x7f48, headers),
        Tlv.encode(0x5f48, parts.values().toArray(byte[][]::new)));
  }

  private Map<Integer, byte[]> rsaParts(RSAPrivateCrtKey key) throws RefusedException {
    int half = (key.getModulus().bitLength() + 15) / 16;
    int exponentBits = (int) Tlv.number(encoded, 3, 2);
    long format = Tlv.number(encoded, 5, 1);
    if (key.getPublicExponent().bitLength() > exponentBits
        || Math.max(key.getPrimeP().bitLength(), key.getPrimeQ().bitLength()) > 8 * half) {
      throw new RefusedException(
          "The RSA key's exponent or one of its primes is too long for the card");
    }
    Map<Integer, byte[]> parts = new LinkedHashMap<>();
    parts.put(0x91, Numbers.bigEndian(key.getPublicExponent(), (exponentBits + 7) / 8));
    parts.put(0x92, Numbers.bigEndian(key.getPrimeP(), half));
    parts.put(0x93, Numbers.bigEndian(key.getPrimeQ(), half));
    if (format >= 2) {
      parts.put(0x94, Numbers.bigEndian(key.getCrtCoefficient(), half));
      parts.put(0x95, Numbers.bigEndian(key.getPrimeExponentP(), half));
      parts.put(0x96, Numbers.bigEndian(key.getPrimeExponentQ(), half));
    }
    if (format % 2 == 1) {
      parts.put(0x97, Numbers.bigEndian(key.getModulus(), 2 * half));
    }
    return parts;
  }

  private Map<Integer, byte[]> curveParts(BasePrivateKey key, boolean prefixed) {
    Map<Integer, byte[]> parts = new LinkedHashMap<>();
    if (key instanceof ECPrivateKey ec) {
      parts.put(
          0x92, Numbers.bigEndian(ec.getS(), (ec.getParams().getOrder().bitLength() + 7) / 8));
    } else if (key
        instanceof XECPrivateKey montgomery) { // Cards take X25519's clamped and big-endian.
      byte[] scalar = montgomery.getScalar().orElseThrow();
      parts.put(
          0x92, scalar.length == 32 ? Bytes.reversed(KeyPackets.clamp(scalar)) : scalar.clone());
      Secrets.wipe(scalar);
    } else {
      parts.put(0x92, ((EdECPrivateKey) key).getBytes().orElseThrow());
    }
    if (wantsPublicKey()) {
      byte[] point = ((BasePublicKey) key.publicKey()).info().key();
      parts.put(0x99, Bytes.concat(prefixed ? new byte[] {NATIVE_POINT} : Bytes.EMPTY, point));
    }
    return parts;
  }
}
