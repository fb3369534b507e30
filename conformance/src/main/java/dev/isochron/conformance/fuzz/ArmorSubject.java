package dev.isochron.conformance.fuzz;

import dev.isochron.openpgp.armor.Armor;
import dev.isochron.openpgp.armor.Cleartext;
import dev.isochron.openpgp.base.RefusedException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;

/** OpenPGP's armor and cleartext. Any input is also a text that one might sign. */
final class ArmorSubject implements Subject {
  @Override
  public boolean read(byte[] input) throws Exception {
    signedTextReadsBack(input);
    return Rules.attempt(RefusedException.class, () -> packetsIn(input)).isPresent();
  }

  private static byte[] packetsIn(byte[] file) throws IOException {
    InputStream opened = Armor.open(new ByteArrayInputStream(file));
    return Cleartext.comesNext(opened)
        ? Cleartext.extract(opened, OutputStream.nullOutputStream())
        : opened.readAllBytes();
  }

  private static void signedTextReadsBack(byte[] text) throws Exception {
    ByteArrayOutputStream message = new ByteArrayOutputStream();
    ByteArrayOutputStream signed = new ByteArrayOutputStream();
    Optional<Boolean> written =
        Rules.attempt(
            RefusedException.class,
            () -> {
              Cleartext.write(new ByteArrayInputStream(text), message, false, signed::writeBytes);
              return true;
            });
    if (written.isEmpty()) {
      return;
    }
    byte[] signature = {(byte) 0xc2, 1, 4};
    try (OutputStream armor = Armor.write(message, false)) {
      armor.write(signature);
    }
    ByteArrayOutputStream shown = new ByteArrayOutputStream();
    InputStream opened = Armor.open(new ByteArrayInputStream(message.toByteArray()));
    Rules.requireSame(signature, Cleartext.extract(opened, shown), "the signature is found");
    ByteArrayOutputStream verified = new ByteArrayOutputStream();
    Cleartext.canonical(new ByteArrayInputStream(shown.toByteArray()), verified::writeBytes);
    Rules.requireSame(
        signed.toByteArray(), verified.toByteArray(), "what is verified is what was signed");
  }

  @Override
  public List<String> words() {
    return List.of(
        "-----BEGIN PGP MESSAGE-----",
        "-----END PGP MESSAGE-----",
        "-----BEGIN PGP SIGNED MESSAGE-----\n",
        "-----BEGIN PGP SIGNATURE-----\n",
        "-----END PGP SIGNATURE-----\n",
        "Hash: SHA256\n",
        "Comment: ",
        "\n- ",
        "\nFrom ",
        "\n=AAAA\n",
        "\\n",
        "\r\n",
        "\33[0m",
        "\302\240",
        "\357\273\277",
        "\377\376");
  }
}
