package dev.isochron.spi.hardware;

import dev.isochron.engine.block.Aes;
import dev.isochron.engine.block.BlockCipher;
import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Secrets;
import java.security.ProviderException;
import java.util.Arrays;

/** A hardware AES key as a block cipher, so that the engine's modes and padding work around it. */
public record HardwareAes(HardwareKey key) implements BlockCipher {
  public static Step ecb(boolean encrypt) {
    return Step.aes(Step.Mechanism.AES_ECB, encrypt, Bytes.EMPTY, Bytes.EMPTY, 0);
  }

  public static Step cbc(boolean encrypt, byte[] iv) {
    return Step.aes(Step.Mechanism.AES_CBC, encrypt, iv, Bytes.EMPTY, 0);
  }

  @Override
  public int blockLength() {
    return Aes.BLOCK_LENGTH;
  }

  @Override
  public void encrypt(byte[] data, int offset, int length) {
    run(ecb(true), data, offset, length);
  }

  @Override
  public void decrypt(byte[] data, int offset, int length) {
    run(ecb(false), data, offset, length);
  }

  @Override
  public void encryptChained(byte[] chain, byte[] data, int offset, int length) {
    run(cbc(true, chain), data, offset, length);
    System.arraycopy(data, offset + length - chain.length, chain, 0, chain.length);
  }

  @Override
  public void decryptChained(byte[] chain, byte[] data, int offset, int length) {
    Step step = cbc(false, chain.clone());
    System.arraycopy(data, offset + length - chain.length, chain, 0, chain.length);
    run(step, data, offset, length);
  }

  @Override
  public void wipe() {}

  private void run(Step step, byte[] data, int offset, int length) {
    byte[] input = Arrays.copyOfRange(data, offset, offset + length);
    try {
      byte[] output = Answers.exactly(key, key.perform(step, input), length);
      System.arraycopy(output, 0, data, offset, length);
      Secrets.wipe(output);
    } catch (BadInputException e) {
      throw new ProviderException(e.getMessage(), e);
    } finally {
      Secrets.wipe(input);
    }
  }
}
