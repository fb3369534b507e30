package dev.isochron.pkcs11.store;

import static javax.crypto.Cipher.DECRYPT_MODE;
import static javax.crypto.Cipher.ENCRYPT_MODE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.isochron.engine.core.Bytes;
import dev.isochron.pkcs11.rig.SoftHsm;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.der.DerReader;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.VirtualReader;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;

/**
 * As much of a PIV card (SP 800-73-4) as OpenSC and ykcs11 need, in the virtual reader, with the
 * JDK for its cryptography. Slot 9A has an RSA key, 9C an EC key that wants the PIN each time, 9D
 * RSA, and 82 EC for key agreement.
 */
public final class PivCard implements VirtualReader.Chip {

  /** A YubiKey 4's: OpenSC offers no EC on a card that it does not know. */
  private static final byte[] ATR = Bytes.hex("3bf81300008131fe15597562696b657934d4");

  private final KeyPair rsa = generate("RSA", 2048);
  private final KeyPair ec = generate("EC", 256);
  private final Map<String, byte[]> certificates =
      Map.of(
          "5fc105",
          SoftHsm.anyChain(rsa)[0].getEncoded(),
          "5fc10a",
          SoftHsm.anyChain(ec)[0].getEncoded(),
          "5fc10d",
          SoftHsm.anyChain(ec)[0].getEncoded(),
          "5fc10b",
          SoftHsm.anyChain(rsa)[0].getEncoded());
  private final ByteArrayOutputStream chained = new ByteArrayOutputStream();
  private ByteBuffer pending = ByteBuffer.allocate(0);
  private boolean verified;
  private boolean verifiedForSignature;

  private final boolean yubico;

  /** With Yubico's own commands, OpenSC would ask for more of them than this card has. */
  private PivCard(boolean yubico) throws GeneralSecurityException {
    this.yubico = yubico;
  }

