package dev.isochron.protocols;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.engine.core.Bytes;
import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.List;

/** Gives out a vector's random values, each whole and in order. */
final class Draws extends SecureRandom {
  private static final long serialVersionUID = 1;
  private final ArrayDeque<String> values;

  Draws(String... hex) {
    values = new ArrayDeque<>(List.of(hex));
  }

  @Override
  public void nextBytes(byte[] bytes) {
    byte[] next = Bytes.hex(values.remove());
    assertEquals(bytes.length, next.length);
    System.arraycopy(next, 0, bytes, 0, next.length);
  }
}
