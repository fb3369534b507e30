package dev.isochron.conformance.wycheproof;

import dev.isochron.engine.core.Bytes;
import dev.isochron.spec.KmacParameterSpec;
import dev.isochron.testkit.Providers;
import java.security.GeneralSecurityException;
import java.security.spec.AlgorithmParameterSpec;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.IvParameterSpec;

/** Vectors for MACs. */
final class MacSuites {
  private MacSuites() {}

  static Answer mac(TestVector v) throws GeneralSecurityException {
    String algorithm = v.text("algorithm");
    Mac mac = Mac.getInstance(algorithm, v.provider());
    AlgorithmParameterSpec parameters = v.has("iv") ? new IvParameterSpec(v.bytes("iv")) : null;
    if (algorithm.startsWith("KMAC") && v.number("tagSize") != 8 * mac.getMacLength()) {
      if (!v.provider().getName().equals(Providers.OURS)) {
        throw new NotCarried("the JCA has no spec for KMAC's length", null);
      }
      parameters = new KmacParameterSpec(v.number("tagSize") / 8, Bytes.EMPTY);
    }
    mac.init(v.secretKey(algorithm), parameters);
    return compare(v, mac.doFinal(v.bytes("msg")));
  }

  /** A Mac only computes; a verifier would reject a tag that differs from its first bytes. */
  private static Answer compare(TestVector v, byte[] tag) {
    Answer answer = Answer.comparing(v.bytes("tag"), Arrays.copyOf(tag, v.number("tagSize") / 8));
    return answer == Answer.DIFFERS && v.isInvalid() ? Answer.REJECTS : answer;
  }
}
