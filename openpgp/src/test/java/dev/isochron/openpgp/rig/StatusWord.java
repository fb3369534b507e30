package dev.isochron.openpgp.rig;

/** How a {@link SimulatedCard} refuses a command. */
final class StatusWord extends Exception {
  private static final long serialVersionUID = 1;
  final int word;

  StatusWord(int word) {
    this.word = word;
  }

  static void require(boolean condition, int word) throws StatusWord {
    if (!condition) {
      throw new StatusWord(word);
    }
  }
}
