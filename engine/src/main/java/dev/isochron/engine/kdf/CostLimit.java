package dev.isochron.engine.kdf;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Public;
import java.math.BigInteger;

/** Limits on what a derivation may cost, since its parameters often come from a file. */
public enum CostLimit {
  /** What RFC 9106 recommends first for Argon2. */
  MEMORY("isochron.kdf.maxMemory", "bytes of memory", 1L << 31),
  /**
   * Memory times passes, for scrypt and Argon2; and the bytes that a card has its PIN hashed to.
   */
  WORK("isochron.kdf.maxWork", "bytes of work", 1L << 36),
  /** PBKDF2's iterations times its blocks of output. */
  ITERATIONS("isochron.kdf.maxIterations", "iterations", 100_000_000);

  private final String property;
  private final String unit;
  @Public private final long usual;

  CostLimit(String property, String unit, @Public long usual) {
    this.property = property;
    this.unit = unit;
    this.usual = usual;
  }

  /** For when the limit is met, but the heap has no room. */
  static BadInputException heapIsFull() {
    return new BadInputException(
        "The heap has no room for the memory that the parameters ask for; raise -Xmx");
  }

  /** Refuses a cost, given as two positive factors, that is over the limit. */
  public void check(@Public long first, @Public long second) throws BadInputException {
    String setting = System.getProperty(property, Long.toString(usual));
    if (!setting.matches("\\d{1,18}")) {
      throw new BadInputException(property + " is \"" + setting + "\"; give a number of " + unit);
    }
    BigInteger cost = BigInteger.valueOf(first).multiply(BigInteger.valueOf(second));
    if (cost.compareTo(new BigInteger(setting)) > 0) {
      throw new BadInputException(
          "The parameters ask for "
              + cost
              + " "
              + unit
              + ", over the limit of "
              + setting
              + " that "
              + property
              + " sets");
    }
    if (this == MEMORY && cost.longValue() > Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          "The parameters ask for " + cost + " " + unit + ", more than the whole heap; raise -Xmx");
    }
  }
}
