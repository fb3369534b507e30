package dev.isochron.cli.launch;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "java",
    description = "Run a Java program, unchanged, with Isochron as its first provider.")
public final class JavaCommand implements Callable<Integer> {
  @Parameters(
      arity = "1..*",
      paramLabel = "ARGS",
      description = "What you would give the java command.")
  List<String> arguments = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<String> command = Jvm.options();
    command.add(
        "-javaagent:"
            + jars("isochron-cli")
            + "="
            + jars("isochron-(engine|spi|provider|kernels|pkcs11-bridge)|ipkcs11wrapper"));
    command.addAll(arguments);
    Process program = new ProcessBuilder(command).inheritIO().start();
    // A signal to this process reaches the program, which gets time for its own hooks.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  program.destroy();
                  program.onExit().join();
                }));
    return program.waitFor();
  }

  private static String jars(String artifacts) throws IOException {
    String jars =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(entry -> new File(entry).getName().matches("(" + artifacts + ")-\\d.*\\.jar"))
            .collect(Collectors.joining(File.pathSeparator));
    if (jars.isEmpty()) {
      throw new IOException(
          "Isochron's jars are not on the class path; start it with the isochron script");
    }
    return jars;
  }
}
