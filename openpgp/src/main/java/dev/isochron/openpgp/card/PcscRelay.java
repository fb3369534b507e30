package dev.isochron.openpgp.card;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.isochron.engine.core.Bytes;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * {@link Pcsc} in a child JVM, over pipes.
 *
 * <p>The JDK opens one PC/SC context for the life of a JVM. When the service restarts, that context
 * is dead, and only reflection into the JDK could replace it. A new JVM has a new one.
 */
final class PcscRelay {
  private static final Path CLASS_FILE =
      Path.of("", (Pcsc.class.getName().replace('.', '/') + ".class"));
  private static final String LIBRARY = "sun.security.smartcardio.library";

  private final Process child;
  private final DataInputStream answers;

  /** The class is copied out, since it may have come from a jar within a jar. */
  PcscRelay() throws IOException {
    Path folder = Files.createTempDirectory("isochron");
    Path file = folder.resolve(CLASS_FILE);
    try (InputStream code = requireNonNull(Pcsc.class.getResourceAsStream("Pcsc.class"))) {
      Files.createDirectories(requireNonNull(file.getParent()));
      Files.copy(code, file);
      List<String> command =
          new ArrayList<>(
              List.of(
                  Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                  "-Xmx32m",
                  "-XX:+UseSerialGC"));
      if (System.getProperty(LIBRARY) != null) {
        command.add("-D" + LIBRARY + "=" + System.getProperty(LIBRARY));
      }
      command.addAll(List.of("-cp", folder.toString(), Pcsc.class.getName()));
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
      builder
          .environment()
          .keySet()
          .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
      child = builder.start();
      answers = new DataInputStream(child.getInputStream());
      call(Pcsc.DISCONNECT, Bytes.EMPTY); // Once it answers, it has loaded its class.
    } finally {
      for (Path made = file; made != null && made.startsWith(folder); made = made.getParent()) {
        Files.deleteIfExists(made);
      }
    }
  }

  byte[] call(int operation, byte[] argument) throws IOException {
    Pcsc.writeFrame(child.getOutputStream(), operation, argument);
    int failed = answers.readByte();
    byte[] answer = answers.readNBytes(answers.readInt());
    if (failed != 0) {
      throw new IOException(new String(answer, UTF_8));
    }
    return answer;
  }

  void stop() {
    child.destroy();
  }
}
