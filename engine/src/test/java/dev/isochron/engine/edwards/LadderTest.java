package dev.isochron.engine.edwards;

import static dev.isochron.testkit.BigIntegers.littleEndian;
import static dev.isochron.testkit.BigIntegers.ragged;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import org.bouncycastle.math.ec.rfc7748.X25519;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** X25519 at its extremes, against Bouncy Castle. */
@Tag("kernels")
class LadderTest {
  private final Random random = new Random(8);

  @Test
  void ladder() {
    for (int i = 0; i < 500; i++) {
      byte[] scalar = littleEndian(ragged(random, 254).setBit(254).shiftRight(3).shiftLeft(3), 32);
      byte[] u = littleEndian(ragged(random, 256), 32);
      byte[] expected = new byte[32];
      X25519.scalarMult(scalar, 0, u, 0, expected, 0);
      assertArrayEquals(expected, EdwardsBackend.IN_USE.get().curve25519().ladder(scalar, u));
      X25519.scalarMultBase(scalar, 0, expected, 0);
      assertArrayEquals(expected, EdwardsBackend.IN_USE.get().curve25519().ladderBase(scalar));
    }
  }
}
