package dev.isochron.engine.hash;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;

/** SHA-3 and SHAKE (FIPS 202 §4 to §6), as a hash of fixed length or as a stream of output. */
public final class Sponge implements Hash {
  // Each function's suffix, with the first bit of the padding.
  private static final int SHA3 = 0x06;
  static final int SHAKE = 0x1f;
  private static final int CSHAKE = 0x04;

  private final Keccak keccak = HashBackend.IN_USE.withoutWaiting().keccak();
  @Public private final int rate;
  @Public private final int suffix;
  @Public private final int length;
  private final byte[] state = new byte[Keccak.STATE_LENGTH];
  @Public private int position;
  private boolean squeezing;

  private Sponge(@Public int rate, @Public int suffix, @Public int length) {
    this.rate = rate;
    this.suffix = suffix;
    this.length = length;
  }

  static Sponge sha3(@Public int length) {
    return new Sponge(Keccak.STATE_LENGTH - 2 * length, SHA3, length);
  }

  /** SHAKE128 or SHAKE256, of which {@code finish} gives so many bytes. */
  public static Sponge shake(@Public int strength, @Public int length) {
    return new Sponge(Keccak.STATE_LENGTH - strength / 4, SHAKE, length);
  }

  /** The sponge under cSHAKE (SP 800-185 §3.3). The caller feeds it the prefix. */
  public static Sponge cshake(@Public int strength, @Public int length) {
    return new Sponge(Keccak.STATE_LENGTH - strength / 4, CSHAKE, length);
  }

  /** Takes each part in turn, and returns this. */
  public Sponge absorb(byte[]... parts) {
    for (byte[] part : parts) {
      update(part);
    }
    return this;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public int blockLength() {
    return rate;
  }

  @Override
  public void update(byte[] in, @Public int offset, @Public int count) {
    int done = 0;
    while (done < count) {
      int step = Math.min(count - done, rate - position);
      if (step == rate) {
        step = (count - done) / rate * rate;
        keccak.absorb(state, rate, in, offset + done, step);
      } else {
        Bytes.xor(state, position, in, offset + done, step);
        position += step;
        if (position == rate) {
          permute();
        }
      }
      done += step;
    }
  }

  /** Ends the input, if this is the first call, and gives the next bytes of output. */
  public void squeeze(byte[] out, @Public int offset, @Public int count) {
    if (!squeezing) {
      state[position] ^= (byte) suffix;
      state[rate - 1] ^= (byte) 0x80;
      position = rate;
      squeezing = true;
    }
    int done = 0;
    while (done < count) {
      if (position == rate) {
        permute();
      }
      int step = Math.min(count - done, rate - position);
      System.arraycopy(state, position, out, offset + done, step);
      position += step;
      done += step;
    }
  }

  private void permute() {
    keccak.permute(state);
    position = 0;
  }

  @Override
  public void finish(byte[] out, @Public int offset) {
    squeeze(out, offset, length);
    reset();
  }

  @Override
  public void reset() {
    Secrets.wipe(state);
    position = 0;
    squeezing = false;
  }

  @Override
  public void setTo(Hash other) {
    Sponge source = (Sponge) other;
    System.arraycopy(source.state, 0, state, 0, state.length);
    position = source.position;
    squeezing = source.squeezing;
  }

  @Override
  public Sponge copy() {
    Sponge copy = new Sponge(rate, suffix, length);
    copy.setTo(this);
    return copy;
  }
}
