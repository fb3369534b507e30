package dev.isochron.conformance.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.isochron.cli.launch.Jvm;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "fuzz", description = "Feed the parsers damaged input. Exits with 1 on a finding.")
public final class FuzzCommand implements Callable<Integer> {
  /** For one input. */
  static final Duration PATIENCE = Duration.ofSeconds(10);

  private static final List<String> LIMITS =
      List.of(
          "-Xmx256m",
          "-XX:+UseSerialGC",
          "-XX:-OmitStackTraceInFastThrow",
          "-Disochron.legacy=true",
          // A file may rightly ask for minutes of password hashing. That teaches the fuzzer
          // nothing.
          "-Disochron.kdf.maxMemory=1048576",
          "-Disochron.kdf.maxWork=4194304",
          "-Disochron.kdf.maxIterations=4096");

  /** Arithmetic has no branches to learn from, and counting them would slow it many times over. */
  private static final String GUIDES =
      String.join(
          ":",
          "dev.isochron.cli.**",
          "dev.isochron.openpgp.**",
          "dev.isochron.pkcs11.**",
          "dev.isochron.protocols.**",
          "dev.isochron.provider.**",
          "dev.isochron.spi.**",
          "org.bouncycastle.bcpg.**",
          "org.bouncycastle.openpgp.**");

  private static final Path CHECKOUT = Path.of(System.getProperty("isochron.checkout", "."));

  @Option(
      names = "--seconds",
      paramLabel = "N",
      description =
          "Jazzer's time on each target; long inputs get a tenth as much again. With 0, only what"
              + " is already in the folder is read. Default: ${DEFAULT-VALUE}.")
  int seconds = 600;

  @Option(
      names = "--folder",
      paramLabel = "DIR",
      description = "Where seeds, logs and findings are kept. Default: conformance/target/fuzz.")
  Path folder = CHECKOUT.resolve("conformance/target/fuzz");

  @Option(names = "--replay", paramLabel = "FILE", description = "Only read this input.")
  List<String> replayed = List.of();

  @Parameters(paramLabel = "TARGET", description = "${COMPLETION-CANDIDATES}. Default: all.")
  List<Target> targets = List.of(Target.values());

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (seconds < 0) {
      throw new IOException("--seconds cannot be negative");
    }
    Path root = folder.toAbsolutePath().normalize();
    makeSeeds(root);
    boolean clean = true;
    for (Target target : targets) {
      Workspace workspace = new Workspace(root, target);
      clean &= replayed.isEmpty() ? fuzz(workspace) : replay(workspace);
    }
    return clean ? 0 : 1;
  }

  private static void makeSeeds(Path root) throws IOException, InterruptedException {
    String script = CHECKOUT.resolve("conformance/src/main/sh/fuzz-seeds").toString();
    if (!succeeds(new ProcessBuilder("bash", script, root.toString()).inheritIO())) {
      throw new IOException("the seeds could not be made; that takes openssl, ssh-keygen and gpg");
    }
  }

  private boolean replay(Workspace workspace) throws IOException, InterruptedException {
    List<String> command = java(Replay.class.getName(), workspace.toString());
    command.addAll(replayed);
    return succeeds(new ProcessBuilder(command).inheritIO());
  }

  private boolean fuzz(Workspace workspace) throws IOException, InterruptedException {
    System.out.printf("%-10s", workspace.target());
    Path log = Files.writeString(workspace.file("log"), "");
    List<String> stretcher =
        java(Stretcher.class.getName(), workspace.toString(), Integer.toString(seconds / 10));
    List<String> preparation = java(Preparation.class.getName(), workspace.toString());
    for (List<String> command : List.of(preparation, jazzer(workspace), stretcher)) {
      if (!succeeds(
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(Redirect.appendTo(log.toFile())))) {
        System.out.printf(
            "FAILED: read %s. Any input that caused it is in %s%n", log, workspace.findings());
        return false;
      }
    }
    String report = Files.readString(log, ISO_8859_1);
    System.out.printf(
        "no finding in %,d inputs, which reached %,d edges, nor in %,d long ones%n",
        figure(report, "#(\\d+)\\s+DONE"),
        figure(report, "DONE\\s+cov: (\\d+)"),
        figure(report, "Stretched (\\d+)"));
    return true;
  }

  private List<String> jazzer(Workspace workspace) throws IOException {
    return java(
        "com.code_intelligence.jazzer.Jazzer",
        "--target_class=" + Harness.class.getName(),
        "--target_args=" + workspace.toString().replace(" ", "\\ "),
        "--instrumentation_includes=" + GUIDES,
        "--reproducer_path=" + workspace.findings(),
        "-artifact_prefix=" + workspace.findings() + "/",
        "-timeout=" + PATIENCE.toSeconds(),
        "-max_len=8192",
        "-len_control=10",
        "-dict=" + workspace.file("words"),
        seconds == 0 ? "-runs=0" : "-max_total_time=" + seconds,
        workspace.corpus().toString(),
        workspace.seeds().toString());
  }

  private static List<String> java(String... words) {
    List<String> command = new ArrayList<>(Jvm.command());
    command.addAll(LIMITS);
    command.addAll(List.of(words));
    return command;
  }

  private static boolean succeeds(ProcessBuilder program) throws IOException, InterruptedException {
    Process process = program.start();
    Thread stop = new Thread(process::destroy);
    Runtime.getRuntime().addShutdownHook(stop);
    boolean success = process.waitFor() == 0;
    Runtime.getRuntime().removeShutdownHook(stop);
    return success;
  }

  private static long figure(String report, String pattern) throws IOException {
    Matcher found = Pattern.compile(pattern).matcher(report);
    if (!found.find()) {
      throw new IOException("the fuzzer stopped before it was done");
    }
    return Long.parseLong(found.group(1));
  }
}
