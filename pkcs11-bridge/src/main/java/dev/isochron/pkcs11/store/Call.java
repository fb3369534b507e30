package dev.isochron.pkcs11.store;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_EC_PARAMS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_EXTRACTABLE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_KEY_TYPE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_SENSITIVE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_TOKEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_VALUE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_VALUE_LEN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKK_GENERIC_SECRET;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKM_EDDSA;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKO_SECRET_KEY;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_ARGUMENTS_BAD;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_ATTRIBUTE_SENSITIVE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_MECHANISM_PARAM_INVALID;

import dev.isochron.engine.core.Bytes;
import dev.isochron.pkcs11.token.Failures;
import dev.isochron.pkcs11.token.Session;
import dev.isochron.pkcs11.token.Template;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.hardware.Step;
import iaik.pkcs.pkcs11.wrapper.CK_MECHANISM;
import iaik.pkcs.pkcs11.wrapper.PKCS11;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;

/** One {@link Step} on one input, as the calls that PKCS #11 wants for it. */
final class Call {
  /** CK_EDDSA_PARAMS on LP64, for no prehash and no context. The wrapper has no class for it. */
  private static final int EDDSA_PARAMS_LENGTH = 24;

  /** What stands between an operation's start and its data: a PIN, for some keys. */
  interface Authorizer {
    void authorize() throws PKCS11Exception;
  }

  final Step step;
  final byte[] input;
  private boolean sentInput;

  Call(Step step, byte[] input) {
    this.step = step;
    this.input = input;
  }

  /** Whether the token got as far as a ciphertext. No failure before that can be its fault. */
  boolean sentInput() {
    return sentInput;
  }

  String operation() {
    return switch (step.use()) {
      case SIGN -> "sign";
      case ENCRYPT -> "encrypt";
      case DECRYPT -> "decrypt";
      case WRAP -> "wrap a key";
      case UNWRAP -> "unwrap a key";
      case DERIVE -> "derive a secret";
    };
  }

  byte[] on(Session session, long key, Authorizer pin) throws PKCS11Exception {
    PKCS11 api = session.api;
    CK_MECHANISM mechanism = Mechanisms.of(step, input);
    sentInput = false;
    byte[] output =
        switch (step.use()) {
          case SIGN -> {
            startSigning(session, mechanism, key);
            pin.authorize();
            // The wrapper passes an empty array as a null pointer, which tokens refuse.
            yield input.length == 0 && step.mechanism() == Step.Mechanism.HMAC
                ? api.C_SignFinal(session.handle)
                : api.C_Sign(session.handle, input);
          }
          case ENCRYPT -> {
            api.C_EncryptInit(session.handle, mechanism, key, true);
            yield api.C_Encrypt(session.handle, input);
          }
          case DECRYPT -> {
            api.C_DecryptInit(session.handle, mechanism, key, true);
            pin.authorize();
            sentInput = true;
            yield api.C_Decrypt(session.handle, input);
          }
          case WRAP -> {
            long temporary = session.create(readable().withSecret(CKA_VALUE, input.clone()));
            try {
              yield api.C_WrapKey(session.handle, mechanism, key, temporary, true);
            } finally {
              session.discard(temporary);
            }
          }
          case UNWRAP -> {
            sentInput = true;
            long unwrapped =
                api.C_UnwrapKey(session.handle, mechanism, key, input, readable().toArray(), true);
            sentInput = false;
            yield takeValue(session, unwrapped);
          }
          case DERIVE -> takeValue(session, derive(session, key));
        };
    return output == null ? Bytes.EMPTY : output;
  }

  /** To some tokens, CKM_EDDSA without parameters is Ed25519 alone. */
  private void startSigning(Session session, CK_MECHANISM mechanism, long key)
      throws PKCS11Exception {
    try {
      session.api.C_SignInit(session.handle, mechanism, key, true);
    } catch (PKCS11Exception e) {
      // On Ed25519, parameters would select Ed25519ctx, which is another signature.
      if (step.mechanism() != Step.Mechanism.EDDSA
          || !Failures.meansDeclined(e.getErrorCode())
          || NamedCurve.of(session.bytes(key, CKA_EC_PARAMS)).orElse(null) != NamedCurve.ED448) {
        throw e;
      }
      session.api.C_SignInit(
          session.handle, Template.mechanism(CKM_EDDSA, new byte[EDDSA_PARAMS_LENGTH]), key, true);
    }
  }

  /** Tokens must take the peer's point as it is, but some take it only in an OCTET STRING. */
  private long derive(Session session, long key) throws PKCS11Exception {
    try {
      return derive(session, key, input);
    } catch (PKCS11Exception e) {
      if (e.getErrorCode() != CKR_MECHANISM_PARAM_INVALID
          && e.getErrorCode() != CKR_ARGUMENTS_BAD) {
        throw e;
      }
      return derive(session, key, Der.octetString(input));
    }
  }

  private long derive(Session session, long key, byte[] peer) throws PKCS11Exception {
    return session.api.C_DeriveKey(
        session.handle,
        Mechanisms.of(step, peer),
        key,
        readable().with(CKA_VALUE_LEN, (long) secretLength(input)).toArray(),
        true);
  }

  /** An uncompressed point has an odd length, and an X25519 or X448 key an even one. */
  static int secretLength(byte[] point) {
    return point.length % 2 == 1 ? point.length / 2 : point.length;
  }

  /** A session object that carries bytes into or out of a mechanism. */
  private static Template readable() {
    return new Template(CKO_SECRET_KEY)
        .with(CKA_KEY_TYPE, CKK_GENERIC_SECRET)
        .with(CKA_TOKEN, false)
        .with(CKA_SENSITIVE, false)
        .allowing(CKA_EXTRACTABLE);
  }

  private static byte[] takeValue(Session session, long object) throws PKCS11Exception {
    try {
      return session
          .read(object, CKA_VALUE, byte[].class)
          .orElseThrow(() -> new PKCS11Exception(CKR_ATTRIBUTE_SENSITIVE));
    } finally {
      session.discard(object);
    }
  }
}
