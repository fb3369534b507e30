package dev.isochron.openpgp.packet;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;

/** Says how to hash a document whose signature comes after it, RFC 9580 §5.4. */
public record OnePassPacket(int type, int hash, int algorithm, byte[] salt, KeyName issuer) {
  /** Empty if it is damaged, or of an unknown version. */
  public static Optional<OnePassPacket> parse(Packet packet) {
    ByteBuffer in = packet.contents();
    try {
      int version = Fields.octet(in);
      if (version != 3 && version != 6) {
        return Optional.empty();
      }
      return Optional.of(
          new OnePassPacket(
              Fields.octet(in),
              Fields.octet(in),
              Fields.octet(in),
              Fields.take(in, version == 6 ? Fields.octet(in) : 0),
              version == 6 ? KeyName.of(Fields.take(in, 32)) : KeyName.of(in.getLong())));
    } catch (BufferUnderflowException damaged) {
      return Optional.empty();
    }
  }

  /** What would announce a signature that is at hand. */
  public static OnePassPacket of(SignaturePacket signature) {
    return new OnePassPacket(
        signature.type(),
        signature.hash(),
        signature.algorithm(),
        signature.salt(),
        KeyName.HIDDEN);
  }

  public boolean announces(SignaturePacket signature) {
    return type == signature.type()
        && hash == signature.hash()
        && algorithm == signature.algorithm()
        && Arrays.equals(salt, signature.salt());
  }
}
