package dev.isochron.openpgp.packet;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.hash.HashAlgorithm;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import org.bouncycastle.bcpg.PacketTags;
import org.bouncycastle.bcpg.S2K;
import org.bouncycastle.bcpg.SecretKeyPacket;

/**
 * A public or secret key packet, RFC 9580 §5.5. Even one that is damaged, or of an unknown version
 * or algorithm, has a fingerprint, so that it can be listed and deleted.
 */
public final class KeyPacket {
  private final Packet packet;

  /** The whole body, if it is a secret key whose public fields cannot be told from the rest. */
  private final byte[] publicBody;

  private final boolean divisible;
  private final KeyName name;

  public KeyPacket(Packet packet) {
    this.packet = packet;
    int length = isSecret() ? publicLength() : packet.body().length;
    divisible = length >= 0;
    publicBody = divisible ? Arrays.copyOf(packet.body(), length) : packet.body();
    name = computeName();
  }

  public static boolean isPrimary(int tag) {
    return tag == PacketTags.PUBLIC_KEY || tag == PacketTags.SECRET_KEY;
  }

  public static boolean isKey(int tag) {
    return isPrimary(tag) || tag == PacketTags.PUBLIC_SUBKEY || tag == PacketTags.SECRET_SUBKEY;
  }

  public Packet packet() {
    return packet;
  }

  public boolean isPrimary() {
    return isPrimary(packet.tag());
  }

  /** Whether it is in the form of a secret key, even if only a stub. */
  public boolean isSecret() {
    return packet.tag() == PacketTags.SECRET_KEY || packet.tag() == PacketTags.SECRET_SUBKEY;
  }

  /** False for GnuPG's stub, which stands for a key that is on a card or offline. */
  public boolean hasSecret() {
    if (!isSecret() || !divisible) {
      return isSecret();
    }
    int usage = octet(publicBody.length);
    int specifier = publicBody.length + (version() == 6 ? 4 : version() == 5 ? 3 : 2);
    boolean stub =
        (usage == SecretKeyPacket.USAGE_SHA1 || usage == 0xff)
            && octet(specifier) == S2K.GNU_DUMMY_S2K;
    return !stub && packet.body().length > publicBody.length + 1;
  }

  /** Empty if writing it could give a secret away. */
  public Optional<Packet> publicPacket() {
    if (!isSecret()) {
      return Optional.of(packet);
    }
    int tag = isPrimary() ? PacketTags.PUBLIC_KEY : PacketTags.PUBLIC_SUBKEY;
    return divisible ? Optional.of(Packet.of(tag, publicBody)) : Optional.empty();
  }

  public int version() {
    return octet(0);
  }

  public Instant created() {
    return Instant.ofEpochSecond(
        Fields.word(ByteBuffer.wrap(Arrays.copyOf(publicBody, 5)).position(1)));
  }

  public int algorithm() {
    return octet(version() < 4 ? 7 : 5);
  }

  public KeyName name() {
    return name;
  }

  public String fingerprint() {
    return name.fingerprint();
  }

  /** As signatures and fingerprints hash it: §5.2.4. */
  public byte[] hashed() {
    ByteBuffer out = ByteBuffer.allocate((version() <= 4 ? 3 : 5) + publicBody.length);
    if (version() <= 4) {
      out.put((byte) 0x99).putShort((short) publicBody.length);
    } else {
      out.put((byte) (version() == 5 ? 0x9a : 0x9b)).putInt(publicBody.length);
    }
    return out.put(publicBody).array();
  }

  private int octet(int index) {
    return index < packet.body().length ? Byte.toUnsignedInt(packet.body()[index]) : 0;
  }

  /** §5.5.4. */
  private KeyName computeName() {
    if (version() == 2 || version() == 3) {
      try {
        ByteBuffer in = ByteBuffer.wrap(publicBody);
        Fields.take(in, 8);
        byte[] modulus = Fields.number(in);
        byte[] fingerprint = HashAlgorithm.MD5.hash(modulus, Fields.number(in));
        byte[] padded = Bytes.concat(new byte[8], modulus);
        return new KeyName(
            HexFormat.of().withUpperCase().formatHex(fingerprint),
            ByteBuffer.wrap(padded).getLong(padded.length - 8));
      } catch (BufferUnderflowException damaged) {
        // It is named as a later version would be.
      }
    }
    return KeyName.of(
        (version() <= 4 ? HashAlgorithm.SHA_1 : HashAlgorithm.SHA_256).hash(hashed()));
  }

  /** Negative if it is not known: before version 5, only the algorithm tells. §5.5.5. */
  private int publicLength() {
    ByteBuffer in = packet.contents();
    try {
      Fields.take(in, version() < 4 ? 8 : 6);
      if (version() == 5 || version() == 6) {
        Fields.take(in, Fields.word(in));
        return in.position();
      }
      return version() >= 2 && version() <= 4 && skipMaterial(in) ? in.position() : -1;
    } catch (BufferUnderflowException damaged) {
      return -1;
    }
  }

  private boolean skipMaterial(ByteBuffer in) {
    switch (algorithm()) {
      case 1, 2, 3 -> skipNumbers(in, 2); // RSA
      case 16, 20 -> skipNumbers(in, 3); // Elgamal
      case 17 -> skipNumbers(in, 4); // DSA
      case 18, 19, 22 -> { // A curve and a point; and for ECDH, how it derives keys.
        Fields.take(in, Fields.octet(in));
        skipNumbers(in, 1);
        Fields.take(in, algorithm() == 18 ? Fields.octet(in) : 0);
      }
      case 25, 27 -> Fields.take(in, 32); // X25519, Ed25519
      case 26 -> Fields.take(in, 56); // X448
      case 28 -> Fields.take(in, 57); // Ed448
      case 35 -> Fields.take(in, 32 + 1184); // ML-KEM-768 with X25519
      default -> {
        return false;
      }
    }
    return true;
  }

  private static void skipNumbers(ByteBuffer in, int count) {
    for (int i = 0; i < count; i++) {
      Fields.number(in);
    }
  }
}
