package dev.isochron.provider;

import dev.isochron.engine.edwards.EdDsa;
import dev.isochron.engine.edwards.Xdh;
import dev.isochron.spi.edwards.Blake3Ed25519Adapter;
import dev.isochron.spi.edwards.EdDsaAdapter;
import dev.isochron.spi.edwards.EdDsaKeys;
import dev.isochron.spi.edwards.XdhAdapter;
import dev.isochron.spi.edwards.XdhKeys;
import dev.isochron.spi.keypair.KeyFactoryAdapter;
import dev.isochron.spi.keypair.KeyFamily;
import dev.isochron.spi.keypair.KeyPairGeneratorAdapter;
import dev.isochron.spi.lattice.LatticeKeys;
import dev.isochron.spi.lattice.LatticeSet;
import dev.isochron.spi.lattice.MlDsaAdapter;
import dev.isochron.spi.newerapi.NewerApis;
import java.util.List;

/** The families whose members have names of their own: EdDSA, XDH, ML-DSA and ML-KEM. */
final class PublicKeyRows {
  private PublicKeyRows() {}

  static void addTo(Table table) {
    for (Xdh function : Xdh.values()) {
      xdh(
          table,
          Table.names(function.name(), XdhKeys.oid(function)),
          new XdhKeys(function.name(), function));
    }
    for (EdDsa scheme : EdDsa.values()) {
      edDsa(
          table,
          Table.names(scheme.standardName(), EdDsaKeys.oid(scheme)),
          new EdDsaKeys(scheme.standardName(), scheme));
    }
    EdDsaKeys ed25519 = new EdDsaKeys(EdDsa.ED25519.standardName(), EdDsa.ED25519);
    table.add(
        "Signature",
        Table.names("BLAKE3withEd25519"),
        ed25519::takes,
        () -> new Blake3Ed25519Adapter(ed25519, true));
    table.add(
        "Signature",
        Table.names("NONEwithEd25519BLAKE3"),
        ed25519::takes,
        () -> new Blake3Ed25519Adapter(ed25519, false));
    xdh(table, Table.names("XDH"), new XdhKeys("XDH", Xdh.values()));
    edDsa(table, Table.names("EdDSA"), new EdDsaKeys("EdDSA", EdDsa.values()));
    for (List<LatticeSet> sets : List.of(LatticeSet.signatures(), LatticeSet.kems())) {
      lattice(table, Table.names(sets.get(0).family()), sets);
      for (LatticeSet set : sets) {
        lattice(table, Table.names(set.name(), set.oid()), List.of(set));
      }
    }
  }

  private static void lattice(Table table, List<String> names, List<LatticeSet> sets) {
    LatticeKeys keys = new LatticeKeys(names.get(0), sets);
    keys(table, names, keys);
    if (sets.get(0) instanceof LatticeSet.Dsa) {
      table.add("Signature", names, keys::takes, () -> new MlDsaAdapter(keys));
    } else if (NewerApis.hasKem()) {
      table.add("KEM", names, keys::takes, () -> NewerApis.mlKem(keys));
    }
  }

  private static void xdh(Table table, List<String> names, XdhKeys keys) {
    keys(table, names, keys);
    table.add("KeyAgreement", names, keys::takes, () -> new XdhAdapter(keys));
  }

  private static void edDsa(Table table, List<String> names, EdDsaKeys keys) {
    keys(table, names, keys);
    table.add("Signature", names, keys::takes, () -> new EdDsaAdapter(keys));
  }

  static void keys(Table table, List<String> names, KeyFamily<?, ?> family) {
    table.add("KeyFactory", names, () -> new KeyFactoryAdapter(family));
    table.add("KeyPairGenerator", names, () -> new KeyPairGeneratorAdapter(family));
  }
}
