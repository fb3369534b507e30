package dev.isochron.conformance.fuzz;

/** What Jazzer calls. Its one argument is a {@link Workspace}. */
public final class Harness {
  private static Subject subject;

  private Harness() {}

  public static void fuzzerInitialize(String[] args) throws Exception {
    Workspace workspace = Workspace.at(args[0]);
    subject = workspace.target().subject(workspace);
  }

  public static void fuzzerTestOneInput(byte[] input) throws Exception {
    subject.read(input);
  }
}
