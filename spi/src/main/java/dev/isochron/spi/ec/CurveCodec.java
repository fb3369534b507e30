package dev.isochron.spi.ec;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.curve.Curve;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.params.ParameterCodec;
import dev.isochron.spi.platform.NextProvider;
import java.io.IOException;
import java.security.AlgorithmParameters;
import java.security.GeneralSecurityException;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECParameterSpec;
import java.util.List;

/** AlgorithmParameters for EC. Other curves than ours are described by the {@link NextProvider}. */
public final class CurveCodec implements ParameterCodec<CurveCodec.Described> {
  /** A curve in each of its forms. */
  public record Described(ECParameterSpec spec, ECGenParameterSpec name, byte[] der)
      implements AlgorithmParameterSpec {}

  private interface Initializer {
    void init(AlgorithmParameters parameters) throws GeneralSecurityException, IOException;
  }

  public CurveCodec() {}

  @Override
  public Described accept(AlgorithmParameterSpec spec) throws BadInputException {
    try {
      return describe(CurveSpecs.find(spec));
    } catch (BadInputException e) {
      return passOn(e, next -> next.init(spec));
    }
  }

  @Override
  public Described decode(byte[] der) throws BadInputException {
    try {
      return describe(CurveSpecs.decode(der));
    } catch (BadInputException e) {
      return passOn(e, next -> next.init(der));
    }
  }

  private static Described describe(Curve curve) {
    // What the running JDK's own parameters call a curve.
    String name = Runtime.version().feature() >= 21 ? curve.standardName() : curve.oid();
    return new Described(CurveSpecs.of(curve), new ECGenParameterSpec(name), Der.oid(curve.oid()));
  }

  private static Described passOn(BadInputException refusal, Initializer initializer)
      throws BadInputException {
    if (refusal.kind() == BadInputException.Kind.UNSUPPORTED) {
      try {
        AlgorithmParameters next =
            AlgorithmParameters.getInstance("EC", NextProvider.of("AlgorithmParameters", "EC"));
        initializer.init(next);
        return new Described(
            next.getParameterSpec(ECParameterSpec.class),
            next.getParameterSpec(ECGenParameterSpec.class),
            next.getEncoded());
      } catch (GeneralSecurityException | IOException e) {
        refusal.addSuppressed(e);
      }
    }
    throw refusal;
  }

  @Override
  public byte[] encode(Described curve) {
    return curve.der.clone();
  }

  @Override
  public String describe(Described curve) {
    return curve.spec.toString();
  }

  @Override
  public List<AlgorithmParameterSpec> views(Described curve) {
    return List.of(curve.spec, curve.name);
  }
}
