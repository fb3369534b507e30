package dev.isochron.openpgp.message;

import dev.isochron.openpgp.armor.Armor;
import dev.isochron.openpgp.armor.Cleartext;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.openpgp.bc.DataCiphers;
import dev.isochron.openpgp.bc.KeyHalves;
import dev.isochron.openpgp.packet.Use;
import dev.isochron.openpgp.ring.KeyView;
import dev.isochron.openpgp.ring.Selection;
import dev.isochron.openpgp.ring.View;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Date;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.bouncycastle.bcpg.AEADAlgorithmTags;
import org.bouncycastle.bcpg.SignatureSubpacketTags;
import org.bouncycastle.bcpg.SymmetricKeyAlgorithmTags;
import org.bouncycastle.bcpg.sig.Features;
import org.bouncycastle.openpgp.PGPEncryptedDataGenerator;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPLiteralData;
import org.bouncycastle.openpgp.PGPLiteralDataGenerator;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.PGPSignatureGenerator;
import org.bouncycastle.openpgp.PGPSignatureSubpacketGenerator;
import org.bouncycastle.openpgp.operator.jcajce.JcePGPDataEncryptorBuilder;
import org.jspecify.annotations.Nullable;

/** Signs and encrypts, as streams. Nothing is compressed: that would show what the text is like. */
public final class MessageWriter {
  static final int BUFFER = 1 << 16;

  /** AEAD chunks of 256 KiB. */
  private static final int CHUNK_BITS = 18;

  private MessageWriter() {}

  private interface Body {
    void writeTo(OutputStream packets) throws IOException, PGPException;
  }

  public static void encrypt(
      List<Selection> recipients,
      @Nullable KeyHalves signer,
      InputStream in,
      OutputStream out,
      boolean armored)
      throws IOException, PGPException {
    List<View> views = recipients.stream().map(recipient -> recipient.cert().now()).toList();
    boolean aead = views.stream().allMatch(MessageWriter::readsAead);
    JcePGPDataEncryptorBuilder cipher =
        DataCiphers.encrypting(
            views.stream().allMatch(view -> prefersAes256(view, aead))
                ? SymmetricKeyAlgorithmTags.AES_256
                : SymmetricKeyAlgorithmTags.AES_128);
    PGPEncryptedDataGenerator encryptor =
        new PGPEncryptedDataGenerator(
            aead ? cipher.setWithAEAD(AEADAlgorithmTags.OCB, CHUNK_BITS).setUseV6AEAD() : cipher);
    Set<String> added = new HashSet<>();
    for (Selection recipient : recipients) {
      for (KeyView key : recipient.keysFor(Use.ENCRYPT)) {
        if (added.add(key.fingerprint())) {
          encryptor.addMethod(Bcpg.OPERATORS.publicKeyKeyEncryptionMethodGenerator(key.key()));
        }
      }
    }
    frame(
        out,
        armored,
        aead,
        packets -> {
          // Closed only on success, so that a message cut short by an error never passes for whole.
          OutputStream sealed = encryptor.open(packets, new byte[BUFFER]);
          literal(signer, in, sealed);
          sealed.close();
        });
  }

  private static boolean readsAead(View view) {
    return view.stated(SignatureSubpacketTags.FEATURES)
        .map(features -> features.length > 0 && (features[0] & Features.FEATURE_SEIPD_V2) != 0)
        .orElse(view.primary().packet().version() == 6);
  }

  /** If not, there is AES-128, which everyone must read: RFC 9580 §12.2. */
  private static boolean prefersAes256(View view, boolean aead) {
    int width = aead ? 2 : 1; // With AEAD, each cipher is followed by a mode.
    byte[] listed =
        view.stated(
                aead
                    ? SignatureSubpacketTags.PREFERRED_AEAD_ALGORITHMS
                    : SignatureSubpacketTags.PREFERRED_SYM_ALGS)
            .orElse(new byte[0]);
    return IntStream.range(0, listed.length / width)
        .anyMatch(
            i ->
                listed[i * width] == SymmetricKeyAlgorithmTags.AES_256
                    && (!aead || listed[i * width + 1] == AEADAlgorithmTags.OCB));
  }

  public static void signInline(KeyHalves signer, InputStream in, OutputStream out, boolean armored)
      throws IOException, PGPException {
    frame(out, armored, isVersion6(signer), packets -> literal(signer, in, packets));
  }

  public static void signDetached(
      KeyHalves signer, InputStream in, OutputStream out, boolean armored)
      throws IOException, PGPException {
    PGPSignatureGenerator signing = start(PGPSignature.BINARY_DOCUMENT, signer);
    copy(in, OutputStream.nullOutputStream(), signing);
    frame(out, armored, isVersion6(signer), signing.generate()::encode);
  }

  public static void signCleartext(KeyHalves signer, InputStream in, OutputStream out)
      throws IOException, PGPException {
    PGPSignatureGenerator signing = start(PGPSignature.CANONICAL_TEXT_DOCUMENT, signer);
    OutputStream buffered = new BufferedOutputStream(out, BUFFER);
    Cleartext.write(in, buffered, isVersion6(signer), signing::update);
    frame(buffered, true, isVersion6(signer), signing.generate()::encode);
  }

  private static boolean isVersion6(KeyHalves signer) {
    return signer.key().getVersion() == 6;
  }

  private static PGPSignatureGenerator start(int type, KeyHalves signer) throws PGPException {
    return Bcpg.signer(
        type, signer.key(), signer.secret(), Instant.now(), new PGPSignatureSubpacketGenerator());
  }

  private static void literal(@Nullable KeyHalves signer, InputStream in, OutputStream out)
      throws IOException, PGPException {
    PGPSignatureGenerator signing =
        signer == null ? null : start(PGPSignature.BINARY_DOCUMENT, signer);
    if (signing != null) {
      signing.generateOnePassVersion(false).encode(out);
    }
    // No name or date: signatures do not cover them. §5.9.
    OutputStream data =
        new PGPLiteralDataGenerator()
            .open(out, PGPLiteralData.BINARY, "", Date.from(Instant.EPOCH), new byte[BUFFER]);
    copy(in, data, signing);
    data.close();
    if (signing != null) {
      signing.generate().encode(out);
    }
  }

  private static void copy(
      InputStream in, OutputStream out, @Nullable PGPSignatureGenerator signing)
      throws IOException {
    byte[] buffer = new byte[BUFFER];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      out.write(buffer, 0, count);
      if (signing != null) {
        signing.update(buffer, 0, count);
      }
    }
  }

  private static void frame(OutputStream out, boolean armored, boolean version6, Body body)
      throws IOException, PGPException {
    OutputStream buffered = new BufferedOutputStream(out, BUFFER);
    OutputStream packets = armored ? Armor.write(buffered, version6) : buffered;
    body.writeTo(packets);
    if (armored) {
      packets.close();
    }
    buffered.flush();
  }
}
