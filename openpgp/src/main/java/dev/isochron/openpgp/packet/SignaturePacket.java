package dev.isochron.openpgp.packet;

import static org.bouncycastle.bcpg.SignatureSubpacketTags.CREATION_TIME;
import static org.bouncycastle.bcpg.SignatureSubpacketTags.EMBEDDED_SIGNATURE;
import static org.bouncycastle.bcpg.SignatureSubpacketTags.EXPIRE_TIME;
import static org.bouncycastle.bcpg.SignatureSubpacketTags.ISSUER_FINGERPRINT;
import static org.bouncycastle.bcpg.SignatureSubpacketTags.ISSUER_KEY_ID;
import static org.bouncycastle.bcpg.SignatureSubpacketTags.KEY_EXPIRE_TIME;
import static org.bouncycastle.bcpg.SignatureSubpacketTags.REVOCATION_KEY;
import static org.bouncycastle.bcpg.SignatureSubpacketTags.REVOCATION_REASON;

import dev.isochron.engine.core.Bytes;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.bcpg.PacketTags;
import org.bouncycastle.bcpg.sig.RevocationReasonTags;
import org.bouncycastle.openpgp.PGPSignature;

/**
 * A signature, RFC 9580 §5.2. It is hashed as it came. Anyone can rewrite its unhashed area, so
 * that gives only hints, and damage there harms nothing.
 */
public final class SignaturePacket {
  private final Packet packet;
  private final int version;
  private final int type;
  private final int algorithm;
  private final int hash;
  private final byte[] signed;
  private final List<Subpacket> hashed = new ArrayList<>();
  private final List<Subpacket> unhashed = new ArrayList<>();
  private final boolean whole;
  private final byte[] digestStart;
  private final byte[] salt;
  private final byte[] value;

  private SignaturePacket(Packet packet) {
    this.packet = packet;
    ByteBuffer in = packet.contents();
    version = Fields.octet(in);
    if (version < 4) { // §5.2.2: fixed fields, where later versions have subpackets.
      signed = Fields.take(in, Fields.octet(in) == 5 ? 5 : -1);
      type = Byte.toUnsignedInt(signed[0]);
      hashed.add(new Subpacket(CREATION_TIME, false, Arrays.copyOfRange(signed, 1, 5)));
      unhashed.add(new Subpacket(ISSUER_KEY_ID, false, Fields.take(in, 8)));
      algorithm = Fields.octet(in);
      hash = Fields.octet(in);
      whole = true;
    } else {
      type = Fields.octet(in);
      algorithm = Fields.octet(in);
      hash = Fields.octet(in);
      whole = Subpacket.readAll(area(in), hashed);
      signed = Arrays.copyOf(packet.body(), in.position());
      Subpacket.readAll(area(in), unhashed);
    }
    digestStart = Fields.take(in, 2);
    salt = Fields.take(in, version == 6 ? Fields.octet(in) : 0);
    value = Fields.take(in, in.remaining());
  }

  private byte[] area(ByteBuffer in) {
    return Fields.take(in, version == 6 ? Fields.word(in) : in.getChar());
  }

  /** Empty if it is another kind of packet, is damaged, or has an unknown version. */
  public static Optional<SignaturePacket> parse(Packet packet) {
    byte[] body = packet.body();
    try {
      return packet.tag() == PacketTags.SIGNATURE && body.length > 0 && body[0] >= 2 && body[0] <= 6
          ? Optional.of(new SignaturePacket(packet))
          : Optional.empty();
    } catch (BufferUnderflowException damaged) {
      return Optional.empty();
    }
  }

  public Packet packet() {
    return packet;
  }

  public int version() {
    return version;
  }

  public int type() {
    return type;
  }

  public int algorithm() {
    return algorithm;
  }

  public int hash() {
    return hash;
  }

  public byte[] salt() {
    return salt;
  }

  /** The algorithm's own fields. */
  public byte[] value() {
    return value;
  }

  /** Those fields as multiprecision integers; none, if there are not so many. */
  public List<byte[]> numbers(int count) {
    ByteBuffer in = ByteBuffer.wrap(value);
    try {
      return Stream.generate(() -> Fields.number(in)).limit(count).toList();
    } catch (BufferUnderflowException damaged) {
      return List.of();
    }
  }

  /**
   * What is hashed after the subject, §5.2.4.
   *
   * @param literal what LibrePGP's version 5 also signs of a document: its format, name and date
   */
  public byte[] trailer(byte[] literal) {
    if (version < 4) {
      return signed;
    }
    ByteBuffer end = ByteBuffer.allocate(version == 5 ? 10 : 6);
    end.put((byte) version).put((byte) 0xff).putInt(end.capacity() - 4, signed.length);
    return Bytes.concat(signed, version == 5 ? literal : Bytes.EMPTY, end.array());
  }

  /** Over keys and user IDs. Empty if the hash is unknown. */
  public Optional<byte[]> digest(byte[] subject) {
    return SignatureHash.numbered(hash).map(each -> each.hash(salt, subject, trailer(Bytes.EMPTY)));
  }

