package dev.isochron.conformance.fuzz;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Parsers with planted faults, each of which the fuzzer's rules must call a finding. */
class FindingsTest {
  private static Throwable findingIn(Callable<Object> parser) throws InterruptedException {
    return Stretcher.findingIn(
        input -> Rules.attempt(IOException.class, parser).isPresent(),
        new byte[0],
        Duration.ofMinutes(1));
  }

  private static Callable<Object> throwing(Exception failure) {
    return () -> {
      throw failure;
    };
  }

  @Test
  void aValueOrANamedRefusalIsNone() throws Exception {
    assertNull(findingIn(() -> "value"));
    assertNull(findingIn(throwing(new IOException("cut short"))));
  }

  @Test
  void anyOtherFailureIsOne() throws Exception {
    assertInstanceOf(
        IllegalStateException.class, findingIn(throwing(new IllegalStateException("unchecked"))));
    assertInstanceOf(Exception.class, findingIn(throwing(new Exception("of another kind"))));
    assertInstanceOf(AssertionError.class, findingIn(throwing(new IOException())));
    assertInstanceOf(
        AssertionError.class,
        findingIn(throwing(new IOException("damaged", new ArrayIndexOutOfBoundsException()))));
  }

  @Test
  void soIsAParserThatNeverReturns() throws Exception {
    CountDownLatch never = new CountDownLatch(1);
    Subject stuck =
        input -> {
          never.await();
          return true;
        };
    assertInstanceOf(
        AssertionError.class, Stretcher.findingIn(stuck, new byte[0], Duration.ofMillis(1)));
    never.countDown();
  }

  @Test
  void stretchingFillsTheLimitAndCanRepeatEachOfTwoParts() {
    List<String> stretched =
        IntStream.range(0, 300)
            .mapToObj(
                seed ->
                    Stretches.stretch(
                        "(ab)".getBytes(US_ASCII), List.of(0, 1, 2, 3, 4), 1000, new Random(seed)))
            .map(bytes -> new String(bytes, US_ASCII))
            .toList();
    assertEquals(
        List.of(), stretched.stream().filter(s -> s.length() < 990 || s.length() > 1000).toList());
    assertTrue(stretched.stream().anyMatch(text -> text.matches("\\(a{400,}b{400,}\\)")));
  }
}
