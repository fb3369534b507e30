package dev.isochron.engine.edwards;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.util.Arrays;

/** The Diffie–Hellman functions of RFC 7748. Every key has {@link #length} bytes. */
public enum Xdh {
  X25519(255, 3),
  X448(448, 2);

  @Public private final int bits;
  @Public private final int cofactorBits;

  Xdh(@Public int bits, @Public int cofactorBits) {
    this.bits = bits;
    this.cofactorBits = cofactorBits;
  }

  /** The bit length of the field's prime. */
  @Public
  public int bits() {
    return bits;
  }

  @Public
  public int length() {
    return (bits + 7) >> 3;
  }

  public byte[] publicKey(byte[] privateKey) {
    byte[] scalar = clamp(privateKey);
    byte[] u = routines().ladderBase(scalar);
    Secrets.wipe(scalar);
    return u;
  }

  /** §6, with its check for a result of zero. */
  public byte[] agree(byte[] privateKey, byte[] publicKey) throws BadInputException {
    byte[] scalar = clamp(privateKey);
    byte[] shared = routines().ladder(scalar, publicKey);
    Secrets.wipe(scalar);
    if (Secrets.declassify(Mask.isZero(shared), "whether the peer's point has small order") != 0) {
      throw new BadInputException("The peer's " + this + " key is a point of small order");
    }
    return shared;
  }

  CurveRoutines routines() {
    return this == X25519 ? EdwardsBackend.IN_USE.get().curve25519() : new Curve448();
  }

  /** §5: the first bytes of the input, as a multiple of the cofactor with a fixed top bit. */
  byte[] clamp(byte[] bytes) {
    byte[] scalar = Arrays.copyOf(bytes, length());
    int topBit = 1 << ((bits - 1) & 7);
    scalar[0] &= (byte) (-1 << cofactorBits);
    scalar[scalar.length - 1] = (byte) ((scalar[scalar.length - 1] & (topBit - 1)) | topBit);
    return scalar;
  }
}
