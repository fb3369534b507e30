package dev.isochron.conformance.fuzz;

import java.util.List;

/** Key files as text, in any encoding. */
final class PemSubject implements Subject {
  @Override
  public boolean read(byte[] file) throws Exception {
    return KeyFileRules.read(file);
  }

  @Override
  public List<String> words() {
    return List.of(
        "-----BEGIN ",
        "-----END ",
        "-----",
        "CERTIFICATE",
        "EC PARAMETERS",
        "PRIVATE KEY",
        "PUBLIC KEY",
        "OPENSSH ",
        "DSA ",
        "Proc-Type: 4,ENCRYPTED\n",
        "DEK-Info: ",
        "DES-EDE3-CBC,",
        "AES-256-CBC,",
        "\\n",
        "\\/",
        "\r\n",
        "==",
        "\302\240",
        "\357\273\277",
        "\377\376",
        "\376\377");
  }
}
