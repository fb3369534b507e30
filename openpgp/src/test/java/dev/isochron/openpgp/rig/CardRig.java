package dev.isochron.openpgp.rig;

import static javax.crypto.Cipher.DECRYPT_MODE;
import static javax.crypto.Cipher.ENCRYPT_MODE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import dev.isochron.openpgp.CardSlot;
import dev.isochron.openpgp.KeyType;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.OpenPgpCard;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.VirtualReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.Signature;
import java.security.interfaces.ECKey;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.crypto.BadPaddingException;
import javax.crypto.Cipher;
import javax.crypto.KeyAgreement;

/** What a scenario starts with: a new card of some model in the first reader, and shorthand. */
public abstract class CardRig {
  public static final PasswordSource PIN = Pgp.giving(SimulatedCard.PIN);
  public static final PasswordSource ADMIN = Pgp.giving(SimulatedCard.ADMIN_PIN);
  public static final SimulatedCard CHIP = new SimulatedCard(CardModel.MODERN, "12345678");

  /** For the second reader. */
  public static final SimulatedCard OTHER = new SimulatedCard(CardModel.PLAIN, "0000ABCD");

  private static final Map<KeyType, Keyring> SECRETS = new EnumMap<>(KeyType.class);
  public static VirtualReader inserted;

  public final CardModel model;
  public final Path folder = Files.createTempDirectory(Path.of("").toAbsolutePath(), "card");
  public final OpenPgpCard card;

  public CardRig(CardModel model) throws IOException {
    this.model = model;
    CHIP.become(model);
    OTHER.become(CardModel.PLAIN);
    card = OpenPgpCard.named(CHIP.id());
  }

  /** A keyring with one secret key. It is made once, as RSA's take long. */
  public Keyring secrets(KeyType type) throws IOException {
    if (!SECRETS.containsKey(type)) {
      Keyring keyring = Keyring.open(folder.resolve("secret " + type));
      keyring.generate("imported", type, 4, Optional.empty(), new char[0]);
      SECRETS.put(type, keyring);
    }
    return SECRETS.get(type);
  }

  /** Fills the card's slots, and returns a keyring with their certificate alone. */
  public Keyring importKeys(KeyType type) throws IOException {
    Keyring secrets = secrets(type);
    card.importKeys(secrets, keysOf(secrets), PasswordSource.NONE, true, ADMIN);
    Keyring certificates = Keyring.open(folder.resolve(type.name()));
    certificates.importKeys(Pgp.input(Pgp.output(out -> secrets.export(List.of(), out, false))));
    return certificates;
  }

  public static Map<CardSlot, String> keysOf(Keyring secrets) throws IOException {
    return OpenPgpCard.keysByFlags(secrets, secrets.secretKeys().get(0));
  }

  public static void await(SimulatedCard chip, boolean present) throws InterruptedException {
    for (int i = 0; i < 400; i++) {
      try {
        if (OpenPgpCard.list().contains(chip.id()) == present) {
          return;
        }
      } catch (IOException notYet) {
        Thread.sleep(1);
      }
      Thread.sleep(25);
    }
    fail(chip.id() + (present ? " did not appear" : " did not go"));
  }

  public static VirtualReader insert(int slot, SimulatedCard chip) throws InterruptedException {
    VirtualReader reader = new VirtualReader(slot, chip);
    await(chip, true);
    return reader;
  }

  public static void pull(VirtualReader reader, SimulatedCard chip) throws Exception {
    reader.close();
    await(chip, false);
    Thread.sleep(500); // The service looks at its readers every 400 ms.
  }

  public static KeyStore store(SimulatedCard chip, String pin) throws Exception {
    KeyStore store =
        KeyStore.getInstance("Isochron-OpenPGPCard", Providers.ISOCHRON.configure(chip.id()));
    store.load(null, pin == null ? null : pin.toCharArray());
    return store;
  }

  public static KeyPair pair(SimulatedCard chip, CardSlot slot) throws Exception {
    return new KeyPair(
        OpenPgpCard.named(chip.id()).status().slot(slot).publicKey().orElseThrow(),
        (PrivateKey) store(chip, SimulatedCard.PIN).getKey(slot.name(), null));
  }

  public KeyPair newSigningKey() throws Exception {
    card.generateKey(CardSlot.SIGNATURE, model.anyType(), false, ADMIN);
    return pair(CHIP, CardSlot.SIGNATURE);
  }

  public static Void assertSigns(KeyPair pair) throws GeneralSecurityException {
    return assertSigns(
        pair,
        Map.of("RSA", "SHA256withRSA", "EC", "SHA384withECDSA", "EdDSA", "Ed25519")
            .get(pair.getPublic().getAlgorithm()));
  }

  public static Void assertSigns(KeyPair pair, String algorithm) throws GeneralSecurityException {
    Signature signer = Signature.getInstance(algorithm, Providers.ISOCHRON);
    signer.initSign(pair.getPrivate());
    byte[] message = Arrays.copyOf(Pgp.TEXT, 400);
    signer.update(message);
    Signature verifier = Signature.getInstance(algorithm, Providers.JDK);
    verifier.initVerify(pair.getPublic());
    verifier.update(message);
    assertTrue(verifier.verify(signer.sign()));
    return null;
  }

  public static void assertDecrypts(KeyPair pair) throws GeneralSecurityException {
    String family = pair.getPublic().getAlgorithm();
    if (family.equals("RSA")) {
      Cipher jdk = Cipher.getInstance("RSA/ECB/PKCS1Padding", Providers.JDK);
      jdk.init(ENCRYPT_MODE, pair.getPublic());
      Cipher ours = Cipher.getInstance("RSA/ECB/PKCS1Padding", Providers.ISOCHRON);
      ours.init(DECRYPT_MODE, pair.getPrivate());
      assertArrayEquals(Pgp.TEXT, ours.doFinal(jdk.doFinal(Pgp.TEXT)));
      assertThrows(BadPaddingException.class, () -> ours.doFinal(new byte[ours.getOutputSize(0)]));
      return;
    }
    KeyPairGenerator generator = KeyPairGenerator.getInstance(family, Providers.JDK);
    generator.initialize(
        pair.getPublic() instanceof ECKey ec ? ec.getParams().getOrder().bitLength() : 255);
    KeyPair peer = generator.generateKeyPair();
    assertArrayEquals(
        agree(Providers.JDK, peer.getPrivate(), pair.getPublic()),
        agree(Providers.ISOCHRON, pair.getPrivate(), peer.getPublic()));
  }

  private static byte[] agree(Provider provider, PrivateKey own, PublicKey peer)
      throws GeneralSecurityException {
    KeyAgreement agreement =
        KeyAgreement.getInstance(own.getAlgorithm().replace("EC", "ECDH"), provider);
    agreement.init(own);
    agreement.doPhase(peer, true);
    return agreement.generateSecret();
  }
}
