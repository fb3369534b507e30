package dev.isochron.spi.cipher;

import java.security.Key;
import java.security.Provider;
import javax.crypto.CipherSpi;

/** One symmetric transformation, as the provider's table sees it. */
public interface CipherScheme {
  /** Whether the JCA should choose this provider for the key. */
  boolean takes(Key key);

  /** The provider is the one that will make the cipher's AlgorithmParameters. */
  CipherSpi newAdapter(Provider provider);
}
