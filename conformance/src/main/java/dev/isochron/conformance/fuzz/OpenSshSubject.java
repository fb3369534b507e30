package dev.isochron.conformance.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Base64;
import java.util.List;

/** OpenSSH's files. The input is a file, or what one has in Base64, which hides its structure. */
final class OpenSshSubject implements Subject {
  @Override
  public boolean read(byte[] input) throws Exception {
    String start = new String(input, 0, Math.min(input.length, 8), ISO_8859_1);
    String form =
        start.equals("openssh-")
            ? "-----BEGIN OPENSSH PRIVATE KEY-----\n%s\n-----END OPENSSH PRIVATE KEY-----\n"
            : start.startsWith("\0") ? "ssh-any %s comment\n" : "";
    return KeyFileRules.read(
        form.isEmpty()
            ? input
            : form.formatted(Base64.getEncoder().encodeToString(input)).getBytes(ISO_8859_1));
  }

  @Override
  public List<String> words() {
    return List.of(
        "ssh-rsa",
        "ssh-ed25519",
        "ecdsa-sha2-nistp256",
        "nistp521",
        " AAAA",
        "none",
        "\0\0\0\0",
        "\0\0\0\1",
        "---- BEGIN SSH2 PUBLIC KEY ----\n",
        "---- END SSH2 PUBLIC KEY ----\n",
        "Comment: ",
        "\\\n");
  }
}
