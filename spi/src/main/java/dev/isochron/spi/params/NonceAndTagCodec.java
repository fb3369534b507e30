package dev.isochron.spi.params;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.der.DerReader;
import java.security.spec.AlgorithmParameterSpec;
import java.util.HexFormat;
import javax.crypto.spec.GCMParameterSpec;

/** GCMParameters and CCMParameters, RFC 5084 §3: a nonce and a tag length. */
public record NonceAndTagCodec(Lengths tags) implements ParameterCodec<GCMParameterSpec> {
  private static final int DEFAULT_TAG_LENGTH = 12;

  @Override
  public GCMParameterSpec accept(AlgorithmParameterSpec spec) throws BadInputException {
    return ParameterCodec.expect(GCMParameterSpec.class, spec);
  }

  /** Takes the default tag length spelt out, too: the JDK's encoder has written it. */
  @Override
  public GCMParameterSpec decode(byte[] der) throws BadInputException {
    DerReader fields = DerReader.ofSequence(der);
    byte[] nonce = fields.contents(Der.OCTET_STRING);
    int tagLength = fields.hasMore() ? fields.smallInteger() : DEFAULT_TAG_LENGTH;
    fields.finish();
    if (!tags.allows(tagLength)) {
      throw new BadInputException("The tag must have " + tags.inBytes() + ", not " + tagLength);
    }
    return new GCMParameterSpec(8 * tagLength, nonce);
  }

  @Override
  public byte[] encode(GCMParameterSpec spec) {
    int tagLength = spec.getTLen() / 8;
    return Der.sequence(
        Der.octetString(spec.getIV()),
        tagLength == DEFAULT_TAG_LENGTH ? Bytes.EMPTY : Der.integer(tagLength));
  }

  @Override
  public String describe(GCMParameterSpec spec) {
    return "nonce " + HexFormat.of().formatHex(spec.getIV()) + ", " + spec.getTLen() + "-bit tag";
  }
}
