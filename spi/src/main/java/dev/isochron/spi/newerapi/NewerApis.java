package dev.isochron.spi.newerapi;

import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.spi.kdf.HkdfAdapter;
import dev.isochron.spi.lattice.LatticeKeys;
import dev.isochron.spi.lattice.MlKemAdapter;
import java.security.Provider;

/** Makes the adapters for APIs that some JDKs lack, so that callers need not name their types. */
public final class NewerApis {
  private NewerApis() {}

  public static boolean hasKem() {
    return Class.forName(Provider.class.getModule(), "javax.crypto.KEMSpi") != null;
  }

  public static boolean hasKdf() {
    return Runtime.version().feature() >= 25;
  }

  public static Object mlKem(LatticeKeys keys) {
    return new MlKemAdapter(keys);
  }

  public static Object hkdf(HashAlgorithm hash) {
    return HkdfAdapter.create(hash);
  }
}
