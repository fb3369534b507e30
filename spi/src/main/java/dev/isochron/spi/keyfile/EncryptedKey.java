package dev.isochron.spi.keyfile;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.core.Utf8;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.kdf.Pbkdf2;
import dev.isochron.engine.kdf.Scrypt;
import dev.isochron.spi.der.AlgorithmId;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.der.DerReader;
import dev.isochron.spi.kdf.Pbes2Scheme;
import dev.isochron.spi.kdf.Pbkdf2Parameters;
import dev.isochron.spi.platform.Randomness;
import dev.isochron.spi.text.Pem;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A private key under a password: PKCS #8 with PBES2 (RFC 8018 §6.2), or OpenSSL's older PEM. */
record EncryptedKey(Derivation derivation, KeyCipher cipher, byte[] iv, byte[] ciphertext) {
  private static final String SCRYPT_OID = "1.3.6.1.4.1.11591.4.11";

  /** Each limit is some seconds of work. */
  private static final int MAX_ITERATIONS = 10_000_000;

  private static final long MAX_SCRYPT_BYTES = 1L << 30;

  /** What OWASP asks of PBKDF2 with HMAC-SHA256. */
  private static final int ITERATIONS = 600_000;

  interface Derivation {
    byte[] key(byte[] password, int length) throws BadInputException;
  }

  static EncryptedKey ofPkcs8(byte[] der) throws BadInputException {
    DerReader fields = DerReader.ofSequence(der);
    AlgorithmId scheme = AlgorithmId.read(fields);
    byte[] ciphertext = fields.lastContents(Der.OCTET_STRING);
    if (!scheme.oid().equals(Pbes2Scheme.OID)) {
      throw new BadInputException(
          BadInputException.Kind.UNSUPPORTED,
          "The key is encrypted with "
              + scheme.oid()
              + ", not PBES2; convert it with openssl pkcs8 -topk8");
    }
    DerReader parameters = DerReader.ofSequence(scheme.parameters());
    Derivation derivation = derivation(AlgorithmId.read(parameters));
    AlgorithmId cipher = AlgorithmId.read(parameters);
    return checked(
        derivation,
        KeyCipher.find(cipher.oid()),
        DerReader.of(cipher.parameters()).lastContents(Der.OCTET_STRING),
        ciphertext);
  }

  private static Derivation derivation(AlgorithmId kdf) throws BadInputException {
    if (kdf.oid().equals(Pbes2Scheme.PBKDF2_OID)) {
      Pbkdf2Parameters p = Pbkdf2Parameters.decode(kdf.parameters());
      if (p.iterations() > MAX_ITERATIONS) {
        throw new BadInputException(
            "The key asks for "
                + p.iterations()
                + " iterations, over the limit of "
                + MAX_ITERATIONS);
      }
      return (password, length) ->
          Pbkdf2.derive(p.hash(), password, p.salt(), p.iterations(), length);
    }
    if (!kdf.oid().equals(SCRYPT_OID)) {
      throw new BadInputException(
          BadInputException.Kind.UNSUPPORTED,
          "The key's password goes through " + kdf.oid() + ", not PBKDF2 or scrypt");
    }
    DerReader fields = DerReader.ofSequence(kdf.parameters()); // RFC 7914 §7.1
    byte[] salt = fields.contents(Der.OCTET_STRING);
    Scrypt scrypt = new Scrypt(fields.smallInteger(), fields.smallInteger(), fields.smallInteger());
    if (128.0 * scrypt.n() * scrypt.r() * scrypt.p() > (double) MAX_SCRYPT_BYTES) {
      throw new BadInputException(
          "The key's scrypt cost, 128·N·r·p, is over the limit of " + MAX_SCRYPT_BYTES + " bytes");
    }
    return (password, length) -> scrypt.derive(password, salt, length);
  }

  static EncryptedKey ofPem(Pem block) throws BadInputException {
    String[] cipherAndIv = block.encryption().split(",", -1);
    if (!block.encryption().matches("[\\w-]+,(\\p{XDigit}{2})+")) {
      throw new BadInputException("The DEK-Info line is damaged");
    }
    byte[] iv = HexFormat.of().parseHex(cipherAndIv[1]);
    return checked(
        (password, length) -> bytesToKey(password, Arrays.copyOf(iv, 8), length),
        KeyCipher.find(cipherAndIv[0]),
        iv,
        block.contents());
  }

  /** OpenSSL's EVP_BytesToKey with one round of MD5, for up to 32 bytes. */
  private static byte[] bytesToKey(byte[] password, byte[] salt, int length) {
    byte[] firstInput = Bytes.concat(password, salt);
    byte[] first = HashAlgorithm.MD5.hash(firstInput);
    byte[] secondInput = Bytes.concat(first, firstInput);
    byte[] second = HashAlgorithm.MD5.hash(secondInput);
    byte[] both = Bytes.concat(first, second);
    byte[] key = Arrays.copyOf(both, length);
    Secrets.wipe(firstInput, first, secondInput, second, both);
    return key;
  }

  private static EncryptedKey checked(
      Derivation derivation, KeyCipher cipher, byte[] iv, byte[] ciphertext)
      throws BadInputException {
    cipher.check(iv, ciphertext);
    return new EncryptedKey(derivation, cipher, iv, ciphertext);
  }

  /** Returns DER. A missing or wrong password is of kind {@code PADDING}. */
  byte[] decrypt(char @Nullable [] password) throws BadInputException {
    if (password == null) {
      throw new BadInputException(
          BadInputException.Kind.PADDING, "The key is encrypted, and no password was given");
    }
    byte[] key = derive(derivation, password, cipher);
    try {
      byte[] der = cipher.apply(false, key, iv, ciphertext);
      Structure.of(der); // One wrong password in 256 gives good padding.
      return der;
    } catch (BadInputException e) {
      throw new BadInputException(BadInputException.Kind.PADDING, "Wrong password for the key");
    }
  }

  /** Returns an EncryptedPrivateKeyInfo, RFC 5958 §3. */
  static byte[] encrypt(byte[] pkcs8, char[] password) throws BadInputException {
    KeyCipher cipher = KeyCipher.AES_256_CBC;
    byte[] iv = Randomness.bytes(null, 16);
    AlgorithmId kdf =
        new AlgorithmId(
            Pbes2Scheme.PBKDF2_OID,
            new Pbkdf2Parameters(Randomness.bytes(null, 16), ITERATIONS, 0, HashAlgorithm.SHA_256)
                .encode());
    byte[] parameters =
        Der.sequence(kdf.encode(), new AlgorithmId(cipher.oid, Der.octetString(iv)).encode());
    return Der.sequence(
        new AlgorithmId(Pbes2Scheme.OID, parameters).encode(),
        Der.octetString(cipher.apply(true, derive(derivation(kdf), password, cipher), iv, pkcs8)));
  }

  private static byte[] derive(Derivation derivation, char[] password, KeyCipher cipher)
      throws BadInputException {
    byte[] utf8 = Utf8.encode(password);
    try {
      return derivation.key(utf8, cipher.keyLength);
    } finally {
      Secrets.wipe(utf8);
    }
  }
}
