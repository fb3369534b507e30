package dev.isochron.testkit;

import java.security.GeneralSecurityException;
import java.security.Key;
import java.security.NoSuchAlgorithmException;
import java.security.PrivateKey;
import java.security.Provider;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.util.List;

/** javax.crypto.KEM by reflection, since JDK 25's {@code --release 17} hides it. */
public record Kems(Object kem) {
  /** What encapsulation gives. */
  public record Sealed(byte[] secret, byte[] ciphertext) {}

  public static boolean inThisJdk() {
    return Class.forName(Provider.class.getModule(), "javax.crypto.KEM") != null;
  }

  public static Kems of(String algorithm, Provider provider) throws GeneralSecurityException {
    if (!inThisJdk()) {
      throw new NoSuchAlgorithmException("This JDK has no KEM API");
    }
    return new Kems(
        Reflection.call(
            "javax.crypto.KEM",
            null,
            "getInstance",
            List.of(String.class, Provider.class),
            algorithm,
            provider));
  }

  public Sealed encapsulate(PublicKey key, SecureRandom random) throws GeneralSecurityException {
    Object sender =
        Reflection.call(
            kem, "newEncapsulator", List.of(PublicKey.class, SecureRandom.class), key, random);
    Object result = Reflection.call(sender, "encapsulate", List.of());
    return new Sealed(
        ((Key) Reflection.call(result, "key", List.of())).getEncoded(),
        (byte[]) Reflection.call(result, "encapsulation", List.of()));
  }

  public byte[] decapsulate(PrivateKey key, byte[] ciphertext) throws GeneralSecurityException {
    Object receiver = Reflection.call(kem, "newDecapsulator", List.of(PrivateKey.class), key);
    return ((Key)
            Reflection.call(receiver, "decapsulate", List.of(byte[].class), (Object) ciphertext))
        .getEncoded();
  }
}
