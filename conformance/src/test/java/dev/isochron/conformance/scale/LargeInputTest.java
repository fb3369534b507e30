package dev.isochron.conformance.scale;

import static javax.crypto.Cipher.DECRYPT_MODE;
import static javax.crypto.Cipher.ENCRYPT_MODE;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.conformance.peers.Peers;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Mask;
import dev.isochron.engine.kernel.Kernels;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Seeded;
import dev.isochron.testkit.Slow;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.Provider;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs far larger than the heap, each in a JVM of its own. */
@Slow
class LargeInputTest {
  private static final int MEBIBYTE = 1 << 20;

  /** Small, so that the JDK soon compiles its own fast paths. */
  private static final int CHUNK = 1 << 14;

  @TempDir Path folder;

  private void run(String heap, Class<?> program, String argument) throws Exception {
    Needs.that(
        Kernels.inUse().paths().containsKey("AES, in every mode"),
        "Gibibytes of AES need the kernels.");
    Program.run(
            folder,
            FreshJvm.tool("java"),
            "-Xmx" + heap,
            "-cp",
            System.getProperty("java.class.path"),
            program.getName(),
            argument)
        .succeeded();
  }

  @ParameterizedTest
  @ValueSource(strings = {"SHA-256", "HmacSHA1", "AES/CTR/NoPadding", "AES/GCM/NoPadding"})
  @Concurrent
  void fiveGibibytesStreamThroughASmallHeap(String algorithm) throws Exception {
    run("64m", Streaming.class, algorithm);
  }

  /** Twice 256 MiB, and a margin for the JVM and for the collector's regions. */
  @ParameterizedTest
  @ValueSource(strings = {"AES/GCM/NoPadding", "AES/CCM/NoPadding"})
  @Concurrent
  void decryptionInSmallPiecesNeedsTwiceTheMessage(String transformation) throws Exception {
    run("580m", Holding.class, transformation);
  }

  /** Compares with the JDK as it goes; for GCM, which the JDK limits to 2 GiB, with Corretto. */
  static final class Streaming {
    private Streaming() {}

    private interface Sink {
      /** Returns all output so far that was not returned before. */
      ByteBuffer take(byte[] chunk, boolean last) throws GeneralSecurityException;
    }

    public static void main(String[] args) throws Exception {
      Sink ours = sink(args[0], Providers.ISOCHRON);
      Sink theirs =
          sink(args[0], args[0].contains("GCM") ? Peers.named("Corretto") : Providers.JDK);
      byte[] chunk = new Seeded(args[0]).bytes(CHUNK);
      for (int left = (int) ((5L << 30) / CHUNK); left >= 0; left--) {
        Bytes.putIntLe(chunk, 0, left);
        assertEquals(theirs.take(chunk, left == 0), ours.take(chunk, left == 0));
      }
    }

    private static Sink sink(String algorithm, Provider provider) throws GeneralSecurityException {
      SecretKey key = new SecretKeySpec(new byte[16], "AES");
      if (algorithm.startsWith("AES")) {
        Cipher cipher = Cipher.getInstance(algorithm, provider);
        cipher.init(
            ENCRYPT_MODE,
            key,
            algorithm.contains("GCM")
                ? new GCMParameterSpec(128, new byte[12])
                : new IvParameterSpec(new byte[16]));
        byte[] out = new byte[CHUNK + 32];
        return (chunk, last) ->
            ByteBuffer.wrap(
                out,
                0,
                last
                    ? cipher.doFinal(chunk, 0, 7, out)
                    : cipher.update(chunk, 0, chunk.length, out));
      }
      if (algorithm.startsWith("Hmac")) {
        Mac mac = Mac.getInstance(algorithm, provider);
        mac.init(key);
        return (chunk, last) -> {
          mac.update(chunk);
          return ByteBuffer.wrap(last ? mac.doFinal() : new byte[0]);
        };
      }
      MessageDigest digest = MessageDigest.getInstance(algorithm, provider);
      return (chunk, last) -> {
        digest.update(chunk);
        return ByteBuffer.wrap(last ? digest.digest() : new byte[0]);
      };
    }
  }

  /** A quarter of a million updates would take hours if each copied what came before. */
  static final class Holding {
    private Holding() {}

    public static void main(String[] args) throws Exception {
      int length = 256 * MEBIBYTE;
      Cipher cipher = Cipher.getInstance(args[0], Providers.ISOCHRON);
      SecretKey key = new SecretKeySpec(new byte[16], "AES");
      GCMParameterSpec nonce = new GCMParameterSpec(128, new byte[11]);
      byte[] data = new byte[length + 16];
      cipher.init(ENCRYPT_MODE, key, nonce);
      cipher.doFinal(data, 0, length, data, 0);
      cipher.init(DECRYPT_MODE, key, nonce);
      for (int at = 0; at < data.length; at += 1000) {
        cipher.update(data, at, Math.min(1000, data.length - at));
      }
      assertEquals(length, cipher.doFinal(data, 0));
      Arrays.fill(data, length, data.length, (byte) 0);
      assertEquals(-1, Mask.isZero(data));
    }
  }
}
