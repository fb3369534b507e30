package dev.isochron.openpgp.ring;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.engine.core.Bytes;
import dev.isochron.openpgp.CertificateDescription;
import dev.isochron.openpgp.KeyDescription;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.Messages;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.openpgp.bc.KeyChoice;
import dev.isochron.openpgp.rig.Pgp;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.bcpg.AEADAlgorithmTags;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.SymmetricKeyAlgorithmTags;
import org.bouncycastle.openpgp.PGPEncryptedDataGenerator;
import org.bouncycastle.openpgp.PGPLiteralData;
import org.bouncycastle.openpgp.PGPLiteralDataGenerator;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPPublicKeyRing;
import org.bouncycastle.openpgp.PGPSecretKeyRing;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.PGPSignatureGenerator;
import org.bouncycastle.openpgp.bc.BcPGPSecretKeyRing;
import org.bouncycastle.openpgp.operator.bc.BcPBEKeyEncryptionMethodGenerator;
import org.bouncycastle.openpgp.operator.bc.BcPGPDataEncryptorBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What anyone can do to someone else's certificate or message, and what they may not gain by it.
 */
class AppendedPacketsTest {
  @TempDir Path folder;

  private Keyring keyring(String name) throws IOException {
    return Keyring.open(folder.resolve(name));
  }

  private static PGPSecretKeyRing newCert(int version) throws Exception {
    return new BcPGPSecretKeyRing(
        NewCert.generate(
                "ann@example.org",
                new KeyChoice("Ed25519", "X25519"),
                version,
                Optional.empty(),
                new char[0])
            .encoded());
  }

  private static PGPSignatureGenerator signer(PGPSecretKeyRing cert, int type, int hash)
      throws Exception {
    PGPSignatureGenerator signer =
        new PGPSignatureGenerator(
            new org.bouncycastle.openpgp.operator.bc.BcPGPContentSignerBuilder(
                cert.getPublicKey().getAlgorithm(), hash),
            cert.getPublicKey());
    signer.init(type, cert.getSecretKey().extractPrivateKey(null));
    return signer;
  }

  private CertificateDescription imported(byte[]... packets) throws IOException {
    Keyring keyring = keyring("ring");
    return keyring.list(keyring.importKeys(Pgp.input(Bytes.concat(packets))).get(0)).get(0);
  }

  private static byte[] withPrimary(PGPSecretKeyRing cert, PGPPublicKey primary)
      throws IOException {
    return PGPPublicKeyRing.insertPublicKey(cert.toCertificate(), primary).getEncoded();
  }

  @Test
  void aDirectKeySignatureBindsNoUserId() throws Exception {
    PGPSecretKeyRing ann = newCert(6);
    PGPPublicKey forged =
        PGPPublicKey.addCertification(
            ann.getPublicKey(), "bob@example.org", ann.getPublicKey().getKeySignatures().next());
    assertEquals(List.of("ann@example.org"), imported(withPrimary(ann, forged)).userIds());
  }

  @Test
  void aStrangersSignatureOrAUserIdThatIsNotUtf8DisablesNothing() throws Exception {
    PGPSecretKeyRing ann = newCert(4);
    PGPSignature strangers =
        signer(newCert(4), PGPSignature.DIRECT_KEY, HashAlgorithmTags.SHA256)
            .generateCertification(ann.getPublicKey());
    PGPPublicKey changed =
        PGPPublicKey.addCertification(
            PGPPublicKey.addCertification(ann.getPublicKey(), strangers),
            new byte[] {'J', (byte) 0xf6},
            strangers);
    assertEquals(
        Collections.nCopies(3, KeyDescription.State.VALID),
        imported(withPrimary(ann, changed)).keys().stream().map(KeyDescription::state).toList());
  }

  @Test
  void aRevocationCountsWhereverItStands() throws Exception {
    PGPSecretKeyRing ann = newCert(4);
    byte[] revocation =
        signer(ann, PGPSignature.KEY_REVOCATION, HashAlgorithmTags.SHA256)
            .generateCertification(ann.getPublicKey())
            .getEncoded();
    assertEquals(
        Collections.nCopies(3, KeyDescription.State.REVOKED),
        imported(ann.toCertificate().getEncoded(), revocation).keys().stream()
            .map(KeyDescription::state)
            .toList());
  }

  @Test
  void aOnePassPacketCannotChooseAnotherHashThanItsSignatureNames() throws Exception {
    PGPSecretKeyRing ann = newCert(4);
    imported(ann.toCertificate().getEncoded());
    byte[] inline =
        Bytes.concat(
            signer(ann, 0, HashAlgorithmTags.SHA1).generateOnePassVersion(false).getEncoded(),
            Bytes.hex("cb06620000000000"),
            signer(ann, 0, HashAlgorithmTags.SHA256).generate().getEncoded());
    Pgp.assertRefused(
        "not the one that the message announced",
        () ->
            new Messages(keyring("ring"), PasswordSource.NONE)
                .verify(Pgp.input(inline), OutputStream.nullOutputStream()));
  }

  @Test
  void eitherOfTwoPasswordsOpensAMessage() throws Exception {
    PGPEncryptedDataGenerator peer =
        new PGPEncryptedDataGenerator(
            new BcPGPDataEncryptorBuilder(SymmetricKeyAlgorithmTags.AES_128)
                .setWithAEAD(AEADAlgorithmTags.OCB, 6));
    peer.addMethod(new BcPBEKeyEncryptionMethodGenerator("one".toCharArray()));
    peer.addMethod(new BcPBEKeyEncryptionMethodGenerator("two".toCharArray()));
    ByteArrayOutputStream sealed = new ByteArrayOutputStream();
    try (OutputStream encrypted = peer.open(sealed, new byte[512]);
        OutputStream out =
            new PGPLiteralDataGenerator()
                .open(encrypted, PGPLiteralData.BINARY, "", PGPLiteralData.NOW, new byte[512])) {
      out.write(Pgp.TEXT);
    }
    for (String password : List.of("one", "two")) {
      assertArrayEquals(
          Pgp.TEXT,
          Pgp.output(
              out ->
                  new Messages(keyring("ring"), Pgp.giving(password))
                      .decrypt(Pgp.input(sealed.toByteArray()), out)));
    }
  }
}
