package dev.isochron.spi.cipher;

import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.kernel.Kernels;
import java.nio.ByteBuffer;
import java.util.OptionalLong;

/** The JCA lets input and output overlap in any way; the engine wants them apart or in place. */
final class Overlap {
  private Overlap() {}

  /** Returns {@code in}, or a copy of it if writing so many bytes to {@code out} might spoil it. */
  static ByteBuffer safeSource(ByteBuffer in, ByteBuffer out, int written, boolean worksInPlace) {
    if (written == 0 || !in.hasRemaining() || in.isDirect() != out.isDirect()) {
      return in;
    }
    OptionalLong lead = OptionalLong.empty(); // A read-only view hides its array.
    if (in.isDirect()) {
      lead = Kernels.inUse().lead(in, out);
    } else if (in.hasArray()) {
      if (in.array() != out.array()) {
        return in;
      }
      lead =
          OptionalLong.of(
              (long) out.arrayOffset() + out.position() - in.arrayOffset() - in.position());
    }
    if (lead.isPresent()) {
      long bytes = lead.getAsLong();
      if (bytes >= in.remaining() || -bytes >= written || (bytes == 0 && worksInPlace)) {
        return in;
      }
    }
    return ByteBuffer.allocate(in.remaining()).put(0, in, in.position(), in.remaining());
  }

  /** If the source was a copy, wipes it and consumes as much of the original. */
  @SuppressWarnings("ReferenceEquality")
  static void release(ByteBuffer source, ByteBuffer in) {
    if (source != in) {
      in.position(in.position() + source.position());
      Secrets.wipe(source, 0, source.capacity());
    }
  }
}
