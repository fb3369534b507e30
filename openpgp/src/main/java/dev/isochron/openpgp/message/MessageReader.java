package dev.isochron.openpgp.message;

import static java.util.Objects.requireNonNull;

import dev.isochron.openpgp.armor.Armor;
import dev.isochron.openpgp.armor.Cleartext;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.base.SecretSource;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.openpgp.packet.KeyPacket;
import dev.isochron.openpgp.ring.Ring;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;
import org.bouncycastle.bcpg.PacketTags;
import org.bouncycastle.openpgp.PGPEncryptedDataList;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPLiteralData;
import org.bouncycastle.openpgp.PGPSessionKey;
import org.bouncycastle.openpgp.PGPSessionKeyEncryptedData;
import org.jspecify.annotations.Nullable;

/** Reads one message by the grammar of RFC 9580 §10.3, as a stream. Used once. */
public final class MessageReader {
  /** Compressed or encrypted packets, one within another. */
  private static final int DEEPEST = 8;

  /** Just above the 1,032 that one layer of deflate can reach, so only a real bomb is refused. */
  private static final int LARGEST_RATIO = 1100;

  /** So much may come out whatever the ratio: bzip2 does far better on short, dull text. */
  private static final long FREE_EXPANSION = 16 << 20;

  /** What may be decompressed apart from the data itself, since such packets are held whole. */
  private static final int LARGEST_FRAMING = 1 << 20;

  private static final int MOST_SIGNATURES = 64;

  private final Ring ring;
  private final SecretSource passwords;
  private final List<SignatureCheck> checks = new ArrayList<>();
  private final HeldOutput out;
  private @Nullable Meter source;
  private boolean mustDecrypt;
  private boolean inData;
  private boolean isCleartext;
  private long framing;

  /** The document's format, name and date, which version 5 signs. Zeros, if it is detached. */
  private byte[] metadata = new byte[6];

  public MessageReader(Ring ring, SecretSource passwords, OutputStream out) {
    this.ring = ring;
    this.passwords = passwords;
    this.out = new HeldOutput(out);
  }

  /** One wording for a bad session key, padding, tag or packet within: more would be an oracle. */
  static RefusedException damaged() {
    return new RefusedException(
        "The integrity check failed: the message is damaged, cut short or forged, or the key or"
            + " password is not its own");
  }

  public List<Verdict> decrypt(InputStream in) throws IOException, PGPException {
    mustDecrypt = true;
    source = new Meter(Armor.open(in));
    message(source, 0);
    List<Verdict> results = finishChecks();
    out.release();
    return results;
  }

  /** An inline or cleartext signed message. */
  public List<Verdict> verify(InputStream in) throws IOException, PGPException {
    InputStream packets = Armor.open(in);
    if (Cleartext.comesNext(packets)) {
      return cleartext(packets);
    }
    source = new Meter(packets);
    message(source, 0);
    return requireGood();
  }

  public List<Verdict> verifyDetached(InputStream signatures, InputStream data) throws IOException {
    detached(Armor.open(signatures));
    copy(data, OutputStream.nullOutputStream());
    return requireGood();
  }

