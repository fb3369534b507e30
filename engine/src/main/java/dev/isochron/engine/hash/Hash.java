package dev.isochron.engine.hash;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;

/** An unkeyed {@link Digest}, with what HMAC needs to keep and restore a keyed state. */
public interface Hash extends Digest {
  @Public
  int blockLength();

  /** Takes the state of another object of the same algorithm. */
  void setTo(Hash other);

  /** Does any work that was put off, so that copies of this state need not each repeat it. */
  default void settle() {}

  /**
   * PBKDF2's F (RFC 8018 §5.2): turns U₁ into its XOR with the next so many U. This is HMAC's inner
   * hash and the other its outer one, each settled after one block. Neither changes.
   */
  default void iterate(Hash outer, byte[] sum, @Public int rounds) {
    Hash running = copy();
    byte[] u = sum.clone();
    for (int round = 0; round < rounds; round++) {
      running.setTo(this);
      running.update(u);
      running.finish(u, 0);
      running.setTo(outer);
      running.update(u);
      running.finish(u, 0);
      Bytes.xor(sum, 0, u, 0, u.length);
    }
    running.reset();
    Secrets.wipe(u);
  }

  @Override
  Hash copy();
}
