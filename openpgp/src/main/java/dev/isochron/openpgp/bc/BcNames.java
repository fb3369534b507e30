package dev.isochron.openpgp.bc;

import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.provider.IsochronProvider;
import java.security.Provider;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Isochron, under the few extra names and parameter classes that bcpg's JCA operators expect of
 * Bouncy Castle's own provider. It is never installed.
 */
@SuppressWarnings("UnsynchronizedOverridesSynchronized") // It has no table of its own to guard.
final class BcNames extends Provider {
  private static final long serialVersionUID = 1;
  static final Provider ISOCHRON = new IsochronProvider();

  /** Such as X25519withSHA256HKDF and ECCDHwithSHA384CKDF. */
  private static final Pattern AGREEMENT =
      Pattern.compile("(X25519|X448|ECCDH)withSHA(256|384|512)[CH]KDF");

  BcNames() {
    super("Isochron-bcpg", ISOCHRON.getVersionStr(), "Isochron, for bcpg");
  }

  @Override
  public @Nullable Service getService(String type, String algorithm) {
    Matcher agreement = AGREEMENT.matcher(algorithm);
    if (type.equals("KeyAgreement") && agreement.matches()) {
      return service(
          type,
          algorithm,
          () ->
              new WrappingKeyAgreement(
                  agreement.group(1).replace("ECCDH", "ECDH"),
                  HashAlgorithm.valueOf("SHA_" + agreement.group(2))));
    }
    return switch (type + " " + algorithm) {
      case "SecretKeyFactory HKDF-SHA256", "SecretKeyFactory ARGON2" ->
          service(type, algorithm, BcDerivations::new);
      case "KeyFactory ECDH" -> ISOCHRON.getService(type, "EC");
      default -> ISOCHRON.getService(type, algorithm);
    };
  }

  private Service service(String type, String algorithm, Supplier<Object> factory) {
    return new Service(this, type, algorithm, BcNames.class.getName(), null, null) {
      @Override
      public Object newInstance(@Nullable Object parameter) {
        return factory.get();
      }

      @Override
      public boolean supportsParameter(Object key) {
        return true;
      }
    };
  }
}
