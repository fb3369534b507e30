package dev.isochron.conformance.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Writes a target's own seeds and its dictionary, and checks that every seed is good. */
public final class Preparation {
  private Preparation() {}

  /** Takes a {@link Workspace}. */
  public static void main(String[] args) throws Exception {
    Workspace workspace = Workspace.at(args[0]);
    Subject subject = workspace.target().subject(workspace);
    for (byte[] seed : subject.seeds()) {
      Workspace.keep(workspace.seeds(), "made", seed);
    }
    // A seed that is refused would leave the fuzzer outside the parser, with nothing to find.
    List<Path> seeds = Workspace.filesIn(workspace.seeds());
    Rules.require(!seeds.isEmpty(), "the target has seeds");
    for (Path seed : seeds) {
      Rules.require(subject.read(Files.readAllBytes(seed)), seed + " is accepted");
    }
    HexFormat escapes = HexFormat.of().withPrefix("\\x");
    Files.write(
        workspace.file("words"),
        Stream.concat(Stream.of("\0", "\377\377\377\377"), subject.words().stream())
            .map(word -> '"' + escapes.formatHex(word.getBytes(ISO_8859_1)) + '"')
            .toList());
  }
}
