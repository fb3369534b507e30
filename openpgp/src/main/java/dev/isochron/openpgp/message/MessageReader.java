package dev.isochron.openpgp.message;

import static java.util.Objects.requireNonNull;

import dev.isochron.openpgp.OpenPgpException;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.openpgp.Verification;
import dev.isochron.openpgp.armor.Armor;
import dev.isochron.openpgp.armor.Cleartext;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.openpgp.ring.Ring;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import org.bouncycastle.bcpg.SymmetricEncDataPacket;
import org.bouncycastle.openpgp.PGPCompressedData;
import org.bouncycastle.openpgp.PGPEncryptedDataList;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPKeyRing;
import org.bouncycastle.openpgp.PGPLiteralData;
import org.bouncycastle.openpgp.PGPObjectFactory;
import org.bouncycastle.openpgp.PGPOnePassSignature;
import org.bouncycastle.openpgp.PGPOnePassSignatureList;
import org.bouncycastle.openpgp.PGPSessionKey;
import org.bouncycastle.openpgp.PGPSessionKeyEncryptedData;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.PGPSignatureList;
import org.jspecify.annotations.Nullable;

/** Reads one message by the grammar of RFC 9580 §10.3, as a stream. Used once. */
public final class MessageReader {
  /** Compressed or encrypted packets, one within another. */
  private static final int DEEPEST = 8;

  /** Just above the 1,032 that one layer of deflate can reach, so only a real bomb is refused. */
  private static final int LARGEST_RATIO = 1100;

  /** So much may come out whatever the ratio: bzip2 does far better on short, dull text. */
  private static final long FREE_EXPANSION = 16 << 20;

  /** What may be decompressed apart from the data itself, since bcpg holds such packets whole. */
  private static final long LARGEST_FRAMING = 1 << 20;

  private static final int MOST_SIGNATURES = 64;

  private final Ring ring;
  private final PasswordSource passwords;
  private final List<SignatureCheck> checks = new ArrayList<>();
  private final HeldOutput out;
  private @Nullable Meter source;
  private boolean mustDecrypt;
  private boolean inData;
  private long framing;

  public MessageReader(Ring ring, PasswordSource passwords, OutputStream out) {
    this.ring = ring;
    this.passwords = passwords;
    this.out = new HeldOutput(out);
  }

  /** One wording for a bad session key, padding, tag or packet within: more would be an oracle. */
  static OpenPgpException damaged() {
    return new OpenPgpException(
        "The integrity check failed: the message is damaged, cut short or forged, or the key or"
            + " password is not its own");
  }

  public List<Verification> decrypt(InputStream in) throws IOException, PGPException {
    mustDecrypt = true;
    source = new Meter(Armor.open(in), (total, latest) -> {});
    message(source, 0);
    List<Verification> results = finishChecks();
    out.release();
    return results;
  }

  /** An inline or cleartext signed message. */
  public List<Verification> verify(InputStream in) throws IOException, PGPException {
    InputStream packets = Armor.open(in);
    if (Cleartext.comesNext(packets)) {
      return cleartext(packets);
    }
    source = new Meter(packets, (total, latest) -> {});
    message(source, 0);
    return requireGood();
  }

  public List<Verification> verifyDetached(InputStream signatures, InputStream data)
      throws IOException, PGPException {
    detached(Armor.open(signatures));
    copy(data, OutputStream.nullOutputStream());
    return requireGood();
  }