  private static KeyPair generate(String algorithm, int bits) throws GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
    generator.initialize(bits);
    return generator.generateKeyPair();
  }

  public static void main(String[] args) throws Exception {
    PivCard card = new PivCard(false);
    try (VirtualReader reader = card.insert()) {
      card.use(
          SoftHsm.open("pkcs11:?module-name=opensc-pkcs11", SoftHsm.PIN),
          "PIV AUTH key",
          "SIGN key",
          "KEY MAN key");
    }
    System.out.println("The card worked.");
  }

  public static void throughYkcs11(String uri) throws Exception {
    PivCard card = new PivCard(true);
    try (VirtualReader reader = card.insert()) {
      KeyStore store = SoftHsm.open(uri, SoftHsm.PIN);
      for (String prefix : List.of("Private key for ", "X.509 Certificate for ")) {
        card.use(
            store,
            prefix + "PIV Authentication",
            prefix + "Digital Signature",
            prefix + "Key Management");
        TokenOperationsTest.assertAgrees(SoftHsm.pair(store, prefix + "Retired Key 1"));
      }
      assertEquals(4, store.size());
      // Only the security officer may write, and nothing is lost by trying.
      assertThrows(
          KeyStoreException.class, () -> store.deleteEntry("Private key for Key Management"));
      assertEquals(4, store.size());
    }
  }

  private VirtualReader insert() throws Exception {
    VirtualReader reader = new VirtualReader(0, this);
    for (int i = 0;
        i < 200 && Program.run(Path.of("."), "opensc-tool", "--atr").exitCode() != 0;
        i++) {
      Thread.sleep(100);
    }
    return reader;
  }

  private void use(KeyStore store, String slot9a, String slot9c, String slot9d) throws Exception {
    KeyPair authentication = new KeyPair(rsa.getPublic(), (PrivateKey) store.getKey(slot9a, null));
    SoftHsm.assertSigns("SHA256withRSA", authentication);
    TokenOperationsTest.assertSignsPss(
        authentication, new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 32, 1));
    assertEquals(ec.getPublic(), store.getCertificate(slot9c).getPublicKey());
    for (int i = 0; i < 3; i++) {
      SoftHsm.assertSigns(
          "SHA256withECDSA", new KeyPair(ec.getPublic(), (PrivateKey) store.getKey(slot9c, null)));
    }
    String oaep = "RSA/ECB/OAEPWithSHA-256AndMGF1Padding";
    Cipher jdk = Cipher.getInstance(oaep);
    jdk.init(ENCRYPT_MODE, rsa.getPublic());
    Cipher ours = Cipher.getInstance(oaep, Providers.ISOCHRON);
    ours.init(DECRYPT_MODE, store.getKey(slot9d, null));
    assertArrayEquals(new byte[] {1, 2}, ours.doFinal(jdk.doFinal(new byte[] {1, 2})));
  }

  @Override
  public byte[] atr() {
    return ATR;
  }

  @Override
  public void reset() {
    verified = false;
  }

  @Override
  public byte[] answer(byte[] apdu) throws Exception {
    chained.write(apdu, Math.min(5, apdu.length), apdu.length > 5 ? apdu[4] & 0xff : 0);
    if (apdu[0] == 0x10) {
      return Bytes.hex("9000");
    }
    byte[] data = chained.toByteArray();
    String hex = HexFormat.of().formatHex(data);
    chained.reset();
    int wanted =
        apdu.length > 4
                && (apdu.length == 5 || apdu.length == 6 + (apdu[4] & 0xff))
                && apdu[apdu.length - 1] != 0
            ? apdu[apdu.length - 1] & 0xff
            : 256;
    return switch (apdu[1] & 0xff) {
      case 0xa4 ->
          hex.startsWith("a000000308")
              ? Bytes.hex("61114f0600001000010079074f05a0000003089000")
              : Bytes.hex("6a82");
      case 0xcb -> {
        byte[] certificate = certificates.get(hex.substring(Math.min(4, hex.length())));
        yield certificate == null
            ? Bytes.hex("6a82")
            : start(Der.value(0x53, Der.value(0x70, certificate), Bytes.hex("710100fe00")), wanted);
      }
      // Yubico's GET VERSION.
      case 0xfd -> Bytes.hex(yubico ? "0502079000" : "6d00");
      // And GET SERIAL.
      case 0xf8 -> Bytes.hex(yubico ? "00bc614e9000" : "6d00");
      case 0xc0 -> next(wanted);
      case 0x20 -> {
        if (data.length > 0) {
          verified = verifiedForSignature = hex.equals("313233343536ffff");
        }
        yield Bytes.hex(verified ? "9000" : "63c3");
      }
      case 0x87 -> {
        boolean allowed = verified && (apdu[3] != (byte) 0x9c || verifiedForSignature);
        verifiedForSignature = false;
        yield allowed
            ? start(Der.value(0x7c, Der.value(0x82, compute(apdu[3] == (byte) 0x9c, data))), wanted)
            : Bytes.hex("6982");
      }
      default -> Bytes.hex("6d00");
    };
  }

  private byte[] compute(boolean signatureSlot, byte[] template) throws Exception {
    DerReader fields = DerReader.of(template).enter(0x7c);
    fields.contents(0x82);
    if (fields.nextIs(0x85)) {
      byte[] point = fields.contents(0x85);
      byte[] encoded = ec.getPublic().getEncoded();
      System.arraycopy(point, 0, encoded, encoded.length - point.length, point.length);
      KeyAgreement agreement = KeyAgreement.getInstance("ECDH");
      agreement.init(ec.getPrivate());
      agreement.doPhase(
          KeyFactory.getInstance("EC").generatePublic(new X509EncodedKeySpec(encoded)), true);
      return agreement.generateSecret();
    }
    byte[] challenge = fields.contents(0x81);
    if (signatureSlot) {
      Signature signer = Signature.getInstance("NONEwithECDSA");
      signer.initSign(ec.getPrivate());
      signer.update(challenge);
      return signer.sign();
    }
    Cipher raw = Cipher.getInstance("RSA/ECB/NoPadding");
    raw.init(DECRYPT_MODE, rsa.getPrivate());
    return raw.doFinal(challenge);
  }

  private byte[] start(byte[] response, int wanted) {
    pending = ByteBuffer.wrap(response);
    return next(wanted);
  }

  private byte[] next(int wanted) {
    byte[] part = new byte[Math.min(wanted, pending.remaining())];
    pending.get(part);
    return Bytes.concat(
        part,
        pending.hasRemaining()
            ? new byte[] {0x61, (byte) Math.min(pending.remaining(), 256)}
            : Bytes.hex("9000"));
  }
}
