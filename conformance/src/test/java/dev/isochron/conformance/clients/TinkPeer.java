package dev.isochron.conformance.clients;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.crypto.tink.Aead;
import com.google.crypto.tink.HybridDecrypt;
import com.google.crypto.tink.HybridEncrypt;
import com.google.crypto.tink.InsecureSecretKeyAccess;
import com.google.crypto.tink.KeyTemplates;
import com.google.crypto.tink.KeysetHandle;
import com.google.crypto.tink.Mac;
import com.google.crypto.tink.PublicKeySign;
import com.google.crypto.tink.PublicKeyVerify;
import com.google.crypto.tink.RegistryConfiguration;
import com.google.crypto.tink.TinkProtoKeysetFormat;
import com.google.crypto.tink.config.TinkConfig;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;

/** Google Tink. "make" writes keys and their output to files; "open" prints each message. */
final class TinkPeer {
  private static final byte[] CONTEXT = "context".getBytes(UTF_8);
  private static final List<String> TEMPLATES =
      List.of(
          "AES256_GCM",
          "AES128_EAX",
          "AES128_CTR_HMAC_SHA256",
          "CHACHA20_POLY1305",
          "XCHACHA20_POLY1305",
          "HMAC_SHA512_256BITTAG",
          "ECDSA_P256",
          "ECDSA_P521",
          "RSA_SSA_PKCS1_3072_SHA256_F4",
          "RSA_SSA_PSS_3072_SHA256_SHA256_32_F4",
          "ECIES_P256_HKDF_HMAC_SHA256_AES128_GCM",
          "DHKEM_P384_HKDF_SHA384_HKDF_SHA384_AES_256_GCM",
          "DHKEM_X25519_HKDF_SHA256_HKDF_SHA256_AES_128_GCM");

  private TinkPeer() {}

  @SuppressWarnings("InlineMeInliner") // These are the calls that programs have today.
  public static void main(String[] args) throws Exception {
    TinkConfig.register();
    byte[] message = args[1].getBytes(UTF_8);
    for (String template : TEMPLATES) {
      Path keyFile = Path.of(template + ".key");
      if (args[0].equals("make")) {
        KeysetHandle keys = KeysetHandle.generateNew(KeyTemplates.get(template).toParameters());
        Files.write(
            keyFile, TinkProtoKeysetFormat.serializeKeyset(keys, InsecureSecretKeyAccess.get()));
        Files.write(Path.of(template), make(template, keys, message));
      } else {
        KeysetHandle keys =
            TinkProtoKeysetFormat.parseKeyset(
                Files.readAllBytes(keyFile), InsecureSecretKeyAccess.get());
        System.out.println(
            new String(
                open(template, keys, Files.readAllBytes(Path.of(template)), message), UTF_8));
      }
    }
  }

  private static <P> P as(Class<P> primitive, KeysetHandle keys) throws GeneralSecurityException {
    return keys.getPrimitive(RegistryConfiguration.get(), primitive);
  }

  private static byte[] make(String template, KeysetHandle keys, byte[] message)
      throws GeneralSecurityException {
    return switch (template.split("_", -1)[0]) {
      case "HMAC" -> as(Mac.class, keys).computeMac(message);
      case "ECDSA", "RSA" -> as(PublicKeySign.class, keys).sign(message);
      case "ECIES", "DHKEM" ->
          as(HybridEncrypt.class, keys.getPublicKeysetHandle()).encrypt(message, CONTEXT);
      default -> as(Aead.class, keys).encrypt(message, CONTEXT);
    };
  }

  private static byte[] open(String template, KeysetHandle keys, byte[] made, byte[] message)
      throws GeneralSecurityException {
    return switch (template.split("_", -1)[0]) {
      case "HMAC" -> {
        as(Mac.class, keys).verifyMac(made, message);
        yield message;
      }
      case "ECDSA", "RSA" -> {
        as(PublicKeyVerify.class, keys.getPublicKeysetHandle()).verify(made, message);
        yield message;
      }
      case "ECIES", "DHKEM" -> as(HybridDecrypt.class, keys).decrypt(made, CONTEXT);
      default -> as(Aead.class, keys).decrypt(made, CONTEXT);
    };
  }
}
