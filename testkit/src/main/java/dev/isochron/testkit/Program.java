package dev.isochron.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Another process, with its output in files so that it can never block on a pipe. */
public final class Program implements AutoCloseable {
  private static final int PATIENCE_SECONDS = Integer.getInteger("isochron.test.patience", 90);

  /** How a process ended. */
  public record Result(int exitCode, byte[] bytes, String err) {
    public String out() {
      return new String(bytes, UTF_8);
    }

    public Result succeeded() {
      assertEquals(
          0,
          exitCode,
          () ->
              out()
                  + err.lines()
                      .filter(line -> !line.startsWith("Provider"))
                      .collect(Collectors.joining("\n")));
      return this;
    }
  }

  private final Process process;
  private final Path out;
  private final Path err;

  /** A command that is not installed skips the test. */
  public Program(Path folder, Map<String, String> environment, List<String> command)
      throws IOException {
    if (!command.get(0).contains(File.separator)) {
      Needs.command(command.get(0));
    }
    out = Files.createTempFile("out", "");
    err = Files.createTempFile("err", "");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(environment);
    process = builder.start();
  }

  /** Flattens lists, and turns everything into a word. */
  public static List<String> words(Object... parts) {
    return Arrays.stream(parts)
        .flatMap(part -> part instanceof List<?> list ? list.stream() : Stream.of(part))
        .map(Object::toString)
        .toList();
  }

  public static Result run(Path folder, Object... command)
      throws IOException, InterruptedException {
    try (Program program = new Program(folder, Map.of(), words(command))) {
      return program.finish("");
    }
  }

  /** Runs a command line that needs no quoting, and expects success. */
  public static Result shell(Path folder, String line) throws IOException, InterruptedException {
    return run(folder, List.of(line.split(" +", -1))).succeeded();
  }

  public void send(String input) throws IOException {
    process.getOutputStream().write(input.getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  /** Waits for output that matches, and returns its first group. */
  public String await(String regex) throws IOException, InterruptedException {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (true) {
      boolean last = !process.isAlive() || System.nanoTime() > deadline;
      String text = Files.readString(out, ISO_8859_1) + Files.readString(err, ISO_8859_1);
      Matcher matcher = Pattern.compile(regex).matcher(text);
      if (matcher.find()) {
        return matcher.group(1);
      }
      assertFalse(last, () -> "No " + regex + " in: " + text);
      Thread.sleep(10);
    }
  }

  public Result finish(String input) throws IOException, InterruptedException {
    send(input);
    process.getOutputStream().close();
    assertTrue(
        process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS), () -> process.info() + " did not end");
    return new Result(
        process.exitValue(), Files.readAllBytes(out), new String(Files.readAllBytes(err), UTF_8));
  }

  @Override
  public void close() throws IOException {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
    Files.delete(out);
    Files.delete(err);
  }
}