  /** A cheap hint of what it is over. Those two octets are not signed, so they prove nothing. */
  public boolean seemsToCover(byte[] subject) {
    return digest(subject).filter(each -> Arrays.equals(each, 0, 2, digestStart, 0, 2)).isPresent();
  }

  public List<Subpacket> statements() {
    return Collections.unmodifiableList(hashed);
  }

  /** From the hashed area. Of several, the last counts: §5.2.3.9. */
  public Optional<byte[]> stated(int subpacket) {
    return dataOf(hashed.stream(), subpacket).reduce((first, second) -> second);
  }

  /** The first octet of a statement, or zero. */
  public int octet(int subpacket) {
    return stated(subpacket).filter(data -> data.length > 0).map(data -> data[0] & 0xff).orElse(0);
  }

  /** A time or a span in seconds, or zero. */
  public long seconds(int subpacket) {
    return stated(subpacket)
        .filter(data -> data.length == 4)
        .map(data -> Fields.word(ByteBuffer.wrap(data)))
        .orElse(0L);
  }

  public Instant created() {
    return Instant.ofEpochSecond(seconds(CREATION_TIME));
  }

  public Optional<Instant> expires() {
    return Optional.of(seconds(EXPIRE_TIME)).filter(span -> span > 0).map(created()::plusSeconds);
  }

  public boolean hasExpiredAt(Instant when) {
    return expires().filter(end -> !when.isBefore(end)).isPresent();
  }

  /** Why what it states cannot be relied on, if that is so. */
  public Optional<String> flaw() {
    if (version < 4) {
      return Optional.of("it is of version " + version);
    }
    // The salt's length is not signed. Were it free, the start of a document could move into it.
    if (version == 6 && !SignatureHash.takesSalt(hash, salt.length)) {
      return Optional.of("its salt is not of the length that its hash takes");
    }
    if (!whole
        || stated(CREATION_TIME).isEmpty()
        || Stream.of(CREATION_TIME, EXPIRE_TIME, KEY_EXPIRE_TIME)
            .flatMap(time -> dataOf(hashed.stream(), time))
            .anyMatch(data -> data.length != 4)) {
      return Optional.of("its subpackets are damaged, or give no date");
    }
    return hashed.stream()
        .filter(each -> each.critical() && !each.isKnown())
        .findFirst()
        .map(each -> "it has an unknown critical subpacket or notation, of type " + each.type());
  }

  /** Who it says made it, fingerprints first. */
  public List<KeyName> issuers() {
    return Stream.concat(
            hints(ISSUER_FINGERPRINT)
                .filter(data -> data.length == 1 + 20 || data.length == 1 + 32)
                .map(data -> KeyName.of(Arrays.copyOfRange(data, 1, data.length))),
            hints(ISSUER_KEY_ID)
                .filter(data -> data.length == 8)
                .map(data -> KeyName.of(ByteBuffer.wrap(data).getLong())))
        .filter(name -> !name.equals(KeyName.HIDDEN))
        .toList();
  }

  public boolean names(KeyName issuer) {
    return issuers().stream().anyMatch(issuer::fits);
  }

  public List<SignaturePacket> embedded() {
    return hints(EMBEDDED_SIGNATURE)
        .flatMap(data -> parse(Packet.of(PacketTags.SIGNATURE, data)).stream())
        .toList();
  }

  /** The keys that it lets revoke its own: §5.2.3.23. */
  public List<KeyName> revokers() {
    return dataOf(hashed.stream(), REVOCATION_KEY)
        .filter(data -> data.length >= 22 && (data[0] & 0x80) != 0)
        .map(data -> KeyName.of(Arrays.copyOfRange(data, 2, data.length)))
        .toList();
  }

  public boolean isRevocation() {
    return type == PGPSignature.KEY_REVOCATION
        || type == PGPSignature.SUBKEY_REVOCATION
        || revokesCertification();
  }

  /** Whether it withdraws what was said of a user ID or a key, and not the key itself. */
  public boolean revokesCertification() {
    return type == PGPSignature.CERTIFICATION_REVOCATION;
  }

  /** §5.2.3.31: only what was retired in good order keeps its past. No revocation expires. */
  public boolean revokesAt(Instant when) {
    int reason = octet(REVOCATION_REASON);
    boolean orderly =
        reason == RevocationReasonTags.KEY_SUPERSEDED
            || reason == RevocationReasonTags.KEY_RETIRED
            || reason == RevocationReasonTags.USER_NO_LONGER_VALID;
    return !orderly || !when.isBefore(created());
  }

  /** By date, and within a second by what is signed, so that the packets' order never decides. */
  public int compareAge(SignaturePacket other) {
    int byDate = created().compareTo(other.created());
    return byDate != 0 ? byDate : Arrays.compare(signed, other.signed);
  }

  private Stream<byte[]> hints(int subpacket) {
    return dataOf(Stream.concat(hashed.stream(), unhashed.stream()), subpacket);
  }

  private static Stream<byte[]> dataOf(Stream<Subpacket> area, int subpacket) {
    return area.filter(each -> each.type() == subpacket).map(Subpacket::data);
  }
}
