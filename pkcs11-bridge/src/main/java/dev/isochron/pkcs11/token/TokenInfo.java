package dev.isochron.pkcs11.token;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.pkcs11.uri.Pkcs11Uri;
import iaik.pkcs.pkcs11.wrapper.CK_TOKEN_INFO;
import iaik.pkcs.pkcs11.wrapper.PKCS11;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;

/** What a token says of itself. */
public record TokenInfo(
    long slot,
    String label,
    String manufacturer,
    String model,
    String serial,
    long flags,
    long maxSessions) {
  static TokenInfo read(PKCS11 api, long slot) throws PKCS11Exception {
    CK_TOKEN_INFO info = api.C_GetTokenInfo(slot);
    return new TokenInfo(
        slot,
        text(info.label),
        text(info.manufacturerID),
        text(info.model),
        text(info.serialNumber),
        info.flags,
        info.ulMaxSessionCount);
  }

  /** The wrapper gives each byte of these blank-padded UTF-8 fields as a char. */
  static String text(char[] field) {
    return new String(new String(field).getBytes(ISO_8859_1), UTF_8)
        .replace('\0', ' ')
        .stripTrailing();
  }

  public boolean has(long flag) {
    return (flags & flag) != 0;
  }

  /** The token, wherever it is plugged in. */
  public String uri() {
    return "pkcs11:token="
        + Pkcs11Uri.escape(label)
        + ";serial="
        + Pkcs11Uri.escape(serial)
        + ";manufacturer="
        + Pkcs11Uri.escape(manufacturer)
        + ";model="
        + Pkcs11Uri.escape(model);
  }

  /** Whether the module is NSS's own, which keeps certificates and their trust in its own way. */
  boolean isNss() {
    return manufacturer.equals("Mozilla Foundation");
  }

  /** By the token's attributes alone; {@link Cryptoki#matching} adds the slot's and library's. */
  boolean matches(Pkcs11Uri uri) {
    return uri.admits("token", label)
        && uri.admits("manufacturer", manufacturer)
        && uri.admits("model", model)
        && uri.admits("serial", serial)
        && uri.text("slot-id").map(number -> Long.parseLong(number) == slot).orElse(true);
  }

  @Override
  public String toString() {
    return "\"" + label + "\" (serial " + serial + ")";
  }
}
