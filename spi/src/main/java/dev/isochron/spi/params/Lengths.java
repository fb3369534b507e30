package dev.isochron.spi.params;

import java.util.StringJoiner;

/** The lengths in bytes that an algorithm allows for a key, a nonce or a tag. */
public record Lengths(int least, int most, int step) {
  public static Lengths exactly(int length) {
    return new Lengths(length, length, 1);
  }

  public static Lengths atLeast(int length) {
    return new Lengths(length, Integer.MAX_VALUE, 1);
  }

  public boolean allows(int length) {
    return length >= least && length <= most && (step == 1 || (length - least) % step == 0);
  }

  public boolean allowsBits(int bits) {
    return bits % 8 == 0 && allows(bits / 8);
  }

  public String inBytes() {
    return describe(1) + " bytes";
  }

  public String inBits() {
    return describe(8) + " bits";
  }

  private String describe(int unit) {
    if (most == Integer.MAX_VALUE) {
      return least * unit + " or more";
    }
    if (step == 1 && unit == 1 && most > least) {
      return least + " to " + most;
    }
    StringJoiner allButLast = new StringJoiner(", ", "", " or ").setEmptyValue("");
    for (int length = least; length < most; length += step) {
      allButLast.add(Integer.toString(length * unit));
    }
    return allButLast.toString() + most * unit;
  }
}
