package dev.isochron.provider.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.crypto.Cipher.ENCRYPT_MODE;

import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Seeded;
import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.NoSuchAlgorithmException;
import java.security.spec.AlgorithmParameterSpec;
import java.util.Arrays;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.NoSuchPaddingException;
import javax.crypto.spec.ChaCha20ParameterSpec;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.PBEParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** A random key, parameters and message that suit a transformation, and what they must give. */
record CipherCase(
    String transformation,
    Key key,
    AlgorithmParameterSpec parameters,
    byte[] associated,
    byte[] message) {
  static boolean isAead(String transformation) {
    return transformation.matches(".*(GCM|CCM|EAX|OCB|SIV|Poly1305).*");
  }

  /** The message has about the length given, as near as the mode allows. */
  static CipherCase random(String transformation, Seeded random, int length) {
    String[] parts = (transformation.replace("SHA512/", "") + "//").split("/", -1);
    byte[] associated = isAead(transformation) ? random.bytes(random.length(1500)) : new byte[0];
    int allowed =
        switch (parts[1]) {
          case "ECB", "CBC" -> parts[2].equals("NoPadding") ? length & -16 : length;
          case "KW" -> Math.max(16, Math.min(length, 600) & -8);
          case "KWP" -> Math.max(1, Math.min(length, 600));
          case "XTS" -> Math.max(16, Math.min(length, 20_000));
          case "CCM" -> Math.min(length, 65_535);
          default -> length;
        };
    return new CipherCase(
        transformation,
        key(parts[0], parts[1], random),
        parameters(parts[0], parts[1], random),
        associated,
        random.bytes(allowed));
  }

  private static Key key(String cipher, String mode, Seeded random) {
    if (cipher.startsWith("PBE")) {
      return new SecretKeySpec(("password" + random.nextInt()).getBytes(UTF_8), "PBE");
    }
    String[] name = cipher.split("[-_]", -1);
    int length =
        switch (name[0]) {
          case "ChaCha20", "XChaCha20" -> 32;
          case "CAST5" -> 5 + random.nextInt(12);
          case "Blowfish", "ARCFOUR" -> 5 + random.nextInt(52);
          case "DESede" -> 24;
          default ->
              name.length > 1
                  ? Integer.parseInt(name[1]) / 8
                  : mode.equals("GCM-SIV") ? 16 << random.nextInt(2) : 16 + 8 * random.nextInt(3);
        };
    return new SecretKeySpec(random.bytes(mode.matches("XTS|SIV") ? 2 * length : length), name[0]);
  }

  private static AlgorithmParameterSpec parameters(String cipher, String mode, Seeded random) {
    if (cipher.startsWith("PBE")) {
      return new PBEParameterSpec(
          random.bytes(8 + random.nextInt(20)),
          1 + random.nextInt(9),
          new IvParameterSpec(random.bytes(16)));
    }
    if (cipher.contains("ChaCha20")) {
      return cipher.equals("ChaCha20")
          ? new ChaCha20ParameterSpec(random.bytes(12), random.length(1 << 28))
          : new IvParameterSpec(random.bytes(cipher.startsWith("X") ? 24 : 12));
    }
    byte[] iv = random.bytes(cipher.matches("CAST5|Blowfish|DESede") ? 8 : 16);
    if (random.nextBoolean()) { // A counter that is about to carry.
      Arrays.fill(iv, 1 + random.nextInt(iv.length - 1), iv.length - 1, (byte) -1);
    }
    return switch (mode) {
      case "", "ECB", "KW", "KWP" -> null;
      case "GCM" ->
          new GCMParameterSpec(
              96 + 8 * random.nextInt(5),
              random.bytes(random.nextBoolean() ? 12 : 4 + random.length(700)));
      case "CCM" ->
          new GCMParameterSpec(32 + 16 * random.nextInt(7), random.bytes(7 + random.nextInt(7)));
      case "EAX", "OCB" ->
          new GCMParameterSpec(64 + 8 * random.nextInt(9), random.bytes(4 + random.nextInt(12)));
      case "GCM-SIV" -> new GCMParameterSpec(128, random.bytes(12));
      default -> new IvParameterSpec(iv);
    };
  }

  Cipher ours(int mode) throws GeneralSecurityException {
    return init(Cipher.getInstance(transformation, Providers.ISOCHRON), mode);
  }

  Cipher init(Cipher cipher, int mode) throws GeneralSecurityException {
    cipher.init(mode, key, parameters);
    if (associated.length > 0) {
      cipher.updateAAD(associated);
    }
    return cipher;
  }

  /** The ciphertext, from an independent implementation. */
  byte[] expected() throws GeneralSecurityException {
    String name =
        transformation
            .replaceAll("^AES_\\d+", "AES")
            .replace("PKCS7", "PKCS5")
            .replace("/None/NoPadding", "");
    if (parameters instanceof PBEParameterSpec pbe) {
      String[] parts = name.split("PBEWithHmac|AndAES_", -1);
      byte[] derived =
          Oracles.pbkdf2(
              parts[1],
              key.getEncoded(),
              pbe.getSalt(),
              pbe.getIterationCount(),
              Integer.parseInt(parts[2]) / 8);
      return Oracles.encrypt("AES/CBC/PKCS5Padding", derived, pbe.getParameterSpec(), message);
    }
    byte[] iv = parameters instanceof IvParameterSpec spec ? spec.getIV() : null;
    return switch (name) {
      case "AES/SIV/NoPadding" -> Oracles.siv(key.getEncoded(), List.of(associated, iv), message);
      case "AES/XTS/NoPadding", "Camellia/XTS/NoPadding" ->
          Oracles.xts(key.getAlgorithm(), key.getEncoded(), iv, message);
      case "Camellia/KW/NoPadding" ->
          Oracles.encrypt("CamelliaWrap", key.getEncoded(), null, message);
      case "Camellia/KWP/NoPadding" -> Oracles.wrapWithPadding(key.getEncoded(), message);
      default -> init(oracle(name), ENCRYPT_MODE).doFinal(message);
    };
  }

  private static Cipher oracle(String transformation) throws GeneralSecurityException {
    try {
      return Cipher.getInstance(transformation, Providers.JDK);
    } catch (NoSuchAlgorithmException | NoSuchPaddingException e) {
      return Cipher.getInstance(transformation, Providers.bouncyCastle());
    }
  }
}
