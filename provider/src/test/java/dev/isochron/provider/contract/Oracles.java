package dev.isochron.provider.contract;

import static javax.crypto.Cipher.ENCRYPT_MODE;

import dev.isochron.engine.core.Bytes;
import dev.isochron.spi.key.Numbers;
import dev.isochron.testkit.Providers;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.spec.AlgorithmParameterSpec;
import java.util.Arrays;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.digests.Blake2bDigest;
import org.bouncycastle.crypto.digests.Blake2sDigest;
import org.bouncycastle.crypto.digests.Blake3Digest;
import org.bouncycastle.crypto.digests.RIPEMD160Digest;
import org.bouncycastle.crypto.digests.SHA512tDigest;
import org.bouncycastle.jcajce.provider.util.DigestFactory;

/**
 * Independent answers for what no other provider has a name for, built from the standards' text.
 */
public final class Oracles {
  private Oracles() {}

  private static Digest digest(String stem) {
    String bits = stem.replaceAll(".*[-/]", "");
    return switch (stem.replaceAll("[-/].*", "/")) {
      case "SHA512/" -> new SHA512tDigest(Integer.parseInt(bits));
      case "BLAKE2B/" -> new Blake2bDigest(Integer.parseInt(bits));
      case "BLAKE2S/" -> new Blake2sDigest(Integer.parseInt(bits));
      case "BLAKE3/" -> new Blake3Digest();
      case "RIPEMD160" -> new RIPEMD160Digest();
      default -> DigestFactory.getDigest(stem);
    };
  }

  /** Bouncy Castle's HMAC, new for each message. Takes the hash as it stands in an HMAC's name. */
  public static byte[] hmac(String stem, byte[] key, byte[] message) {
    var hmac = new org.bouncycastle.crypto.macs.HMac(digest(stem));
    hmac.init(new org.bouncycastle.crypto.params.KeyParameter(key));
    hmac.update(message, 0, message.length);
    byte[] tag = new byte[hmac.getMacSize()];
    hmac.doFinal(tag, 0);
    return tag;
  }

  public static byte[] pbkdf2(
      String stem, byte[] password, byte[] salt, int iterations, int length) {
    var generator = new org.bouncycastle.crypto.generators.PKCS5S2ParametersGenerator(digest(stem));
    generator.init(password, salt, iterations);
    return ((org.bouncycastle.crypto.params.KeyParameter)
            generator.generateDerivedParameters(8 * length))
        .getKey();
  }

  public static byte[] cmac(String cipher, byte[] key, byte[] message) {
    var cmac =
        new org.bouncycastle.crypto.macs.CMac(
            cipher.startsWith("AES")
                ? org.bouncycastle.crypto.engines.AESEngine.newInstance()
                : new org.bouncycastle.crypto.engines.CamelliaEngine());
    cmac.init(new org.bouncycastle.crypto.params.KeyParameter(key));
    cmac.update(message, 0, message.length);
    byte[] tag = new byte[16];
    cmac.doFinal(tag, 0);
    return tag;
  }

  public static byte[] encrypt(
      String transformation, byte[] key, AlgorithmParameterSpec parameters, byte[] message)
      throws GeneralSecurityException {
    Cipher cipher = Cipher.getInstance(transformation, Providers.bouncyCastle());
    cipher.init(ENCRYPT_MODE, new SecretKeySpec(key, transformation.split("/", -1)[0]), parameters);
    return cipher.doFinal(message);
  }

  private static BigInteger doubled(BigInteger block) {
    return block.testBit(127)
        ? block.clearBit(127).shiftLeft(1).xor(BigInteger.valueOf(0x87))
        : block.shiftLeft(1);
  }

  /** RFC 5297 §2.4 and §2.6. */
  public static byte[] siv(byte[] key, List<byte[]> strings, byte[] message)
      throws GeneralSecurityException {
    byte[] macKey = Arrays.copyOf(key, key.length / 2);
    BigInteger d = new BigInteger(1, cmac("AES", macKey, new byte[16]));
    for (byte[] string : strings) {
      d = doubled(d).xor(new BigInteger(1, cmac("AES", macKey, string)));
    }
    byte[] padded =
        message.length >= 16
            ? message
            : Arrays.copyOf(Bytes.concat(message, new byte[] {-128}), 16);
    byte[] v =
        cmac(
            "AES",
            macKey,
            Numbers.bigEndian(
                new BigInteger(1, padded).xor(message.length >= 16 ? d : doubled(d)),
                padded.length));
    IvParameterSpec q =
        new IvParameterSpec(Numbers.bigEndian(new BigInteger(1, v).clearBit(63).clearBit(31), 16));
    return Bytes.concat(
        v,
        encrypt(
            "AES/CTR/NoPadding", Arrays.copyOfRange(key, key.length / 2, key.length), q, message));
  }

  /** IEEE 1619 §5.3, block by block. */
  public static byte[] xts(String cipher, byte[] key, byte[] unit, byte[] message)
      throws GeneralSecurityException {
    String ecb = cipher + "/ECB/NoPadding";
    BigInteger tweak =
        Numbers.fromLittleEndian(
            encrypt(
                ecb,
                Arrays.copyOfRange(key, key.length / 2, key.length),
                null,
                Arrays.copyOf(unit, 16)));
    byte[] out = new byte[message.length];
    for (int at = 0; at < message.length; at += 16, tweak = doubled(tweak)) {
      int count = Math.min(16, message.length - at);
      byte[] block = count < 16 ? Arrays.copyOfRange(out, at - 16, at) : new byte[16];
      System.arraycopy(block, 0, out, at, count);
      System.arraycopy(message, at, block, 0, count);
      block =
          encrypt(
              ecb,
              Arrays.copyOf(key, key.length / 2),
              null,
              Numbers.littleEndian(Numbers.fromLittleEndian(block).xor(tweak), 16));
      System.arraycopy(
          Numbers.littleEndian(Numbers.fromLittleEndian(block).xor(tweak), 16),
          0,
          out,
          count < 16 ? at - 16 : at,
          16);
    }
    return out;
  }

  public static byte[] wrapWithPadding(byte[] key, byte[] message) {
    var wrapper =
        new org.bouncycastle.crypto.engines.RFC5649WrapEngine(
            new org.bouncycastle.crypto.engines.CamelliaEngine());
    wrapper.init(true, new org.bouncycastle.crypto.params.KeyParameter(key));
    return wrapper.wrap(message, 0, message.length);
  }
}
