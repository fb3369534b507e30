package dev.isochron.conformance.fuzz;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/** Makes a short input long, by repeating one or two pieces of it where they stand. */
final class Stretches {
  /** Numbered copies all differ, in their last three bytes, so that none is dropped as a repeat. */
  private record Piece(int start, int end, boolean numbered) {}

  private Stretches() {}

  /**
   * @param cuts where the input's own parts begin and end, in order; half of the pieces are those
   */
  static byte[] stretch(byte[] input, List<Integer> cuts, int longest, Random random) {
    if (input.length == 0 || input.length >= longest) {
      return input;
    }
    List<Piece> pieces = new ArrayList<>();
    boolean whole = cuts.size() > 1 && random.nextBoolean();
    for (int count = 1 + random.nextInt(2); count > 0; count--) {
      pieces.add(whole ? between(cuts, random) : anywhere(input.length, random));
    }
    pieces.sort(Comparator.comparing(Piece::end));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    int done = 0;
    for (Piece piece : pieces) {
      out.write(input, done, piece.end - done);
      done = piece.end;
      byte[] copy = Arrays.copyOfRange(input, piece.start, piece.end);
      for (int left = (longest - input.length) / pieces.size() / copy.length; left > 0; left--) {
        for (int i = 0; piece.numbered && i < Math.min(3, copy.length); i++) {
          copy[copy.length - 1 - i] = (byte) (left >> (8 * i));
        }
        out.writeBytes(copy);
      }
    }
    out.write(input, done, input.length - done);
    return out.toByteArray();
  }

  private static Piece between(List<Integer> cuts, Random random) {
    int first = random.nextInt(cuts.size() - 1);
    int parts = 1 + random.nextInt(Math.min(cuts.size() - 1 - first, 1 << random.nextInt(3)));
    return new Piece(cuts.get(first), cuts.get(first + parts), random.nextBoolean());
  }

  private static Piece anywhere(int length, Random random) {
    int start = random.nextInt(length);
    int size = 1 + random.nextInt(Math.min(length - start, 1 << random.nextInt(11)));
    return new Piece(start, start + size, false);
  }
}
