package dev.isochron.openpgp;

import static java.util.Objects.requireNonNull;

import dev.isochron.openpgp.base.SecretSource;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.openpgp.bc.KeyHalves;
import dev.isochron.openpgp.message.MessageReader;
import dev.isochron.openpgp.message.MessageWriter;
import dev.isochron.openpgp.message.Verdict;
import dev.isochron.openpgp.packet.Use;
import dev.isochron.openpgp.ring.Selection;
import dev.isochron.openpgp.ring.Unlocker;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.openpgp.PGPException;
import org.jspecify.annotations.Nullable;

/**
 * Encrypts, decrypts, signs and verifies with a keyring's keys, in constant memory. A secret that
 * the keyring lacks is looked for on the cards that are present. Streams are left open.
 *
 * <p>{@link #decrypt} and {@link #verify(InputStream, OutputStream)} hold back their first 8 MiB of
 * output until all is checked. Longer output is written as it comes: <em>if they throw, discard
 * it</em>.
 */
public final class Messages {
  private final Keyring keyring;
  private final SecretSource passwords;

  /** The source is asked for the passwords of keys and messages, and for the PINs of cards. */
  public Messages(Keyring keyring, PasswordSource passwords) {
    this.keyring = keyring;
    this.passwords = Border.secrets(passwords);
  }

  /**
   * Encrypts to every valid encryption key of each recipient, after signing if there is a signer.
   */
  public void encrypt(
      List<String> recipientIds,
      Optional<String> signerId,
      InputStream in,
      OutputStream out,
      boolean armored)
      throws IOException {
    List<Selection> recipients = new ArrayList<>();
    for (String id : recipientIds) {
      recipients.add(Border.get(() -> keyring.ring().find(id)));
    }
    if (recipients.isEmpty()) {
      throw new OpenPgpException("A message needs a recipient");
    }
    write(
        "encrypt", signerId, signer -> MessageWriter.encrypt(recipients, signer, in, out, armored));
  }

  /** Decrypts, and checks any signatures within. Returns those, which may be none. */
  public List<Verification> decrypt(InputStream in, OutputStream out) throws IOException {
    return read("decrypt", () -> reader(out).decrypt(in));
  }

  /** Writes a signature alone. */
  public void signDetached(String signerId, InputStream in, OutputStream out, boolean armored)
      throws IOException {
    write(
        "sign",
        Optional.of(signerId),
        signer -> MessageWriter.signDetached(requireNonNull(signer), in, out, armored));
  }

  /** Writes a message that holds both the data and its signature. */
  public void signInline(String signerId, InputStream in, OutputStream out, boolean armored)
      throws IOException {
    write(
        "sign",
        Optional.of(signerId),
        signer -> MessageWriter.signInline(requireNonNull(signer), in, out, armored));
  }

  /** Writes the text, still readable, with its signature. Blanks that end a line are not signed. */
  public void signCleartext(String signerId, InputStream in, OutputStream out) throws IOException {
    write(
        "sign",
        Optional.of(signerId),
        signer -> MessageWriter.signCleartext(requireNonNull(signer), in, out));
  }

  /** Checks detached signatures. It returns only if one is good and none is bad. */
  public List<Verification> verifyDetached(InputStream signature, InputStream data)
      throws IOException {
    return read(
        "verify", () -> reader(OutputStream.nullOutputStream()).verifyDetached(signature, data));
  }

  /** Likewise for an inline or cleartext message. Writes what was signed, and nothing around it. */
  public List<Verification> verify(InputStream message, OutputStream out) throws IOException {
    return read("verify", () -> reader(out).verify(message));
  }

  private static List<Verification> read(String task, Bcpg.Work<List<Verdict>> work)
      throws IOException {
    return Descriptions.of(Border.get(() -> Bcpg.attempt(task, work)));
  }

  private MessageReader reader(OutputStream out) {
    return new MessageReader(keyring.ring(), passwords, out);
  }

  private interface Writing {
    void run(@Nullable KeyHalves signer) throws IOException, PGPException;
  }

  private void write(String task, Optional<String> signerId, Writing writing) throws IOException {
    Border.run(
        () -> {
          try (Unlocker keys = new Unlocker(passwords)) {
            KeyHalves signer =
                signerId.isEmpty()
                    ? null
                    : keys.first(keyring.ring().find(signerId.get()).keysFor(Use.SIGN), Use.SIGN);
            Bcpg.attempt(
                task,
                () -> {
                  writing.run(signer);
                  return task;
                });
          }
        });
  }
}
