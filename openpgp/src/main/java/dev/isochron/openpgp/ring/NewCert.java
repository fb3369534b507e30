package dev.isochron.openpgp.ring;

import static java.util.Objects.requireNonNull;

import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.base.SecretSource;
import dev.isochron.openpgp.bc.KeyChoice;
import dev.isochron.openpgp.bc.KeyHalves;
import dev.isochron.openpgp.bc.KeyLocks;
import dev.isochron.openpgp.bc.KeyPackets;
import dev.isochron.openpgp.card.Card;
import dev.isochron.openpgp.card.CardKey;
import dev.isochron.openpgp.card.KeySlot;
import dev.isochron.openpgp.card.Status;
import dev.isochron.openpgp.packet.KeyPacket;
import dev.isochron.openpgp.packet.Packet;
import dev.isochron.spi.key.BasePrivateKey;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.PublicKey;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bouncycastle.bcpg.AEADAlgorithmTags;
import org.bouncycastle.bcpg.CompressionAlgorithmTags;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.SymmetricKeyAlgorithmTags;
import org.bouncycastle.bcpg.sig.Features;
import org.bouncycastle.bcpg.sig.KeyFlags;
import org.bouncycastle.bcpg.sig.PreferredAEADCiphersuites;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPPublicKey;
import org.bouncycastle.openpgp.PGPSignature;
import org.bouncycastle.openpgp.PGPSignatureSubpacketGenerator;

/** Makes a certificate: a primary key that signs, and subkeys that encrypt and authenticate. */
public final class NewCert {
  private NewCert() {}

  public static Cert generate(
      String userId, KeyChoice type, int version, Optional<Instant> expires, char[] password)
      throws IOException, PGPException, GeneralSecurityException {
    Packet name = Certifier.userId(userId);
    Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
    Map<KeySlot, KeyHalves> pairs = new EnumMap<>(KeySlot.class);
    List<Packet> secrets = new ArrayList<>();
    try {
      for (KeySlot role : KeySlot.values()) {
        KeyPair pair = KeyPackets.generate(type, role == KeySlot.DECRYPTION);
        PGPPublicKey key = packet(version, role, pair.getPublic(), now);
        pairs.put(role, new KeyHalves(key, pair.getPrivate()));
        secrets.addAll(Packet.split(KeyLocks.lock(key, pair.getPrivate(), password).getEncoded()));
      }
      return bind(name, pairs, expires).plus(secrets);
    } finally {
      pairs.values().forEach(pair -> ((BasePrivateKey) pair.secret()).destroy());
    }
  }

  /** For the keys that a card has, with the creation times that it keeps. */
  public static Cert forCard(String userId, Card card, Optional<Instant> expires, SecretSource pin)
      throws IOException, PGPException {
    Packet name = Certifier.userId(userId);
    Map<KeySlot, KeyHalves> pairs = new EnumMap<>(KeySlot.class);
    for (Status.Slot slot : card.status().slots()) {
      CardKey key = CardKey.in(card, slot, pin);
      if (key != null) {
        pairs.put(
            slot.slot(),
            new KeyHalves(
                packet(
                    4,
                    slot.slot(),
                    slot.publicKey().orElseThrow(),
                    slot.created().orElse(Instant.EPOCH)),
                key));
      }
    }
    if (!pairs.containsKey(KeySlot.SIGNATURE)) {
      throw new RefusedException(
          "Card " + card.id() + " has no signature key; generate one on it first");
    }
    return bind(name, pairs, expires);
  }

  private static PGPPublicKey packet(int version, KeySlot role, PublicKey key, Instant created)
      throws PGPException {
    return KeyPackets.publicKey(
        version, key, role == KeySlot.DECRYPTION, role == KeySlot.SIGNATURE, created);
  }

  private static Packet packetOf(KeyHalves pair) throws IOException {
    return Packet.split(pair.key().getEncoded()).get(0);
  }

  private static Cert bind(Packet userId, Map<KeySlot, KeyHalves> pairs, Optional<Instant> expires)
      throws IOException, PGPException {
    KeyHalves owner = requireNonNull(pairs.get(KeySlot.SIGNATURE));
    KeyPacket primary = new KeyPacket(packetOf(owner));
    Certifier certifier = new Certifier(owner, primary, Instant.now());
    List<Packet> packets =
        new ArrayList<>(
            primary.version() == 6
                ? certifier.sign(
                    PGPSignature.DIRECT_KEY, primary.packet(), properties(primary, expires))
                : List.of(primary.packet()));
    PGPSignatureSubpacketGenerator forUserId = properties(primary, expires);
    forUserId.setPrimaryUserID(false, true);
    packets.addAll(certifier.sign(PGPSignature.POSITIVE_CERTIFICATION, userId, forUserId));
    for (KeySlot role : List.of(KeySlot.DECRYPTION, KeySlot.AUTHENTICATION)) {
      KeyHalves subkey = pairs.get(role);
      if (subkey != null) {
        PGPSignatureSubpacketGenerator flags = new PGPSignatureSubpacketGenerator();
        flags.setKeyFlags(false, role.use().flags());
        packets.addAll(certifier.sign(PGPSignature.SUBKEY_BINDING, packetOf(subkey), flags));
      }
    }
    return Cert.of(packets);
  }

  private static PGPSignatureSubpacketGenerator properties(
      KeyPacket primary, Optional<Instant> expires) throws RefusedException {
    PGPSignatureSubpacketGenerator stated = new PGPSignatureSubpacketGenerator();
    stated.setKeyFlags(false, KeyFlags.CERTIFY_OTHER | KeyFlags.SIGN_DATA);
    stated.setPreferredSymmetricAlgorithms(
        false, new int[] {SymmetricKeyAlgorithmTags.AES_256, SymmetricKeyAlgorithmTags.AES_128});
    stated.setPreferredHashAlgorithms(
        false,
        new int[] {HashAlgorithmTags.SHA512, HashAlgorithmTags.SHA384, HashAlgorithmTags.SHA256});
    stated.setPreferredCompressionAlgorithms(
        false, new int[] {CompressionAlgorithmTags.UNCOMPRESSED});
    int features = Features.FEATURE_MODIFICATION_DETECTION;
    if (primary.version() == 6) {
      features |= Features.FEATURE_SEIPD_V2;
      stated.setPreferredAEADCiphersuites(
          PreferredAEADCiphersuites.builder(false)
              .addCombination(SymmetricKeyAlgorithmTags.AES_256, AEADAlgorithmTags.OCB));
    }
    stated.setFeature(false, (byte) features);
    return Certifier.expiring(stated, primary, expires);
  }
}
