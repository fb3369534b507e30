package dev.isochron.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Collects a result that is bound for a terminal, to show it as text and nothing more. */
public final class TerminalText extends OutputStream {
  private static final int LIMIT = 1 << 20;
  private static final String ADVICE = "; give --out, or redirect it";

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  @Override
  public void write(int octet) throws IOException {
    if (bytes.size() == LIMIT) {
      throw new IOException("the result is too long for a terminal" + ADVICE);
    }
    bytes.write(octet);
  }

  public void show() throws IOException {
    try {
      UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes.toByteArray()))
          .toString()
          .lines()
          .forEach(
              line ->
                  System.out.println(
                      Stream.of(line.split("\t", -1))
                          .map(Terminal::printable)
                          .collect(Collectors.joining("\t"))));
    } catch (CharacterCodingException e) {
      throw new IOException("the result is binary" + ADVICE, e);
    }
  }
}
