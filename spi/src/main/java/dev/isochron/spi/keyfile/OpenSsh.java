package dev.isochron.spi.keyfile;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.SecretText;
import dev.isochron.engine.core.Secrets;
import dev.isochron.spi.key.BasePrivateKey;
import dev.isochron.spi.key.BasePublicKey;
import dev.isochron.spi.text.Pem;
import dev.isochron.spi.text.SshWire;
import dev.isochron.spi.text.TextCursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** OpenSSH's files: a public key's line, RFC 4716's block, and the private key of PROTOCOL.key. */
final class OpenSsh {
  static final String LABEL = "OPENSSH PRIVATE KEY";
  private static final byte[] MAGIC = "openssh-key-v1\0".getBytes(US_ASCII);
  private static final byte[] NONE = "none".getBytes(US_ASCII);
  private static final String BLOCK_START = "---- BEGIN SSH2 PUBLIC KEY ----";
  private static final String BLOCK_END = "---- END SSH2 PUBLIC KEY ----";

  /** Options or host names may stand before the type, and a comment after the key. */
  private static final Pattern LINE =
      Pattern.compile("(?:ssh-|ecdsa-sha2-)[\\w@.-]{1,64}+\\h++(AAAA[A-Za-z0-9+/=]++)");

  private OpenSsh() {}

  /** Returns nothing if the text is of another kind. */
  static List<BasePublicKey> readPublic(byte[] text) throws BadInputException {
    if (!new TextCursor(text).skipTo("ssh-", "ecdsa-sha2-", BLOCK_START)) {
      return List.of();
    }
    String lines = new String(text, UTF_8);
    if (lines.contains(BLOCK_START)) {
      return List.of(decodePublic(blockBody(lines)));
    }
    List<BasePublicKey> keys = new ArrayList<>();
    for (Matcher line = LINE.matcher(lines); line.find(); ) {
      keys.add(decodePublic(line.group(1)));
    }
    return keys;
  }

  private static String blockBody(String text) throws BadInputException {
    int start = text.indexOf(BLOCK_START) + BLOCK_START.length();
    int end = text.indexOf(BLOCK_END, start);
    if (end < 0) {
      throw new BadInputException("The file is cut short: its SSH2 PUBLIC KEY has no END line");
    }
    return text.substring(start, end)
        .replaceAll("\\\\\\R", "")
        .lines()
        .filter(line -> !line.contains(":"))
        .map(String::strip)
        .collect(Collectors.joining());
  }

  private static BasePublicKey decodePublic(String base64) throws BadInputException {
    return decodePublic(SecretText.fromBase64(base64.getBytes(US_ASCII)));
  }

  private static BasePublicKey decodePublic(byte[] blob) throws BadInputException {
    SshWire fields = new SshWire(blob);
    return SshKind.named(fields.name()).readPublic(fields);
  }

  static BasePrivateKey readPrivate(byte[] contents) throws BadInputException {
    SshWire file = new SshWire(contents);
    if (!Arrays.equals(file.take(MAGIC.length), MAGIC)) {
      throw new BadInputException("The OpenSSH key is not of version 1");
    }
    if (!file.name().equals("none")) {
      throw new BadInputException(
          BadInputException.Kind.UNSUPPORTED,
          "An encrypted OpenSSH key cannot be read; take the password off a copy with ssh-keygen"
              + " -p");
    }
    file.name();
    file.string();
    if (file.count() != 1) {
      throw new BadInputException("The OpenSSH file does not hold exactly one key");
    }
    BasePublicKey stated = decodePublic(file.string());
    byte[] section = file.string();
    try {
      SshWire fields = new SshWire(section);
      fields.take(8); // Two numbers that show a wrong password.
      BasePrivateKey key = SshKind.named(fields.name()).readPrivate(fields);
      if (!DerKeys.publicHalf(key).equals(stated)) {
        throw new BadInputException("The OpenSSH key is damaged: its two halves do not match");
      }
      return key;
    } finally {
      Secrets.wipe(section);
    }
  }

  static byte[] writePublic(BasePublicKey key) throws BadInputException {
    SshKind kind = SshKind.of(key);
    return (kind.sshName + " " + Base64.getEncoder().encodeToString(kind.writePublic(key)) + "\n")
        .getBytes(US_ASCII);
  }

  /** Takes what PKCS #8 wraps. */
  static Pem writePrivate(byte[] inner, BasePublicKey publicHalf) throws BadInputException {
    SshKind kind = SshKind.of(publicHalf);
    byte[] fields = kind.writePrivate(inner, publicHalf);
    byte[] padding = Arrays.copyOf(new byte[] {1, 2, 3, 4, 5, 6, 7}, -(fields.length + 4) & 7);
    byte[] section = Bytes.concat(new byte[8], fields, SshWire.strings(Bytes.EMPTY), padding);
    byte[] contents =
        Bytes.concat(
            MAGIC,
            SshWire.strings(NONE, NONE, Bytes.EMPTY),
            SshWire.uint32(1),
            SshWire.strings(kind.writePublic(publicHalf)),
            SshWire.uint32(section.length),
            section);
    Secrets.wipe(fields, section);
    return new Pem(LABEL, contents);
  }
}
