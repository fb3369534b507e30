package dev.isochron.spi.params;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.der.DerReader;
import java.security.spec.AlgorithmParameterSpec;
import java.util.HexFormat;
import javax.crypto.spec.IvParameterSpec;

/** An IV or a nonce as an OCTET STRING. */
public record IvCodec(Lengths lengths) implements ParameterCodec<IvParameterSpec> {
  @Override
  public IvParameterSpec accept(AlgorithmParameterSpec spec) throws BadInputException {
    IvParameterSpec iv = ParameterCodec.expect(IvParameterSpec.class, spec);
    if (!lengths.allows(iv.getIV().length)) {
      throw new BadInputException(
          "The IV must have " + lengths.inBytes() + ", not " + iv.getIV().length);
    }
    return iv;
  }

  @Override
  public IvParameterSpec decode(byte[] der) throws BadInputException {
    return accept(new IvParameterSpec(DerReader.of(der).lastContents(Der.OCTET_STRING)));
  }

  @Override
  public byte[] encode(IvParameterSpec spec) {
    return Der.octetString(spec.getIV());
  }

  @Override
  public String describe(IvParameterSpec spec) {
    return "IV " + HexFormat.of().formatHex(spec.getIV());
  }
}