  /** The signatures come last, but say how to hash the text, so that waits in a private file. */
  private List<Verdict> cleartext(InputStream packets) throws IOException {
    try (FileChannel spool =
        FileChannel.open(
            Files.createTempFile("isochron", ""),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      OutputStream text = new BufferedOutputStream(Channels.newOutputStream(spool));
      byte[] signatures = Cleartext.extract(packets, text);
      text.flush();
      isCleartext = true;
      metadata[0] = PGPLiteralData.TEXT;
      detached(new ByteArrayInputStream(signatures));
      Cleartext.canonical(
          Channels.newInputStream(spool.position(0)),
          line -> checks.forEach(check -> check.update(line, line.length)));
      List<Verdict> results = requireGood();
      Channels.newInputStream(spool.position(0)).transferTo(out);
      out.release();
      return results;
    }
  }

  private void detached(InputStream in) throws IOException {
    MessagePackets packets =
        new MessagePackets(new Meter(in, (total, latest) -> countFraming(latest)));
    while (packets.peek() != MessagePackets.END) {
      if (packets.peek() != PacketTags.SIGNATURE) {
        throw new RefusedException(
            "That is not a detached signature. If it is a signed message, verify it by itself");
      }
      start(SignatureCheck.of(ring, packets.take(LARGEST_FRAMING)));
    }
  }

  private List<Verdict> requireGood() throws IOException {
    List<Verdict> results = finishChecks();
    if (results.stream().noneMatch(result -> result.signer().isPresent())) {
      throw new RefusedException(
          results.isEmpty()
              ? "The message has no signature"
                  + (checks.isEmpty() ? "" : " of a known version and form")
              : "The signer's key is not in the keyring: "
                  + results.stream().map(Verdict::key).collect(Collectors.joining(", ")));
    }
    out.release();
    return results;
  }

  /** A signature that does not count spoils only itself; but if none is good, that is the cause. */
  private List<Verdict> finishChecks() throws RefusedException {
    List<SignatureCheck.Outcome> outcomes = new ArrayList<>();
    for (SignatureCheck check : checks) {
      check.finish(metadata, isCleartext).ifPresent(outcomes::add);
    }
    List<Verdict> results = outcomes.stream().map(SignatureCheck.Outcome::verdict).toList();
    if (results.stream().noneMatch(result -> result.signer().isPresent())) {
      for (SignatureCheck.Outcome outcome : outcomes) {
        RefusedException objection = outcome.objection();
        if (objection != null) {
          throw objection;
        }
      }
    }
    return results;
  }

  private void message(InputStream in, int depth) throws IOException, PGPException {
    if (depth > DEEPEST) {
      throw new RefusedException(
          "The message is nested more than " + DEEPEST + " deep, which is the limit");
    }
    MessagePackets packets = new MessagePackets(in);
    Deque<SignatureCheck> waiting = new ArrayDeque<>();
    for (int tag = packets.peek();
        tag == PacketTags.SIGNATURE || tag == PacketTags.ONE_PASS_SIGNATURE;
        tag = packets.peek()) {
      if (tag == PacketTags.SIGNATURE) {
        start(SignatureCheck.of(ring, packets.take(LARGEST_FRAMING)));
      } else {
        waiting.add(SignatureCheck.announcedBy(ring, packets.take(LARGEST_FRAMING)));
        start(waiting.getLast());
      }
    }
    body(packets, depth);
    while (packets.peek() != MessagePackets.END) {
      if (packets.peek() != PacketTags.SIGNATURE || waiting.isEmpty()) {
        throw new RefusedException("More packets follow the end of the message");
      }
      waiting.removeLast().complete(packets.take(LARGEST_FRAMING));
    }
    if (!waiting.isEmpty()) {
      throw new RefusedException("The message is cut short: a signature is missing");
    }
  }

  private void start(SignatureCheck check) throws RefusedException {
    if (checks.size() == MOST_SIGNATURES) {
      throw new RefusedException(
          "There are more than " + MOST_SIGNATURES + " signatures, which is the limit");
    }
    checks.add(check);
  }

  private void body(MessagePackets packets, int depth) throws IOException, PGPException {
    int tag = packets.peek();
    switch (tag) {
      case PacketTags.COMPRESSED_DATA ->
          message(new Meter(packets.compressed().getDataStream(), this::checkExpansion), depth + 1);
      case PacketTags.PUBLIC_KEY_ENC_SESSION,
          PacketTags.SYMMETRIC_KEY_ENC_SESSION,
          PacketTags.SYMMETRIC_KEY_ENC,
          PacketTags.SYM_ENC_INTEGRITY_PRO,
          PacketTags.AEAD_ENC_DATA -> {
        if (!mustDecrypt) {
          throw new RefusedException(
              depth == 0
                  ? "The message is encrypted; decrypting it also checks its signatures"
                  : "The message is encrypted twice over");
        }
        mustDecrypt = false;
        decryptLayer(packets.encrypted(), depth);
      }
      case PacketTags.LITERAL_DATA -> {
        if (mustDecrypt) {
          throw new RefusedException("The message is not encrypted");
        }
        literal(packets.literal());
      }
      default ->
          throw new RefusedException(
              tag == MessagePackets.END && !checks.isEmpty()
                  ? "There is a signature but no data: if it is detached, give the file that it"
                      + " signs"
                  : "The data is not an OpenPGP message"
                      + (KeyPacket.isPrimary(tag) ? ", but a key" : ""));
    }
  }

  private void literal(PGPLiteralData literal) throws IOException {
    byte[] name = literal.getRawFileName();
    metadata =
        ByteBuffer.allocate(6 + name.length)
            .put((byte) literal.getFormat())
            .put((byte) name.length)
            .put(name)
            .putInt((int) literal.getModificationTime().toInstant().getEpochSecond())
            .array();
    // The format is not signed, so it may not change bytes that a signature vouches for.
    boolean text =
        (literal.getFormat() == PGPLiteralData.TEXT || literal.getFormat() == PGPLiteralData.UTF8)
            && checks.stream().noneMatch(SignatureCheck::coversEveryByte);
    inData = true;
    if (text && System.lineSeparator().equals("\n")) {
      try (OutputStream lines = new NativeLines(out)) {
        copy(literal.getDataStream(), lines);
      }
    } else {
      copy(literal.getDataStream(), out);
    }
    inData = false;
  }

  private void decryptLayer(PGPEncryptedDataList encrypted, int depth) throws IOException {
    PGPSessionKey key = new SessionKeys(ring, passwords).recover(encrypted);
    Bcpg.requireCipher(key.getAlgorithm(), "The message");
    PGPSessionKeyEncryptedData layer = encrypted.extractSessionKeyEncryptedData(false);
    SealedInput plain = new SealedInput(layer, key);
    try {
      Bcpg.attempt(
          "read the message",
          () -> {
            message(new Meter(plain), depth + 1);
            return plain;
          });
    } finally {
      // What went wrong within is told only once the ciphertext is known to be genuine.
      inData = true;
      plain.finish();
      inData = false;
    }
  }

  private void checkExpansion(long total, int latest) throws RefusedException {
    if (total > FREE_EXPANSION + LARGEST_RATIO * requireNonNull(source).total()) {
      throw new RefusedException(
          "The message expands more than "
              + LARGEST_RATIO
              + " times, which is the limit on its compression ratio");
    }
    countFraming(inData ? 0 : latest);
  }

  private void countFraming(int latest) throws RefusedException {
    framing += latest;
    if (framing > LARGEST_FRAMING) {
      throw new RefusedException(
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
