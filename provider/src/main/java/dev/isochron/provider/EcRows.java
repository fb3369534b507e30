package dev.isochron.provider;

import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.spi.digest.HashNames;
import dev.isochron.spi.ec.CurveCodec;
import dev.isochron.spi.ec.EcKeys;
import dev.isochron.spi.ec.EcdhAdapter;
import dev.isochron.spi.ec.EcdsaAdapter;
import dev.isochron.spi.ec.EcdsaFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** ECDSA and ECDH, with their keys. */
final class EcRows {
  private static final String X9 = "1.2.840.10045.4.";
  private static final String NIST = "2.16.840.1.101.3.4.3.";

  private EcRows() {}

  static void addTo(Table table) {
    List<String> names = Table.names("EC", "EllipticCurve", EcKeys.OID);
    PublicKeyRows.keys(table, names, EcKeys.FAMILY);
    table.addParameters(names, new CurveCodec());
    table.add("KeyAgreement", Table.names("ECDH"), EcKeys.FAMILY::takes, EcdhAdapter::new);

    ecdsa(table, Table.names("NONEwithECDSA"), null, EcdsaFormat.DER, false);
    ecdsa(table, Table.names("NONEwithECDSAinP1363Format"), null, EcdsaFormat.P1363, false);
    ecdsa(
        table,
        Table.names("SHA256withECDSAinLowSFormat"),
        HashAlgorithm.SHA_256,
        EcdsaFormat.LOW_S,
        false);
    ecdsa(table, HashAlgorithm.SHA_1, X9 + "1");
    ecdsa(table, HashAlgorithm.SHA_224, X9 + "3.1");
    ecdsa(table, HashAlgorithm.SHA_256, X9 + "3.2");
    ecdsa(table, HashAlgorithm.SHA_384, X9 + "3.3");
    ecdsa(table, HashAlgorithm.SHA_512, X9 + "3.4");
    ecdsa(table, HashAlgorithm.SHA3_224, NIST + "9");
    ecdsa(table, HashAlgorithm.SHA3_256, NIST + "10");
    ecdsa(table, HashAlgorithm.SHA3_384, NIST + "11");
    ecdsa(table, HashAlgorithm.SHA3_512, NIST + "12");
    ecdsa(table, HashAlgorithm.SHAKE128, "1.3.6.1.5.5.7.6.32");
    ecdsa(table, HashAlgorithm.SHAKE256, "1.3.6.1.5.5.7.6.33");
  }

  private static void ecdsa(Table table, HashAlgorithm hash, String oid) {
    String with = HashNames.of(hash).stem() + "with";
    ecdsa(table, Table.names(with + "ECDSA", oid), hash, EcdsaFormat.DER, false);
    ecdsa(
        table,
        Table.names(with + "ECDSAinP1363Format", with + "PLAIN-ECDSA"),
        hash,
        EcdsaFormat.P1363,
        false);
    if (!hash.isShake()) {
      ecdsa(table, Table.names(with + "ECDDSA"), hash, EcdsaFormat.DER, true);
    }
  }

  private static void ecdsa(
      Table table,
      List<String> names,
      @Nullable HashAlgorithm hash,
      EcdsaFormat format,
      boolean deterministic) {
    table.add(
        "Signature",
        names,
        EcKeys.FAMILY::takes,
        () -> new EcdsaAdapter(hash, format, deterministic));
  }
}
