package dev.isochron.conformance.wycheproof;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.kdf.Pbkdf2;
import dev.isochron.spec.HkdfKeySpec;
import dev.isochron.spi.key.RawSecretKey;
import dev.isochron.testkit.Kdfs;
import dev.isochron.testkit.Providers;
import java.security.GeneralSecurityException;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import javax.crypto.SecretKey;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.PBEParameterSpec;

/** Vectors for key derivation. */
final class DerivationSuites {
  private DerivationSuites() {}

  static Answer pbkdf2(TestVector v) throws GeneralSecurityException {
    String hash = v.text("algorithm").replace("PBKDF2-HMAC", "");
    SecretKeyFactory factory = SecretKeyFactory.getInstance("PBKDF2WithHmac" + hash, v.provider());
    int iterations = v.number("iterationCount");
    char[] password =
        password(
            v,
            () ->
                Answer.comparing(
                    v.bytes("dk"),
                    Pbkdf2.derive(
                        engineHash(hash),
                        v.bytes("password"),
                        v.bytes("salt"),
                        iterations,
                        v.number("dkLen"))));
    PBEKeySpec spec = new PBEKeySpec(password, v.bytes("salt"), iterations, 8 * v.number("dkLen"));
    return Answer.comparing(v.bytes("dk"), factory.generateSecret(spec).getEncoded());
  }

  static Answer pbes2(TestVector v) throws GeneralSecurityException {
    String name = v.text("algorithm");
    SecretKeyFactory factory = SecretKeyFactory.getInstance(name, v.provider());
    PBEParameterSpec parameters =
        new PBEParameterSpec(
            v.bytes("salt"), v.number("iterationCount"), new IvParameterSpec(v.bytes("iv")));
    char[] password =
        password(
            v,
            () ->
                CipherSuites.bothWays(
                    v,
                    name,
                    new RawSecretKey(v.bytes("password"), name),
                    parameters,
                    v.bytes("ct")));
    return CipherSuites.bothWays(
        v, name, factory.generateSecret(new PBEKeySpec(password)), parameters, v.bytes("ct"));
  }

  /** Through the KDF API where the provider has that; else only Isochron has a standard way. */
  static Answer hkdf(TestVector v) throws GeneralSecurityException {
    String name = v.text("algorithm").replace("SHA-", "SHA");
    SecretKey keyMaterial = new RawSecretKey(v.bytes("ikm"), "Generic");
    if (v.provider().getService("KDF", name) != null) {
      return Answer.comparing(
          v.bytes("okm"),
          Kdfs.extractThenExpand(
              name, v.provider(), keyMaterial, v.bytes("salt"), v.bytes("info"), v.number("size")));
    }
    SecretKeyFactory factory = SecretKeyFactory.getInstance(name, v.provider());
    if (!v.provider().getName().equals(Providers.OURS)) {
      throw new NotCarried("this JDK has no spec for HKDF", null);
    }
    return Answer.comparing(
        v.bytes("okm"),
        factory
            .generateSecret(
                new HkdfKeySpec(keyMaterial, v.bytes("salt"), v.bytes("info"), v.number("size")))
            .getEncoded());
  }

  private static char[] password(TestVector v, Callable<Answer> onEngine) throws NotCarried {
    String password = new String(v.bytes("password"), UTF_8);
    if (!Arrays.equals(password.getBytes(UTF_8), v.bytes("password"))
        || v.bytes("salt").length == 0) {
      throw new NotCarried("a password that is not UTF-8, or no salt", onEngine);
    }
    return password.toCharArray();
  }

  private static HashAlgorithm engineHash(String name) {
    return HashAlgorithm.valueOf(name.toUpperCase(Locale.ROOT).replace("SHA", "SHA_"));
  }
}
