package dev.isochron.conformance.clients;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.conformance.support.Installed;
import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Slow;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a library makes on Isochron, it opens on a stock JVM, and the other way round. */
@Slow
class LibrariesTest {
  private static final String MESSAGE = "A message of more than one block";

  @TempDir Path folder;

  @Test
  @Concurrent
  void nimbusJose() throws Exception {
    exchange(
        JosePeer.class,
        17,
        "Signature .*RSA.*",
        "Signature .*ECDSA",
        "Cipher RSA.*",
        "Cipher AES.*",
        "Mac .*",
        "KeyAgreement ECDH");
  }

  @Test
  @Concurrent
  void tink() throws Exception {
    exchange(
        TinkPeer.class,
        13,
        "Signature .*RSA.*",
        "Signature .*ECDSA",
        "Cipher AES.*",
        "Cipher ChaCha.*",
        "Mac .*",
        "KeyAgreement .*");
  }

  @Test
  @Concurrent
  void xmlSignatures() throws Exception {
    exchange(XmlPeer.class, 3, "Signature .*RSA.*", "Signature .*ECDSA.*", "MessageDigest SHA-256");
  }

  private void exchange(Class<?> peer, int count, String... served) throws Exception {
    List<String> ours = Clients.withIsochron(folder, peer);
    StringBuilder trace = new StringBuilder();
    for (boolean isochronMakes : List.of(true, false)) {
      Program.Result made =
          Program.run(folder, isochronMakes ? ours : Clients.stock(peer), "make", MESSAGE)
              .succeeded();
      Program.Result opened =
          Program.run(folder, isochronMakes ? Clients.stock(peer) : ours, "open", MESSAGE)
              .succeeded();
      assertEquals((MESSAGE + "\n").repeat(count), opened.out());
      trace.append(made.err()).append(opened.err());
    }
    Installed.assertServed(
        new Program.Result(0, new byte[0], trace.toString()), "Isochron", served);
  }
}
