package dev.isochron.openpgp.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.openpgp.KeyType;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.Messages;
import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.spi.keyfile.SecretFile;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.function.Executable;

/** Shorthand for the OpenPGP tests. */
public final class Pgp {
  public static final String PASSWORD = "pässword";
  public static final byte[] TEXT =
      "-dash\nFrom here \t\n\nünïcode, and a last line\n".getBytes(UTF_8);

  /** That text, as a cleartext signature covers it. */
  public static final String TRIMMED = new String(TEXT, UTF_8).replace(" \t", "");

  private Pgp() {}

  public static PasswordSource giving(String password) {
    return PasswordSource.of(password.toCharArray());
  }

  public static InputStream input(byte[] bytes) {
    return new ByteArrayInputStream(bytes);
  }

  public static byte[] output(SecretFile.Contents contents) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    contents.writeTo(out);
    return out.toByteArray();
  }

  public static String generate(Keyring keyring, String name) throws IOException {
    return keyring.generate(
        name + " <" + name + "@example.org>",
        KeyType.CURVE_25519,
        4,
        Optional.empty(),
        new char[0]);
  }

  public static byte[] encrypt(Keyring keyring, String id, byte[] data) throws IOException {
    return output(
        out ->
            new Messages(keyring, PasswordSource.NONE)
                .encrypt(List.of(id), Optional.empty(), input(data), out, false));
  }

  public static void assertRefused(String reason, Executable work) {
    assertRefused(OpenPgpException.class, reason, work);
  }

  public static void assertRefused(
      Class<? extends Exception> type, String reason, Executable work) {
    Exception refusal = assertThrows(type, work);
    assertTrue(refusal.getMessage().contains(reason), refusal.getMessage());
  }
}
