package dev.isochron.pkcs11.store;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_ID;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_LABEL;

import dev.isochron.pkcs11.token.Session;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.util.HexFormat;

/**
 * An object on the token, by what outlasts a handle.
 *
 * @param id its CKA_ID, in hex
 */
record TokenObject(long objectClass, String label, String id) {
  static TokenObject read(Session session, long objectClass, long handle) throws PKCS11Exception {
    String label = session.read(handle, CKA_LABEL, char[].class).map(String::new).orElse("");
    return new TokenObject(
        objectClass,
        label.replace("\0", ""),
        HexFormat.of().formatHex(session.bytes(handle, CKA_ID)));
  }

  boolean isNameless() {
    return label.isEmpty() && id.isEmpty();
  }

  byte[] idBytes() {
    return HexFormat.of().parseHex(id);
  }
}
