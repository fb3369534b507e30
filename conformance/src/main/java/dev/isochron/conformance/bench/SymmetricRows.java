package dev.isochron.conformance.bench;

import static javax.crypto.Cipher.DECRYPT_MODE;
import static javax.crypto.Cipher.ENCRYPT_MODE;

import java.security.MessageDigest;
import java.security.spec.AlgorithmParameterSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/** Digests, MACs, ciphers and key derivation. */
final class SymmetricRows {
  private static final int SMALL = 64;
  private static final int LARGE = 16 << 10;

  private SymmetricRows() {}

  static List<Row> all() {
    List<Row> rows = new ArrayList<>();
    for (int size : new int[] {SMALL, LARGE}) {
      rows.add(digest("SHA-256", size));
      rows.add(digest("SHA-512", size));
      rows.add(digest("SHA3-256", size));
      rows.add(mac("HMAC-SHA256", "HmacSHA256", size));
      rows.add(
          aead(
              "AES-256-GCM",
              "AES/GCM/NoPadding",
              "AES",
              size,
              nonce -> new GCMParameterSpec(128, nonce)));
      rows.add(
          aead("ChaCha20-Poly1305", "ChaCha20-Poly1305", "ChaCha20", size, IvParameterSpec::new));
      rows.add(digest("MD5", size));
      rows.add(mode("AES-256-CTR", "AES/CTR/NoPadding", ENCRYPT_MODE, size));
      rows.add(mode("AES-256-ECB", "AES/ECB/NoPadding", ENCRYPT_MODE, size));
      rows.add(mode("AES-256-CBC encrypt", "AES/CBC/NoPadding", ENCRYPT_MODE, size));
      rows.add(mode("AES-256-CBC decrypt", "AES/CBC/NoPadding", DECRYPT_MODE, size));
    }
    rows.add(gcmDecryption());
    Stream.of("BLAKE2B-512", "BLAKE3-256").forEach(name -> rows.add(digest(name, LARGE)));
    rows.add(mac("AES-CMAC", "AESCMAC", LARGE));
    rows.add(mode("Camellia-256-CTR", "Camellia/CTR/NoPadding", ENCRYPT_MODE, LARGE));
    for (String mode : List.of("CCM", "OCB", "GCM-SIV")) {
      rows.add(
          aead(
              "AES-256-" + mode,
              "AES/" + mode + "/NoPadding",
              "AES",
              LARGE,
              nonce -> new GCMParameterSpec(128, nonce)));
    }
    rows.add(
        new Row(
            "PBKDF2-SHA256, 10,000 rounds",
            0,
            provider -> {
              SecretKeyFactory factory =
                  SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256", provider);
              byte[] salt = Row.randomBytes(16);
              return () ->
                  factory
                      .generateSecret(
                          new PBEKeySpec("a passphrase".toCharArray(), Row.vary(salt), 10_000, 256))
                      .getEncoded();
            }));
    return rows;
  }

  private static Row sized(String name, int size, Row.Setup setup) {
    return size == SMALL
        ? new Row(name + ", 64 B", 0, setup)
        : new Row(name + ", 16 KiB", size, setup);
  }

  private static Row digest(String algorithm, int size) {
    return sized(
        algorithm,
        size,
        provider -> {
          MessageDigest digest = MessageDigest.getInstance(algorithm, provider);
          byte[] message = Row.randomBytes(size);
          return () -> digest.digest(Row.vary(message));
        });
  }

  private static Row mac(String name, String algorithm, int size) {
    return sized(
        name,
        size,
        provider -> {
          Mac mac = Mac.getInstance(algorithm, provider);
          mac.init(new SecretKeySpec(Row.randomBytes(32), algorithm));
          byte[] message = Row.randomBytes(size);
          return () -> mac.doFinal(Row.vary(message));
        });
  }

  private static Row mode(String name, String transformation, int direction, int size) {
    return sized(
        name,
        size,
        provider -> {
          Cipher cipher = Cipher.getInstance(transformation, provider);
          SecretKey key = new SecretKeySpec(Row.randomBytes(32), transformation.split("/", -1)[0]);
          boolean takesIv = !transformation.contains("/ECB/");
          byte[] iv = new byte[16];
          byte[] message = Row.randomBytes(size);
          byte[] out = new byte[size];
          return () -> {
            cipher.init(direction, key, takesIv ? new IvParameterSpec(Row.vary(iv)) : null);
            cipher.doFinal(message, 0, size, out, 0);
            return out;
          };
        });
  }

  private static Row gcmDecryption() {
    int size = 1 << 20;
    return new Row(
        "AES-256-GCM decrypt, 1 MiB",
        size,
        provider -> {
          Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding", provider);
          SecretKey key = new SecretKeySpec(Row.randomBytes(32), "AES");
          GCMParameterSpec nonce = new GCMParameterSpec(128, Row.randomBytes(12));
          cipher.init(ENCRYPT_MODE, key, nonce);
          byte[] sealed = cipher.doFinal(Row.randomBytes(size));
          byte[] out = new byte[sealed.length];
          return () -> {
            cipher.init(DECRYPT_MODE, key, nonce);
            cipher.doFinal(sealed, 0, sealed.length, out, 0);
            return out;
          };
        });
  }

  /** A TLS record: init with a new nonce, 13 bytes of associated data, and doFinal. */
  private static Row aead(
      String name,
      String transformation,
      String keyAlgorithm,
      int size,
      Function<byte[], AlgorithmParameterSpec> spec) {
    return sized(
        name,
        size,
        provider -> {
          boolean conscryptsName =
              provider.getName().equals("Conscrypt") && keyAlgorithm.equals("ChaCha20");
          Cipher cipher =
              Cipher.getInstance(
                  conscryptsName ? "ChaCha20/Poly1305/NoPadding" : transformation, provider);
          SecretKey key = new SecretKeySpec(Row.randomBytes(32), keyAlgorithm);
          byte[] nonce = new byte[12];
          byte[] header = new byte[13];
          byte[] message = Row.randomBytes(size);
          byte[] out = new byte[size + 16];
          return () -> {
            cipher.init(ENCRYPT_MODE, key, spec.apply(Row.vary(nonce)));
            cipher.updateAAD(header);
            cipher.doFinal(message, 0, size, out, 0);
            return out;
          };
        });
  }
}
