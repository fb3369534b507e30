package dev.isochron.conformance.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.cli.sums.SumLine;
import java.util.List;
import java.util.Optional;

/** A line of a list of digests. Written again, it names the same file. */
final class SumsSubject implements Subject {
  @Override
  public boolean read(byte[] line) {
    Optional<SumLine> sum = SumLine.parse(new String(line, UTF_8));
    sum.ifPresent(
        read -> Rules.require(SumLine.parse(read.toString()).equals(sum), "a line reads back"));
    return sum.isPresent();
  }

  @Override
  public List<String> words() {
    return List.of("  ", " *", "\\", "\\n", "\\r", "\\\\", "SHA256 (", ") = ", ")= ", "\t", "00");
  }
}
