package dev.isochron.conformance.timing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.cli.launch.Jvm;
import dev.isochron.conformance.peers.Peers;
import dev.isochron.engine.kernel.Kernels;
import dev.isochron.testkit.Providers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "timing",
    description =
        "Time fixed against random secrets, and print Welch's |t| (samples) as Markdown. Exits with"
            + " 1 on a leak, or if the leaky control goes unflagged.")
public final class TimingCommand implements Callable<Integer> {
  /** How the code under test is run. */
  enum Mode {
    INTERPRETER("-Xint", "-Disochron.kernels=off"),
    C1("-XX:TieredStopAtLevel=1", "-Disochron.kernels=off"),
    C2("-XX:+TieredCompilation", "-Disochron.kernels=off"),
    SSE("-Disochron.kernels.level=sse", "-Disochron.kernels=require"),
    AVX2("-Disochron.kernels.level=avx2", "-Disochron.kernels=require"),
    VAES("-Disochron.kernels.level=vaes", "-Disochron.kernels=require"),
    KERNELS("-XX:+TieredCompilation", "-Disochron.kernels=require");

    private final String how;
    private final String kernels;

    Mode(String how, String kernels) {
      this.how = how;
      this.kernels = kernels;
    }
  }

  @Parameters(
      arity = "0..1",
      paramLabel = "PATTERN",
      description = "Only the rows whose names match, and the control.")
  Pattern pattern = Pattern.compile("");

  @Option(
      names = "--provider",
      paramLabel = "NAME",
      description = "Isochron (the default), JDK, BC, Corretto, Conscrypt, or a class.")
  String provider = Providers.OURS;

  @Option(
      names = "--modes",
      split = ",",
      paramLabel = "MODE",
      description =
          "Any of ${COMPLETION-CANDIDATES}. Default: INTERPRETER, C1, C2, and KERNELS where there"
              + " are any.")
  List<Mode> modes;

  @Option(
      names = "--seconds",
      description = "The length of one reading. Default: ${DEFAULT-VALUE}.")
  double seconds = 2;

  static List<Probe> probes(Pattern pattern) {
    return Probe.all().stream()
        .filter(probe -> probe.equals(Probe.CONTROL) || pattern.matcher(probe.name()).find())
        .toList();
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (Probe.all().stream().noneMatch(probe -> pattern.matcher(probe.name()).find())) {
      throw new IOException("No row matches " + pattern);
    }
    boolean onKernels =
        Peers.named(provider).getName().equals(Providers.OURS) && Kernels.status().equals("on");
    if (modes == null) {
      modes =
          Stream.of(Mode.INTERPRETER, Mode.C1, Mode.C2, Mode.KERNELS)
              .limit(onKernels ? 4 : 3)
              .toList();
    }
    Map<String, List<String>> table = new LinkedHashMap<>();
    for (Mode mode : modes) {
      measure(mode, table);
    }
    System.out.printf(
        "| Row | %s |%n|---|%s%n",
        modes.stream().map(Mode::name).collect(Collectors.joining(" | ")),
        "--:|".repeat(modes.size()));
    table.forEach(
        (row, cells) -> System.out.printf("| %s | %s |%n", row, String.join(" | ", cells)));
    boolean sensitive =
        table.remove(Probe.CONTROL.name()).stream().allMatch(cell -> cell.startsWith(Worker.FLAG));
    boolean leaks =
        table.values().stream()
            .flatMap(List::stream)
            .anyMatch(cell -> cell.startsWith(Worker.FLAG));
    return sensitive && !leaks ? 0 : 1;
  }

  private void measure(Mode mode, Map<String, List<String>> table)
      throws IOException, InterruptedException {
    List<String> command = Jvm.command();
    command.addAll(
        List.of(
            mode.how,
            mode.kernels,
            "-Disochron.legacy=true",
            "-XX:+DisplayVMOutputToStderr", // The JIT's remarks are not rows.
            Worker.class.getName(),
            provider,
            pattern.pattern(),
            Double.toString(seconds)));
    Process worker =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    worker
        .inputReader(UTF_8)
        .lines()
        .forEach(
            line -> {
              System.err.println(mode + "\t" + line);
              String[] cells = line.split("\t", 2);
              table.computeIfAbsent(cells[0], row -> new ArrayList<>()).add(cells[1]);
            });
    if (worker.waitFor() != 0) {
      throw new IOException("The " + mode + " run failed");
    }
  }
}
