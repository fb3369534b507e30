package dev.isochron.pkcs11.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_EC_EDWARDS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_EC_MONTGOMERY;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_EC_MONTGOMERY_KEY_PAIR_GEN;

import dev.isochron.pkcs11.token.Token;
import dev.isochron.spi.der.Der;
import java.security.spec.NamedParameterSpec;
import java.util.Arrays;
import java.util.Optional;

/** The curves of RFC 8410, which CKA_EC_PARAMS may name by OID or by text. */
enum NamedCurve {
  X25519("1.3.101.110", "curve25519", NamedParameterSpec.X25519),
  X448("1.3.101.111", "curve448", NamedParameterSpec.X448),
  ED25519("1.3.101.112", "edwards25519", NamedParameterSpec.ED25519),
  ED448("1.3.101.113", "edwards448", NamedParameterSpec.ED448);

  private static final int PRINTABLE_STRING = 0x13;

  final String oid;
  final NamedParameterSpec spec;
  private final String text;

  NamedCurve(String oid, String text, NamedParameterSpec spec) {
    this.oid = oid;
    this.text = text;
    this.spec = spec;
  }

  static Optional<NamedCurve> of(byte[] parameters) {
    return Arrays.stream(values())
        .filter(
            curve ->
                Arrays.equals(parameters, Der.oid(curve.oid))
                    || Arrays.equals(parameters, curve.byName()))
        .findFirst();
  }

  /** CKA_EC_PARAMS for the tokens that take no OID for these curves. */
  byte[] byName() {
    return Der.value(PRINTABLE_STRING, text.getBytes(US_ASCII));
  }

  boolean signs() {
    return this == ED25519 || this == ED448;
  }

  /** Tokens without the Montgomery type, SoftHSM among them, file those curves under Edwards. */
  boolean isMontgomeryOn(Token token) {
    return !signs() && token.has(CKM_EC_MONTGOMERY_KEY_PAIR_GEN);
  }

  long keyType(Token token) {
    return isMontgomeryOn(token) ? CKK_EC_MONTGOMERY : CKK_EC_EDWARDS;
  }
}
