package dev.isochron.spi.params;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.spi.platform.NextProvider;
import java.io.IOException;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.spec.AlgorithmParameterSpec;

/**
 * AlgorithmParameters cannot fall through. So an encoding that ours refuses, a lax one or one with
 * a hash that we lack, is offered to the {@link NextProvider}.
 */
public record PassingCodec<P extends AlgorithmParameterSpec>(
    String algorithm, Class<P> type, ParameterCodec<P> ours) implements ParameterCodec<P> {
  @Override
  public P decode(byte[] der) throws BadInputException {
    try {
      return ours.decode(der);
    } catch (BadInputException refusal) {
      try {
        AlgorithmParameters next =
            AlgorithmParameters.getInstance(
                algorithm, NextProvider.of("AlgorithmParameters", algorithm));
        next.init(der);
        return next.getParameterSpec(type);
      } catch (GeneralSecurityException | IOException | RuntimeException e) {
        refusal.addSuppressed(e);
        throw refusal;
      }
    }
  }

  @Override
  public P accept(AlgorithmParameterSpec spec) throws BadInputException {
    return ours.accept(spec);
  }

  @Override
  public byte[] encode(P spec) throws BadInputException {
    return ours.encode(spec);
  }

  @Override
  public String describe(P spec) {
    return ours.describe(spec);
  }
}
