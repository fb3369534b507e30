package dev.isochron.testkit;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.security.Provider;
import java.util.stream.Stream;

/** Walks the provider's table, so that a new service is tested without being listed. */
public final class Services {
  private Services() {}

  public static Stream<String> of(String type) {
    return Providers.ISOCHRON.getServices().stream()
        .filter(service -> service.getType().equals(type))
        .map(Provider.Service::getAlgorithm)
        .sorted();
  }

  /** An independent implementation: the JDK's, else Bouncy Castle's. */
  public static Provider oracle(String type, String algorithm) {
    return Providers.JDK.getService(type, algorithm) != null
        ? Providers.JDK
        : Providers.bouncyCastle();
  }

  /** Serializes and reads back. */
  public static Object reserialize(Object object) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(object);
    }
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}
