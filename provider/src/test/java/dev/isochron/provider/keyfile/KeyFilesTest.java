package dev.isochron.provider.keyfile;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.engine.core.Bytes;
import dev.isochron.provider.KeyFiles;
import dev.isochron.spi.der.AlgorithmId;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.text.Pem;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Refusals;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.InvalidKeyException;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.UnrecoverableKeyException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files that OpenSSL and OpenSSH wrote, against the PKCS #8 and SPKI that OpenSSL makes of them.
 */
class KeyFilesTest {
  private static final char[] PASSWORD = "secret".toCharArray();
  private static final String ENCRYPT = "openssl pkcs8 -topk8 -in key -passout pass:secret ";

  @TempDir Path folder;

  private byte[] shell(String line) throws Exception {
    return Program.shell(folder, line.strip()).bytes();
  }

  private static PrivateKey privateKey(byte[] file) throws Exception {
    return KeyFiles.readPrivateKey(new ByteArrayInputStream(file), PASSWORD);
  }

  private static PublicKey publicKey(byte[] file) throws Exception {
    return KeyFiles.readPublicKey(new ByteArrayInputStream(file));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "RSA",
        "RSA -pkeyopt rsa_keygen_primes:3",
        "RSA-PSS",
        "ED25519",
        "ED448",
        "X25519",
        "X448",
        "EC -pkeyopt group:P-256",
        "EC -pkeyopt group:P-521",
        "EC -pkeyopt group:secp256k1",
        "EC -pkeyopt group:brainpoolP384r1"
      })
  @Concurrent
  void everyFormOfOpenSslsIsTheSameKey(String algorithm) throws Exception {
    shell("openssl genpkey -out key -algorithm " + algorithm);
    byte[] pkcs8 = shell("openssl pkcs8 -topk8 -nocrypt -in key -outform DER");
    byte[] spki = shell("openssl pkey -in key -pubout -outform DER");
    List<String> secret =
        new ArrayList<>(
            List.of(
                "openssl pkey -in key -text",
                ENCRYPT,
                ENCRYPT + "-outform DER",
                ENCRYPT + "-scrypt",
                ENCRYPT + "-v2 aes-128-cbc -v2prf hmacWithSHA1",
                ENCRYPT + "-v2 des3 -v2prf hmacWithSHA512",
                ENCRYPT + "-v2 camellia-192-cbc"));
    List<String> open =
        new ArrayList<>(List.of("openssl pkey -in key", "openssl pkey -in key -pubout -text"));
    if (algorithm.matches("(RSA|EC)( .*)?")) {
      secret.addAll(
          List.of("openssl pkey -in key -traditional", "openssl pkey -in key -outform DER"));
      for (String cipher : List.of("aes128", "aes192", "aes256", "des3", "camellia256")) {
        secret.add("openssl pkey -in key -traditional -passout pass:secret -" + cipher);
      }
      open.addAll(
          List.of(
              "openssl req -x509 -key key -subj /CN=a -text",
              "openssl req -x509 -key key -subj /CN=a -outform DER"));
    }
    if (algorithm.startsWith("EC")) {
      for (String form : List.of("-no_public", "-conv_form compressed", "-param_enc explicit")) {
        secret.add("openssl ec -in key " + form);
        open.add("openssl ec -in key -pubout " + form);
      }
    } else if (algorithm.matches("RSA( .*)?")) {
      open.addAll(
          List.of(
              "openssl rsa -in key -RSAPublicKey_out",
              "openssl rsa -in key -RSAPublicKey_out -outform DER"));
      assertArrayEquals(
          shell("openssl rsa -in key -traditional"),
          KeyFiles.encode(privateKey(pkcs8), KeyFiles.Format.PKCS1));
      assertArrayEquals(
          shell("openssl rsa -in key -RSAPublicKey_out"),
          KeyFiles.encode(publicKey(spki), KeyFiles.Format.PKCS1));
    }
    for (String line : secret) {
      assertArrayEquals(pkcs8, privateKey(shell(line)).getEncoded(), line);
    }
    for (String line : open) {
      assertArrayEquals(spki, publicKey(shell(line)).getEncoded(), line);
    }
    assertArrayEquals(
        shell("openssl pkey -in key"), KeyFiles.encode(privateKey(pkcs8), KeyFiles.Format.PKCS8));
    assertArrayEquals(
        shell("openssl pkey -in key -pubout"),
        KeyFiles.encode(privateKey(pkcs8), KeyFiles.Format.SPKI));
  }

  @ParameterizedTest
  @ValueSource(strings = {"rsa -b 2048", "ecdsa -b 256", "ecdsa -b 384", "ecdsa -b 521", "ed25519"})
  @Concurrent
  void openSshsKeysPassBothWays(String type) throws Exception {
    Needs.command("ssh-keygen");
    Program.run(
            folder,
            List.of(("ssh-keygen -f key -t " + type).split(" ", -1)),
            "-N",
            "",
            "-C",
            "Zoë's laptop")
        .succeeded();
    PrivateKey key = KeyFiles.readPrivateKey(folder.resolve("key"), null);
    PublicKey half = KeyFiles.readPublicKey(folder.resolve("key.pub"));
    String line = Files.readString(folder.resolve("key.pub"));
    assertEquals(half, KeyFiles.readPublicKey(folder.resolve("key")));
    assertEquals(half, publicKey(shell("ssh-keygen -e -f key")));
    assertEquals(half, publicKey(("# hosts\r\nno-pty,from=\"a\" " + line).getBytes(UTF_16)));
    assertEquals(
        line.replace(" Zoë's laptop", ""),
        new String(KeyFiles.encode(half, KeyFiles.Format.OPENSSH), UTF_8));

    KeyFiles.write(folder.resolve("ours"), KeyFiles.encode(key, KeyFiles.Format.OPENSSH));
    Files.writeString(folder.resolve("message"), "message");
    Files.writeString(folder.resolve("signers"), "zoe " + line);
    shell("ssh-keygen -Y sign -f ours -n test message");
    Program.run(
            folder,
            "sh",
            "-c",
            "ssh-keygen -Y verify -f signers -I zoe -n test -s message.sig <message")
        .succeeded();
    if (!type.equals("ed25519")) {
      Program.run(folder, "ssh-keygen", "-p", "-f", "key", "-m", "PEM", "-N", "secret").succeeded();
      assertArrayEquals(
          shell("openssl pkcs8 -topk8 -nocrypt -in key -passin pass:secret -outform DER"),
          key.getEncoded());
      assertEquals(key, KeyFiles.readPrivateKey(folder.resolve("key"), PASSWORD));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cat key", "openssl ec -in key -aes128 -passout pass:secret", ENCRYPT})
  void mangledTextIsTheSameKey(String line) throws Exception {
    shell("openssl ecparam -genkey -name secp384r1 -out key");
    byte[] expected = shell("openssl pkcs8 -topk8 -nocrypt -in key -outform DER");
    String text = new String(shell(line), UTF_8);
    for (String mangled :
        List.of(
            text,
            text.strip(),
            "\ufeff" + text,
            text.replace("\n", "\r\n"),
            text.replace('\n', '\r'),
            text.indent(4),
            text.replace("\n", "\n\u00a0\t"),
            text.replace("\n", " \n\n"),
            "0 Schlüssel -- für:\n" + text + "-----\nthanks",
            text.replace('\n', ' '),
            "KEY=\"" + text.replace("\n", "\\n") + "\"",
            text.replace("\n", "\\r\\n").replace("/", "\\/"),
            text.replaceAll("(?m)^([\\w+/]{17})", "$1\n"),
            text.replaceAll("(?m)^([\\w+/]{64})\n(?!-)", "$1"))) {
      for (Charset charset : List.of(UTF_8, UTF_16, UTF_16LE, UTF_16BE)) {
        assertArrayEquals(
            expected, privateKey(mangled.getBytes(charset)).getEncoded(), charset + " " + mangled);
      }
    }
  }

  @Test
  void refusalsNameTheirCause() throws Exception {
    byte[] plain = shell("openssl genpkey -algorithm ED25519");
    Files.write(folder.resolve("key"), plain);
    byte[] der = shell("openssl pkey -in key -outform DER");
    assertArrayEquals(der, privateKey(Base64.getEncoder().encode(der)).getEncoded());
    for (int length = 11; length < plain.length - 1; length++) {
      assertInvalid("cut short", Arrays.copyOf(plain, length));
    }
    assertInvalid("cut short", Arrays.copyOfRange(plain, 5, plain.length));
    assertInvalid("cut short", Arrays.copyOf(der, 30));
    assertInvalid("empty", new byte[0]);
    assertInvalid("not a key", "hello".getBytes(UTF_8));
    assertInvalid("more than one", Bytes.concat(plain, plain));
    assertInvalid("holds a public key", shell("openssl pkey -in key -pubout"));
    assertInvalid("holds a certificate", shell("openssl req -x509 -key key -subj /CN=a"));
    assertInvalid("CERTIFICATE REQUEST", shell("openssl req -new -key key -subj /CN=a"));
    assertInvalid("PKCS #12", shell("openssl pkcs12 -export -nocerts -inkey key -passout pass:a"));
    assertInvalid("not PBES2", shell(ENCRYPT + "-v1 PBE-SHA1-3DES"));
    shell("ssh-keygen -t ed25519 -a 1 -N secret -f ssh");
    assertInvalid("encrypted OpenSSH", shell("cat ssh"));
    Refusals.assertRefused(
        IOException.class, "over the limit", () -> KeyFiles.readPublicKey(Path.of("/dev/zero")));

    byte[] encrypted = shell(ENCRYPT + "-iter 1");
    Refusals.assertRefused(
        UnrecoverableKeyException.class, "no password", () -> publicKey(encrypted));
    for (int guess = 0; guess < 1000; guess++) { // Enough that some have good padding.
      char[] wrong = Integer.toString(guess).toCharArray();
      Refusals.assertRefused(
          UnrecoverableKeyException.class,
          "Wrong password",
          () -> KeyFiles.readPrivateKey(new ByteArrayInputStream(encrypted), wrong));
    }
  }

  private static void assertInvalid(String cause, byte[] file) {
    Refusals.assertRefused(InvalidKeyException.class, cause, () -> privateKey(file));
  }

  @Test
  void anOpenSshKeyWhoseExponentIsZeroIsRefused() throws Exception {
    Program.run(folder, "ssh-keygen", "-t", "rsa", "-b", "1024", "-N", "", "-f", "ssh").succeeded();
    String hex = HexFormat.of().formatHex(new Pem.Reader(shell("cat ssh")).next().contents());
    int inSecretPart = hex.lastIndexOf("00000003010001");
    byte[] damaged =
        HexFormat.of()
            .parseHex(
                new StringBuilder(hex).replace(inSecretPart + 8, inSecretPart + 14, "000000"));
    assertInvalid("lacks its public exponent", new Pem("OPENSSH PRIVATE KEY", damaged).encode(70));
  }

  @Test
  void aWorkFactorPastItsLimitIsRefused() {
    byte[] salt = Der.octetString(new byte[8]);
    for (AlgorithmId kdf :
        List.of(
            new AlgorithmId("1.2.840.113549.1.5.12", Der.sequence(salt, Der.integer(10_000_001))),
            new AlgorithmId(
                "1.3.6.1.4.1.11591.4.11",
                Der.sequence(salt, Der.integer(1 << 20), Der.integer(8), Der.integer(2))))) {
      byte[] block = Der.octetString(new byte[16]);
      byte[] scheme =
          Der.sequence(kdf.encode(), new AlgorithmId("2.16.840.1.101.3.4.1.2", block).encode());
      assertInvalid(
          "over the limit",
          Der.sequence(new AlgorithmId("1.2.840.113549.1.5.13", scheme).encode(), block));
    }
  }

  @Test
  void aDamagedFileGivesAKeyOrACheckedException() throws Exception {
    shell("openssl ecparam -genkey -name prime256v1 -param_enc explicit -out key");
    Program.run(folder, "ssh-keygen", "-t", "rsa", "-b", "1024", "-N", "", "-f", "ssh").succeeded();
    Random random = new Random(7);
    int refused = 0;
    for (String line :
        List.of(
            "cat key",
            "cat ssh",
            "cat ssh.pub",
            "openssl pkey -in key -outform DER",
            ENCRYPT + "-iter 1 -outform DER",
            "openssl ec -in key -des3 -passout pass:secret",
            "openssl req -x509 -key key -subj /CN=a -outform DER")) {
      byte[] file = shell(line);
      for (int i = 0; i < 300; i++) {
        byte[] damaged = file.clone();
        damaged[random.nextInt(file.length)] ^= (byte) (1 << random.nextInt(8));
        try {
          assertNotNull(line.contains("secret") ? privateKey(damaged) : publicKey(damaged));
        } catch (InvalidKeyException | UnrecoverableKeyException e) {
          refused++;
        }
      }
    }
    assertTrue(refused > 500, "refused " + refused);
  }

  @Test
  void aWrittenFileIsPrivateAndNeverReplaced() throws Exception {
    PrivateKey key = KeyPairGenerator.getInstance("Ed25519").generateKeyPair().getPrivate();
    Path file = folder.resolve("key");
    KeyFiles.write(file, KeyFiles.encrypt(key, "pässword".toCharArray()));
    assertThrows(FileAlreadyExistsException.class, () -> KeyFiles.write(file, new byte[1]));
    assertEquals("rw-------", PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
    assertEquals("key\n", new String(shell("ls -A"), UTF_8));
    Files.writeString(folder.resolve("password"), "pässword");
    assertArrayEquals(
        key.getEncoded(), shell("openssl pkey -in key -passin file:password -outform DER"));
  }
}
