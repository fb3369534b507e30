package dev.isochron.provider;

import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.spi.digest.HashNames;
import dev.isochron.spi.params.PassingCodec;
import dev.isochron.spi.rsa.OaepCodec;
import dev.isochron.spi.rsa.Pkcs1Adapter;
import dev.isochron.spi.rsa.PssAdapter;
import dev.isochron.spi.rsa.PssCodec;
import dev.isochron.spi.rsa.RsaCipherAdapter;
import dev.isochron.spi.rsa.RsaKeys;
import dev.isochron.spi.rsa.RsaKind;
import java.security.Provider;
import java.security.spec.PSSParameterSpec;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Supplier;
import javax.crypto.spec.OAEPParameterSpec;

/** RSA signatures and encryption, with their keys and parameters. */
final class RsaRows {
  private static final String PKCS1 = "1.2.840.113549.1.1";
  private static final String NIST = "2.16.840.1.101.3.4.3.";

  private RsaRows() {}

  static void addTo(Table table) {
    Provider provider = table.provider();
    List<String> pss = Table.names("RSASSA-PSS", "PSS", RsaKind.PSS_OID);
    PublicKeyRows.keys(table, Table.names("RSA", PKCS1, RsaKind.OID), RsaKeys.RSA);
    PublicKeyRows.keys(table, pss, RsaKeys.PSS);
    table.addParameters(
        pss, new PassingCodec<>("RSASSA-PSS", PSSParameterSpec.class, new PssCodec()));
    table.addParameters(
        Table.names("OAEP", PKCS1 + ".7"),
        new PassingCodec<>("OAEP", OAEPParameterSpec.class, new OaepCodec()));

    signature(table, pss, () -> new PssAdapter(provider));
    signature(
        table,
        Table.names("SHAKE128withRSAPSS", "1.3.6.1.5.5.7.6.30"),
        () -> new PssAdapter(provider, HashAlgorithm.SHAKE128));
    signature(
        table,
        Table.names("SHAKE256withRSAPSS", "1.3.6.1.5.5.7.6.31"),
        () -> new PssAdapter(provider, HashAlgorithm.SHAKE256));
    signature(table, Table.names("NONEwithRSA"), () -> new Pkcs1Adapter(null));
    pkcs1(table, HashAlgorithm.MD5, PKCS1 + ".4");
    pkcs1(table, HashAlgorithm.SHA_1, PKCS1 + ".5", "1.3.14.3.2.29");
    pkcs1(table, HashAlgorithm.SHA_224, PKCS1 + ".14");
    pkcs1(table, HashAlgorithm.SHA_256, PKCS1 + ".11");
    pkcs1(table, HashAlgorithm.SHA_384, PKCS1 + ".12");
    pkcs1(table, HashAlgorithm.SHA_512, PKCS1 + ".13");
    pkcs1(table, HashAlgorithm.SHA_512_224, PKCS1 + ".15");
    pkcs1(table, HashAlgorithm.SHA_512_256, PKCS1 + ".16");
    pkcs1(table, HashAlgorithm.SHA3_224, NIST + "13");
    pkcs1(table, HashAlgorithm.SHA3_256, NIST + "14");
    pkcs1(table, HashAlgorithm.SHA3_384, NIST + "15");
    pkcs1(table, HashAlgorithm.SHA3_512, NIST + "16");

    table.add(
        "Cipher", Table.names("RSA"), RsaKeys.ANY::takes, () -> RsaCipherAdapter.pkcs1(provider));
    cipher(table, "PKCS1Padding", () -> RsaCipherAdapter.pkcs1(provider));
    cipher(table, "NoPadding", () -> RsaCipherAdapter.raw(provider));
    cipher(table, "OAEPPadding", () -> RsaCipherAdapter.oaep(provider, HashAlgorithm.SHA_1));
    for (HashAlgorithm hash : EnumSet.range(HashAlgorithm.SHA_1, HashAlgorithm.SHA_512_256)) {
      cipher(
          table,
          "OAEPWith" + hash.standardName() + "AndMGF1Padding",
          () -> RsaCipherAdapter.oaep(provider, hash));
    }
    cipher(
        table,
        "OAEPWithSHA1AndMGF1Padding",
        () -> RsaCipherAdapter.oaep(provider, HashAlgorithm.SHA_1));
  }

  private static void pkcs1(Table table, HashAlgorithm hash, String... oids) {
    List<String> names = Table.names(oids);
    names.add(0, HashNames.of(hash).stem() + "withRSA");
    signature(table, names, () -> new Pkcs1Adapter(hash));
  }

  private static void signature(Table table, List<String> names, Supplier<Object> factory) {
    table.add("Signature", names, RsaKeys.ANY::takes, factory);
  }

  /** Not as RSA/None: that is Bouncy Castle's name, under which OAEP has other defaults. */
  private static void cipher(Table table, String padding, Supplier<Object> factory) {
    table.add("Cipher", Table.names("RSA/ECB/" + padding), RsaKeys.ANY::takes, factory);
  }
}
