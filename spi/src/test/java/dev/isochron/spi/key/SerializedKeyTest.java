package dev.isochron.spi.key;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.testkit.Refusals;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SerializedKeyTest {
  private static Object read(SerializedKey form) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(form);
    }
    // The stored format names this class.
    assertTrue(bytes.toString(ISO_8859_1).contains("dev.isochron.spi.key.SerializedKey"));
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  @ParameterizedTest
  @ValueSource(strings = {"RSA", "EC", "Ed25519", "X448"})
  void everyFamilyIsFoundWithNoProviderInstalled(String algorithm) throws Exception {
    KeyPair jdks = KeyPairGenerator.getInstance(algorithm).generateKeyPair();
    assertEquals((BasePublicKey) read(SerializedKey.of(jdks.getPublic())), jdks.getPublic());
    assertEquals(
        ((BasePrivateKey) read(SerializedKey.of(jdks.getPrivate()))).publicKey(), jdks.getPublic());
  }

  @Test
  void aLaterVersionIsRefusedByName() {
    Refusals.assertRefused(
        InvalidObjectException.class,
        "version 1, not 2",
        () -> read(new SerializedKey(2, false, new byte[1])));
  }
}
