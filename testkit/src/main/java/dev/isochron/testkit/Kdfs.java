package dev.isochron.testkit;

import java.security.GeneralSecurityException;
import java.security.Provider;
import java.security.spec.AlgorithmParameterSpec;
import java.util.List;
import javax.crypto.SecretKey;
import javax.crypto.spec.SecretKeySpec;

/** javax.crypto.KDF by reflection, since it came with JDK 25. */
public final class Kdfs {
  private static final String SPEC = "javax.crypto.spec.HKDFParameterSpec";

  private Kdfs() {}

  public static byte[] extractThenExpand(
      String name, Provider provider, SecretKey keyMaterial, byte[] salt, byte[] info, int length)
      throws GeneralSecurityException {
    return derive(
        name,
        provider,
        Reflection.call(
            builder(keyMaterial, salt),
            "thenExpand",
            List.of(byte[].class, int.class),
            info,
            length));
  }

  /** The same in two calls. */
  public static byte[] extractAndExpand(
      String name, Provider provider, SecretKey keyMaterial, byte[] salt, byte[] info, int length)
      throws GeneralSecurityException {
    SecretKey key =
        new SecretKeySpec(
            derive(
                name,
                provider,
                Reflection.call(builder(keyMaterial, salt), "extractOnly", List.of())),
            "Generic");
    return derive(
        name,
        provider,
        Reflection.call(
            SPEC,
            null,
            "expandOnly",
            List.of(SecretKey.class, byte[].class, int.class),
            key,
            info,
            length));
  }

  private static Object builder(SecretKey keyMaterial, byte[] salt)
      throws GeneralSecurityException {
    Object builder = Reflection.call(SPEC, null, "ofExtract", List.of());
    Reflection.call(builder, "addIKM", List.of(SecretKey.class), keyMaterial);
    return Reflection.call(builder, "addSalt", List.of(byte[].class), (Object) salt);
  }

  private static byte[] derive(String name, Provider provider, Object spec)
      throws GeneralSecurityException {
    Object kdf =
        Reflection.call(
            "javax.crypto.KDF",
            null,
            "getInstance",
            List.of(String.class, Provider.class),
            name,
            provider);
    return (byte[]) Reflection.call(kdf, "deriveData", List.of(AlgorithmParameterSpec.class), spec);
  }
}
