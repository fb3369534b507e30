package dev.isochron.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Certificates from OpenSSL. */
public final class Pki {
  private Pki() {}

  /**
   * Writes root.pem; and for "server" and "client", NAME.key, NAME.crt, and both with the root in
   * NAME.pem.
   */
  public static void create(Path folder, String keyType) throws IOException, InterruptedException {
    String request = "openssl req -x509 -nodes -newkey " + keyType;
    Program.shell(folder, request + " -subj /CN=root -keyout root.key -out root.pem");
    for (String name : List.of("server", "client")) {
      Program.shell(
          folder,
          request
              + " -CA root.pem -CAkey root.key -addext basicConstraints=CA:false"
              + " -addext subjectAltName=IP:127.0.0.1 -subj /CN=%1$s -keyout %1$s.key -out %1$s.crt"
                  .formatted(name));
      Files.write(
          folder.resolve(name + ".pem"),
          Program.shell(folder, "cat root.pem %1$s.key %1$s.crt".formatted(name)).bytes());
    }
  }
}
