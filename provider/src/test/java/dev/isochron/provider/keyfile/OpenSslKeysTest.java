package dev.isochron.provider.keyfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static javax.crypto.Cipher.DECRYPT_MODE;
import static javax.crypto.Cipher.ENCRYPT_MODE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.spi.anykey.AnyKey;
import dev.isochron.spi.key.BasePrivateKey;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Providers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.Provider;
import java.security.Signature;
import java.security.interfaces.RSAKey;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Keys, signatures, secrets and ciphertexts pass to and from the openssl command. */
class OpenSslKeysTest {
  private static final Provider OURS = Providers.ISOCHRON;
  private static final byte[] MESSAGE = "a message".getBytes(UTF_8);

  @TempDir Path folder;

  private byte[] openssl(String arguments) throws Exception {
    return Program.shell(folder, "openssl " + arguments).bytes();
  }

  /** Has OpenSSL make a key, and writes it back as we encode it, to own.der and peer.der. */
  private KeyPair exchange(String options) throws Exception {
    openssl("genpkey -out made.pem -algorithm " + options);
    BasePrivateKey key =
        AnyKey.decodePrivate(openssl("pkcs8 -topk8 -nocrypt -in made.pem -outform DER"));
    assertEquals(
        key.publicKey(), AnyKey.decodePublic(openssl("pkey -in made.pem -pubout -outform DER")));
    Files.write(folder.resolve("own.der"), key.getEncoded());
    Files.write(folder.resolve("peer.der"), key.publicKey().getEncoded());
    Files.write(folder.resolve("message"), MESSAGE);
    return new KeyPair(key.publicKey(), key);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ED25519 | Ed25519 | -rawin
          ED448 | Ed448 | -rawin
          EC -pkeyopt group:P-224 | SHA3-256withECDSA | -rawin -digest sha3-256
          EC -pkeyopt group:P-521 | SHA512withECDSA | -rawin -digest sha512
          EC -pkeyopt group:brainpoolP320r1 | SHA256withECDSA | -rawin -digest sha256
          RSA -pkeyopt bits:2048 -pkeyopt primes:3 | SHA384withRSA | -rawin -digest sha384
          RSA-PSS -pkeyopt bits:1536 -pkeyopt rsa_pss_keygen_md:sha256 -pkeyopt rsa_pss_keygen_mgf1_md:sha256 -pkeyopt rsa_pss_keygen_saltlen:32 | RSASSA-PSS | -rawin -digest sha256
          """)
  void signatures(String key, String algorithm, String options) throws Exception {
    KeyPair pair = exchange(key);
    Signature ours = Signature.getInstance(algorithm, OURS);
    ours.setParameter(pair.getPublic() instanceof RSAKey rsa ? rsa.getParams() : null);
    ours.initVerify(pair.getPublic());
    ours.update(MESSAGE);
    assertTrue(
        ours.verify(openssl("pkeyutl -sign -inkey own.der -keyform DER -in message " + options)));
    ours.initSign(pair.getPrivate());
    ours.update(MESSAGE);
    Files.write(folder.resolve("signature"), ours.sign());
    openssl(
        "pkeyutl -verify -pubin -inkey peer.der -keyform DER -in message -sigfile signature "
            + options);
  }

  @ParameterizedTest
  @CsvSource({
    "X25519, XDH",
    "X448, XDH",
    "EC -pkeyopt group:secp256k1, ECDH",
    "EC -pkeyopt group:P-384, ECDH"
  })
  void secrets(String key, String algorithm) throws Exception {
    KeyPair pair = exchange(key);
    KeyAgreement ours = KeyAgreement.getInstance(algorithm, OURS);
    ours.init(pair.getPrivate());
    ours.doPhase(pair.getPublic(), true);
    assertArrayEquals(
        openssl("pkeyutl -derive -inkey own.der -keyform DER -peerkey peer.der -peerform DER"),
        ours.generateSecret());
  }

  @ParameterizedTest
  @CsvSource({"PKCS1Padding, pkcs1", "OAEPPadding, oaep"})
  void ciphertexts(String padding, String mode) throws Exception {
    KeyPair pair = exchange("RSA -pkeyopt bits:1536");
    String options = " -inkey own.der -keyform DER -pkeyopt rsa_padding_mode:" + mode;
    Cipher ours = Cipher.getInstance("RSA/ECB/" + padding, OURS);
    ours.init(DECRYPT_MODE, pair.getPrivate());
    assertArrayEquals(MESSAGE, ours.doFinal(openssl("pkeyutl -encrypt -in message" + options)));
    ours.init(ENCRYPT_MODE, pair.getPublic());
    Files.write(folder.resolve("sealed"), ours.doFinal(MESSAGE));
    assertArrayEquals(MESSAGE, openssl("pkeyutl -decrypt -in sealed" + options));
  }
}
