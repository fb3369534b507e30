package dev.isochron.kernels;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.curve.Curve;
import dev.isochron.engine.curve.PointRoutines;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A curve's kernel, on affine points. On edwards25519 the neutral element is (0, 1). */
final class NativePoints implements PointRoutines {
  // enum curve_operation
  private static final int TABULATE = 0;
  private static final int MULTIPLY_BASE = 1;
  private static final int MULTIPLY = 2;
  private static final int COMBINE = 3;
  private static final int INVERT = 4;
  static final int LADDER_BASE = 5;
  static final int LADDER = 6;

  /** The size of each field of struct curve. */
  private static final int FIELD = 72;

  /** A key's table costs about as much as this many verifications, and up to 297 KiB. */
  private static final int USES_BEFORE_TABLE = 16;

  @Public private final int kernel;
  @Public private final int length;
  private final byte[] order;
  private final byte[] generator;
  private volatile long @Nullable [] baseTable;

  /** Takes the generator's coordinates and its order, in big-endian hex. */
  NativePoints(CurveKernel kernel, String x, String y, String order) {
    this.order = Bytes.reversed(Bytes.hex(order));
    this.kernel = kernel.number;
    generator = Bytes.reversed(Bytes.hex(y + x));
    length = x.length() / 2;
  }

  static NativePoints of(CurveKernel kernel, Curve curve) {
    return new NativePoints(kernel, curve.domain().x(), curve.domain().y(), curve.domain().n());
  }

  @Override
  public byte[] multiplyBase(byte[] scalar) {
    return run(MULTIPLY_BASE, scalar, Bytes.EMPTY, generator, null);
  }

  @Override
  public byte[] multiply(byte[] scalar, byte[] point) {
    return run(MULTIPLY, Bytes.EMPTY, scalar, point, null);
  }

  @Override
  public byte[] invertScalar(byte[] scalar) {
    return firstHalf(run(INVERT, scalar, order, generator, null));
  }

  /** Wipes the pair. */
  static byte[] firstHalf(byte[] pair) {
    byte[] first = Arrays.copyOf(pair, pair.length / 2);
    Secrets.wipe(pair);
    return first;
  }

  @Override
  public Verifier verifierVarTime(byte[] point) {
    return new KeyVerifier(point);
  }

  private final class KeyVerifier implements Verifier {
    private final byte[] point;
    private volatile long @Nullable [] table;

    /** Threads may lose each other's counts, which only delays the table. */
    @Public private int uses;

    KeyVerifier(byte[] point) {
      this.point = point;
    }

    @Override
    public byte[] combineVarTime(byte[] a, byte[] b) {
      if (table == null && ++uses > USES_BEFORE_TABLE) {
        table = tabulate(point);
      }
      return run(COMBINE, a, b, point, table);
    }
  }

  private long[] tabulate(byte[] point) {
    long[] table = new long[Native.tableWords(kernel)];
    Native.curve(kernel, TABULATE, arguments(Bytes.EMPTY, Bytes.EMPTY, point), null, table);
    return table;
  }

  private long[] baseTable() {
    long[] table = baseTable;
    if (table == null) {
      table = tabulate(generator);
      baseTable = table;
    }
    return table;
  }

  byte[] run(@Public int operation, byte[] a, byte[] b, byte[] point, long @Nullable [] table) {
    byte[] io = arguments(a, b, point);
    Native.curve(
        kernel,
        operation,
        io,
        operation == MULTIPLY_BASE || operation == COMBINE || operation == LADDER_BASE
            ? baseTable()
            : null,
        table);
    byte[] result = Arrays.copyOfRange(io, 2 * FIELD, 2 * FIELD + 2 * length);
    System.arraycopy(io, 3 * FIELD, result, length, length);
    Secrets.wipe(io);
    return result;
  }

  private byte[] arguments(byte[] a, byte[] b, byte[] point) {
    byte[] io = new byte[4 * FIELD];
    System.arraycopy(a, 0, io, 0, a.length);
    System.arraycopy(b, 0, io, FIELD, b.length);
    System.arraycopy(point, 0, io, 2 * FIELD, length);
    System.arraycopy(point, length, io, 3 * FIELD, length);
    return io;
  }
}
