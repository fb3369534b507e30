package dev.isochron.spi.kdf;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.spi.der.AlgorithmId;
import dev.isochron.spi.der.Der;
import dev.isochron.spi.der.DerReader;
import dev.isochron.spi.params.IvCodec;
import dev.isochron.spi.params.Lengths;
import dev.isochron.spi.params.ParameterCodec;
import java.security.spec.AlgorithmParameterSpec;
import java.util.List;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.PBEParameterSpec;

/** PBES2-params, RFC 8018 §A.4. As in the JDK, an encoding names its own scheme, and that wins. */
public record Pbes2Codec(Pbes2Scheme usual) implements ParameterCodec<Pbes2Codec.Chosen> {
  /** A scheme with its salt, count and IV. */
  public record Chosen(Pbes2Scheme scheme, PBEParameterSpec spec)
      implements AlgorithmParameterSpec {}

  @Override
  public Chosen accept(AlgorithmParameterSpec spec) throws BadInputException {
    return new Chosen(usual, ParameterCodec.expect(PBEParameterSpec.class, spec));
  }

  @Override
  public Chosen decode(byte[] der) throws BadInputException {
    DerReader fields = DerReader.ofSequence(der);
    if (fields.nextIs(Der.OID)) { // Old JDKs wrote a whole AlgorithmIdentifier here.
      fields.oid();
      fields = fields.enterLast(Der.SEQUENCE);
    }
    AlgorithmId kdf = AlgorithmId.read(fields);
    AlgorithmId cipher = AlgorithmId.read(fields);
    fields.finish();
    for (int keyLength = 16;
        keyLength <= 32 && kdf.oid().equals(Pbes2Scheme.PBKDF2_OID);
        keyLength += 8) {
      Pbkdf2Parameters pbkdf2 = Pbkdf2Parameters.decode(kdf.parameters());
      if (cipher.oid().equals(Pbes2Scheme.cipherOid(keyLength))
          && (pbkdf2.keyLength() == 0 || pbkdf2.keyLength() == keyLength)) {
        IvParameterSpec iv = new IvCodec(Lengths.exactly(16)).decode(cipher.parameters());
        return new Chosen(
            new Pbes2Scheme(pbkdf2.hash(), keyLength),
            new PBEParameterSpec(pbkdf2.salt(), pbkdf2.iterations(), iv));
      }
    }
    throw new BadInputException(
        "Expected PBKDF2 and AES-CBC with one key length, not "
            + kdf.oid()
            + " and "
            + cipher.oid());
  }

  @Override
  public byte[] encode(Chosen chosen) throws BadInputException {
    if (!(chosen.spec.getParameterSpec() instanceof IvParameterSpec iv)) {
      throw new BadInputException("PBES2 parameters cannot be encoded without an IV");
    }
    Pbkdf2Parameters pbkdf2 =
        new Pbkdf2Parameters(
            chosen.spec.getSalt(),
            chosen.spec.getIterationCount(),
            chosen.scheme.keyLength(),
            chosen.scheme.hash());
    return Der.sequence(
        new AlgorithmId(Pbes2Scheme.PBKDF2_OID, pbkdf2.encode()).encode(),
        new AlgorithmId(chosen.scheme.cipherOid(), Der.octetString(iv.getIV())).encode());
  }

  /** The JDK's key stores take this text for the name of the cipher. */
  @Override
  public String describe(Chosen chosen) {
    return chosen.scheme.name();
  }

  @Override
  public List<AlgorithmParameterSpec> views(Chosen chosen) {
    return List.of(chosen.spec);
  }
}
