package dev.isochron.engine.kdf;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import dev.isochron.engine.hash.Digest;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.mac.Hmac;

/** PBKDF2 over HMAC, RFC 8018 §5.2. */
public final class Pbkdf2 {
  private Pbkdf2() {}

  /** Takes at least one iteration. */
  public static byte[] derive(
      HashAlgorithm hash, byte[] password, byte[] salt, @Public int iterations, @Public int length)
      throws BadInputException {
    CostLimit.ITERATIONS.check(iterations, (length - 1) / hash.length() + 1);
    Hmac prf = new Hmac(hash, password);
    Digest salted = prf.copy(); // A long salt is hashed once, not once for each block.
    salted.update(salt);
    byte[] key = new byte[length];
    byte[] index = new byte[Integer.BYTES];
    byte[] u = new byte[prf.length()];
    int done = 0;
    for (int i = 1; done < length; i++) {
      int count = Math.min(u.length, length - done);
      Bytes.putIntBe(index, 0, i);
      Digest first = salted.copy();
      first.update(index);
      first.finish(u, 0);
      first.wipe();
      prf.iterate(u, iterations - 1);
      System.arraycopy(u, 0, key, done, count);
      done += count;
    }
    prf.wipe();
    salted.wipe();
    Secrets.wipe(u);
    return key;
  }
}
