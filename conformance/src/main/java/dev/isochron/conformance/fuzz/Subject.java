package dev.isochron.conformance.fuzz;

import java.util.List;
import java.util.stream.IntStream;

/** A parser, and what must hold of whatever it accepts. */
interface Subject {
  /**
   * Returns whether the input was accepted. Anything thrown is a finding, so a refusal that the
   * parser may give goes through {@link Rules#attempt}.
   */
  boolean read(byte[] input) throws Exception;

  /** Good inputs, beside those that the script {@code fuzz-seeds} writes. */
  default List<byte[]> seeds() throws Exception {
    return List.of();
  }

  /** The offsets between an input's parts, with 0 first. By default, those parts are lines. */
  default List<Integer> cuts(byte[] input) {
    return IntStream.rangeClosed(0, input.length)
        .filter(at -> at == 0 || input[at - 1] == '\n')
        .boxed()
        .toList();
  }

  /**
   * Markers for the fuzzer to splice in, one char to a byte. It cannot learn those that are
   * compared without a branch.
   */
  default List<String> words() {
    return List.of();
  }
}
