package dev.isochron.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.cli.launch.Jvm;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(
    name = "demo",
    description =
        "Make a TLS 1.3 connection on loopback, and show which provider served each step.")
public final class DemoCommand implements Callable<Integer> {
  @Override
  public Integer call() throws IOException, InterruptedException {
    List<String> command = Jvm.command();
    command.addAll(List.of(ProviderTrace.OPTION, LoopbackTls.class.getName()));
    Process connection =
        new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.INHERIT).start();
    String trace = new String(connection.getErrorStream().readAllBytes(), UTF_8);
    if (connection.waitFor() != 0) {
      trace.lines().filter(line -> !line.startsWith("Provider")).forEach(System.err::println);
      throw new IOException("the connection failed");
    }
    System.out.printf("%nWho served each step, as the JDK itself reports it:%n");
    ProviderTrace.parse(trace)
        .forEach(
            (service, providers) ->
                System.out.printf("  %-44s %s%n", service, String.join(", ", providers)));
    return 0;
  }
}
