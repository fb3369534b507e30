package dev.isochron.conformance.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.Messages;
import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.openpgp.Verification;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;

/** OpenPGP's messages. The seeds all hold one text, so any other that gets through is a forgery. */
final class MessageSubject implements Subject {
  private final Messages messages;
  private final byte[] text;

  private interface Opening {
    List<Verification> open(InputStream in, OutputStream out) throws IOException;
  }

  MessageSubject(Workspace workspace) throws IOException {
    messages =
        new Messages(
            Keyring.open(workspace.fixture("keyring")), PasswordSource.of(KeyFileRules.PASSWORD));
    text = Files.readAllBytes(workspace.fixture("text"));
  }

  @Override
  public boolean read(byte[] message) throws Exception {
    return opens(messages::decrypt, message)
        || opens(messages::verify, message)
        || verifiesDetached(message, text);
  }

  @Override
  public List<Integer> cuts(byte[] input) {
    return Packets.cuts(input);
  }

  private boolean verifiesDetached(byte[] signature, byte[] data) throws Exception {
    Rules.require(!isGood(signature, new byte[] {'?'}), "a signature is good for one text alone");
    return isGood(signature, data);
  }

  private boolean isGood(byte[] signature, byte[] data) throws Exception {
    return Rules.attempt(
            OpenPgpException.class,
            () ->
                messages.verifyDetached(
                    new ByteArrayInputStream(signature), new ByteArrayInputStream(data)))
        .isPresent();
  }

  private boolean opens(Opening opening, byte[] message) throws Exception {
    ByteArrayOutputStream out = new Start();
    if (Rules.attempt(
            OpenPgpException.class, () -> opening.open(new ByteArrayInputStream(message), out))
        .isEmpty()) {
      return false;
    }
    Rules.require(
        lines(out.toByteArray()).equals(lines(text)), "only the genuine text gets through");
    return true;
  }

  /** A text signature covers neither the form of a line's ending, nor in cleartext the last. */
  private static List<String> lines(byte[] text) {
    return new String(text, ISO_8859_1).lines().toList();
  }

  /** A message may rightly expand beyond the heap. */
  private static final class Start extends ByteArrayOutputStream {
    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      super.write(bytes, offset, size() < 1 << 20 ? length : 0);
    }
  }
}
