package dev.isochron.pkcs11.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.*;

import dev.isochron.pkcs11.token.Template;
import dev.isochron.pkcs11.token.Token;
import dev.isochron.pkcs11.uri.Pkcs11Uri;
import dev.isochron.spi.der.Der;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.util.stream.LongStream;

/** A token's objects, with no key store between: as other programs write and count them. */
public final class RawToken {
  public final Token token;

  public RawToken(String uri) throws IOException {
    token = Token.find(Pkcs11Uri.ofSetting(uri));
  }

  public long create(Template template) {
    return token.run("create", session -> session.create(template));
  }

  /** With the attributes that version 0.1.0 gave a certificate, trusted or not. */
  public static Template certificate(X509Certificate certificate, String label, byte[] id)
      throws Exception {
    return new Template(CKO_CERTIFICATE)
        .named(label, id)
        .with(CKA_PRIVATE, false)
        .with(CKA_CERTIFICATE_TYPE, CKC_X_509)
        .with(CKA_SUBJECT, certificate.getSubjectX500Principal().getEncoded())
        .with(CKA_ISSUER, certificate.getIssuerX500Principal().getEncoded())
        .with(
            CKA_SERIAL_NUMBER, Der.value(Der.INTEGER, certificate.getSerialNumber().toByteArray()))
        .with(CKA_VALUE, certificate.getEncoded());
  }

  public long[] find(long objectClass) {
    return token.run(
        "find", session -> session.find(new Template(objectClass).allowing(CKA_TOKEN)));
  }

  public long count() {
    return LongStream.of(CKO_DATA, CKO_CERTIFICATE, CKO_PUBLIC_KEY, CKO_PRIVATE_KEY, CKO_SECRET_KEY)
        .map(objectClass -> find(objectClass).length)
        .sum();
  }

  /** Gives every object of the classes this ID, and the label unless that is null. */
  public void rename(String label, byte[] id, long... classes) {
    for (long objectClass : classes) {
      for (long handle : find(objectClass)) {
        token.run(
            "rename",
            session -> {
              if (label != null) {
                session.set(handle, CKA_LABEL, label.getBytes(UTF_8));
              }
              session.set(handle, CKA_ID, id);
              return true;
            });
      }
    }
  }
}
