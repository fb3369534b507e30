package dev.isochron.conformance.fuzz;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads given files once each, without Jazzer. */
public final class Replay {
  private Replay() {}

  /** Takes a {@link Workspace}, and then the files. Exits with 1 on a finding. */
  public static void main(String[] args) throws Exception {
    Workspace workspace = Workspace.at(args[0]);
    Subject subject = workspace.target().subject(workspace);
    for (String file : List.of(args).subList(1, args.length)) {
      Throwable finding =
          Stretcher.findingIn(subject, Files.readAllBytes(Path.of(file)), FuzzCommand.PATIENCE);
      System.out.println(file + (finding == null ? ": no finding" : ":"));
      if (finding != null) {
        finding.printStackTrace(System.out);
        System.exit(1);
      }
    }
  }
}
