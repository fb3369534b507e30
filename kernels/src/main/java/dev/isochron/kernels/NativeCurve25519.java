package dev.isochron.kernels;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.curve.PointRoutines;
import dev.isochron.engine.edwards.Curve25519;
import dev.isochron.engine.edwards.CurveRoutines;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The Curve25519 kernel, with the encodings of RFC 8032 and RFC 7748 around it. */
final class NativeCurve25519 implements CurveRoutines {
  private static final int LENGTH = 32;

  @Public private final NativePoints points;

  NativeCurve25519(CurveKernel kernel) {
    points =
        new NativePoints(
            kernel,
            "216936d3cd6e53fec0a4e231fdd6dc5c692cc7609525a7b2c9562d608f25d51a",
            "6666666666666666666666666666666666666666666666666666666666666658",
            "1000000000000000000000000000000014def9dea2f79cd65812631a5cf5d3ed");
  }

  @Override
  public byte[] multiplyBase(byte[] scalar) {
    return encode(points.multiplyBase(scalar));
  }

  @Override
  public @Nullable Verifier decodeVarTime(byte[] point) {
    byte[] negated = Curve25519.decodeNegatedVarTime(point);
    return negated == null ? null : new VarTimeVerifier(points.verifierVarTime(negated));
  }

  private record VarTimeVerifier(@Public PointRoutines.Verifier negated) implements Verifier {
    @Override
    public byte[] combineVarTime(byte[] s, byte[] k) {
      return encode(negated.combineVarTime(s, k));
    }
  }

  private static byte[] encode(byte[] point) {
    byte[] y = Arrays.copyOfRange(point, LENGTH, 2 * LENGTH);
    y[LENGTH - 1] |= (byte) (point[0] << 7);
    return y;
  }

  @Override
  public byte[] ladderBase(byte[] scalar) {
    return NativePoints.firstHalf(
        points.run(NativePoints.LADDER_BASE, scalar, Bytes.EMPTY, new byte[2 * LENGTH], null));
  }

  @Override
  public byte[] ladder(byte[] scalar, byte[] u) {
    byte[] point = Arrays.copyOf(u, 2 * LENGTH);
    point[LENGTH - 1] &= 0x7f;
    return NativePoints.firstHalf(
        points.run(NativePoints.LADDER, Bytes.EMPTY, scalar, point, null));
  }
}