  /** The signatures come last, but say how to hash the text, so that waits in a private file. */
  private List<Verification> cleartext(InputStream packets) throws IOException, PGPException {
    try (FileChannel spool =
        FileChannel.open(
            Files.createTempFile("isochron", ""),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      OutputStream text = new BufferedOutputStream(Channels.newOutputStream(spool));
      Cleartext.extract(packets, text);
      text.flush();
      detached(packets);
      Cleartext.canonical(
          Channels.newInputStream(spool.position(0)),
          line -> checks.forEach(check -> check.update(line, line.length)));
      List<Verification> results = requireGood();
      Channels.newInputStream(spool.position(0)).transferTo(out);
      out.release();
      return results;
    }
  }

  private void detached(InputStream in) throws IOException, PGPException {
    PGPObjectFactory packets = Bcpg.packets(new Meter(in, (total, latest) -> countFraming(latest)));
    for (Object next = Bcpg.next(packets); next != null; next = Bcpg.next(packets)) {
      if (!(next instanceof PGPSignatureList)) {
        throw new OpenPgpException(
            "That is not a detached signature. If it is a signed message, verify it by itself");
      }
      startChecks(next);
    }
  }

  private List<Verification> requireGood() throws IOException, PGPException {
    List<Verification> results = finishChecks();
    if (results.stream().noneMatch(result -> result.signer().isPresent())) {
      throw new OpenPgpException(
          results.isEmpty()
              ? "The message has no signature"
              : "The signer's key is not in the keyring: "
                  + results.stream().map(Verification::key).collect(Collectors.joining(", ")));
    }
    out.release();
    return results;
  }

  private List<Verification> finishChecks() throws IOException, PGPException {
    List<Verification> results = new ArrayList<>();
    for (SignatureCheck check : checks) {
      results.add(check.finish());
    }
    return List.copyOf(results);
  }

  private void message(InputStream in, int depth) throws IOException, PGPException {
    if (depth > DEEPEST) {
      throw new OpenPgpException(
          "The message is nested more than " + DEEPEST + " deep, which is the limit");
    }
    PGPObjectFactory packets = Bcpg.packets(in);
    int first = checks.size();
    Object next = Bcpg.next(packets);
    while (next instanceof PGPOnePassSignatureList || next instanceof PGPSignatureList) {
      startChecks(next);
      next = Bcpg.next(packets);
    }
    Deque<SignatureCheck> waiting =
        checks.stream()
            .skip(first)
            .filter(SignatureCheck::awaitsSignature)
            .collect(Collectors.toCollection(ArrayDeque::new));
    body(next, depth);
    for (next = Bcpg.next(packets); next != null; next = Bcpg.next(packets)) {
      if (!(next instanceof PGPSignatureList trailing) || trailing.size() > waiting.size()) {
        throw new OpenPgpException("More packets follow the end of the message");
      }
      trailing.forEach(signature -> waiting.removeLast().complete(signature));
    }
    if (!waiting.isEmpty()) {
      throw new OpenPgpException("The message is cut short: a signature is missing");
    }
  }

  private void startChecks(Object list) throws OpenPgpException, PGPException {
    for (Object packet : (Iterable<?>) list) {
      if (checks.size() == MOST_SIGNATURES) {
        throw new OpenPgpException(
            "There are more than " + MOST_SIGNATURES + " signatures, which is the limit");
      }
      checks.add(
          packet instanceof PGPSignature signature
              ? SignatureCheck.of(ring, signature)
              : SignatureCheck.of(ring, (PGPOnePassSignature) packet));
    }
  }

  private void body(@Nullable Object body, int depth) throws IOException, PGPException {
    if (body instanceof PGPCompressedData compressed) {
      message(new Meter(compressed.getDataStream(), this::checkExpansion), depth + 1);
    } else if (body instanceof PGPEncryptedDataList encrypted) {
      if (!mustDecrypt) {
        throw new OpenPgpException(
            depth == 0
                ? "The message is encrypted; decrypting it also checks its signatures"
                : "The message is encrypted twice over");
      }
      mustDecrypt = false;
      decryptLayer(encrypted, depth);
    } else if (body instanceof PGPLiteralData literal && !mustDecrypt) {
      inData = true;
      copy(literal.getDataStream(), out);
      inData = false;
    } else if (body instanceof PGPLiteralData) {
      throw new OpenPgpException("The message is not encrypted");
    } else if (body == null && !checks.isEmpty()) {
      throw new OpenPgpException(
          "There is a signature but no data: if it is detached, give the file that it signs");
    } else {
      throw new OpenPgpException(
          "The data is not an OpenPGP message" + (body instanceof PGPKeyRing ? ", but a key" : ""));
    }
  }

  private void decryptLayer(PGPEncryptedDataList encrypted, int depth) throws IOException {
    if (encrypted.getEncryptedData() instanceof SymmetricEncDataPacket) {
      throw new OpenPgpException("The message has no integrity protection, so it is refused");
    }
    PGPSessionKey key = new SessionKeys(ring, passwords).recover(encrypted);
    Bcpg.requireCipher(key.getAlgorithm(), "The message");
    PGPSessionKeyEncryptedData layer = encrypted.extractSessionKeyEncryptedData(false);
    SealedInput plain = new SealedInput(layer, key);
    try {
      Bcpg.attempt(
          "read the message",
          () -> {
            message(new Meter(plain, (total, latest) -> {}), depth + 1);
            return plain;
          });
    } finally {
      // What went wrong within is told only once the ciphertext is known to be genuine.
      inData = true;
      plain.finish();
      inData = false;
    }
  }

  private void checkExpansion(long total, int latest) throws OpenPgpException {
    if (total > FREE_EXPANSION + LARGEST_RATIO * requireNonNull(source).total()) {
      throw new OpenPgpException(
          "The message expands more than "
              + LARGEST_RATIO
              + " times, which is the limit on its compression ratio");
    }
    countFraming(inData ? 0 : latest);
  }

  private void countFraming(int latest) throws OpenPgpException {
    framing += latest;
    if (framing > LARGEST_FRAMING) {
      throw new OpenPgpException(
          "The signatures and other packets are over the limit of " + LARGEST_FRAMING + " bytes");
    }
  }

  private void copy(InputStream data, OutputStream to) throws IOException {
    byte[] buffer = new byte[MessageWriter.BUFFER];
    for (int count = data.readNBytes(buffer, 0, buffer.length);
        count > 0;
        count = data.readNBytes(buffer, 0, buffer.length)) {
      for (SignatureCheck check : checks) {
        check.update(buffer, count);
      }
      to.write(buffer, 0, count);
    }
  }
}
