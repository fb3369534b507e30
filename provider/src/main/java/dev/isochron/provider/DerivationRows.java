package dev.isochron.provider;

import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.engine.kdf.Argon2;
import dev.isochron.spi.digest.HashNames;
import dev.isochron.spi.kdf.DerivationAdapter;
import dev.isochron.spi.kdf.PasswordKeyAdapter;
import dev.isochron.spi.kdf.Pbes2Adapter;
import dev.isochron.spi.kdf.Pbes2Codec;
import dev.isochron.spi.kdf.Pbes2Scheme;
import dev.isochron.spi.kdf.Pbkdf2Adapter;
import dev.isochron.spi.newerapi.NewerApis;
import dev.isochron.spi.secretkey.SecretKeyRule;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;

/** Key derivation, and the ciphers that derive their key from a password. */
final class DerivationRows {
  private static final String FACTORY = "SecretKeyFactory";
  private static final String SMIME_ALGORITHM = "1.2.840.113549.1.9.16.3.";

  private DerivationRows() {}

  static void addTo(Table table) {
    for (HashAlgorithm hash : HashAlgorithm.values()) {
      if (!hash.isShake()) {
        table.add(
            FACTORY,
            Table.names(
                Pbkdf2Adapter.name(hash),
                hash == HashAlgorithm.SHA_1 ? Pbes2Scheme.PBKDF2_OID : ""),
            () -> new Pbkdf2Adapter(hash));
      }
    }
    hkdf(table, HashAlgorithm.SHA_1, "");
    hkdf(table, HashAlgorithm.SHA_256, SMIME_ALGORITHM + "28");
    hkdf(table, HashAlgorithm.SHA_384, SMIME_ALGORITHM + "29");
    hkdf(table, HashAlgorithm.SHA_512, SMIME_ALGORITHM + "30");
    table.add(
        FACTORY,
        Table.names("scrypt", "1.3.6.1.4.1.11591.4.11"),
        () -> DerivationAdapter.scrypt("scrypt"));
    for (Argon2.Type type : Argon2.Type.values()) {
      String name = "Argon2" + type.name().toLowerCase(Locale.ROOT);
      table.add(FACTORY, Table.names(name), () -> DerivationAdapter.argon2(name, type));
    }
    table.add(
        FACTORY, Table.names("OpenPGP-S2K"), () -> DerivationAdapter.stringToKey("OpenPGP-S2K"));

    for (HashAlgorithm hash : EnumSet.range(HashAlgorithm.SHA_1, HashAlgorithm.SHA_512_256)) {
      for (int keyLength = 16; keyLength <= 32; keyLength += 8) {
        Pbes2Scheme scheme = new Pbes2Scheme(hash, keyLength);
        List<String> names = Table.names(scheme.name());
        table.add(FACTORY, names, () -> new PasswordKeyAdapter(scheme.name()));
        // Before JDK 21, Cipher.getInstance takes the slash in SHA512/256 for the start of a mode.
        if (Runtime.version().feature() >= 21 || !scheme.name().contains("/")) {
          table.add(
              "Cipher",
              names,
              SecretKeyRule::isReadable,
              () -> new Pbes2Adapter(table.provider(), scheme));
        }
        table.addParameters(names, new Pbes2Codec(scheme));
      }
    }
  }

  private static void hkdf(Table table, HashAlgorithm hash, String oid) {
    String name = "HKDF-" + HashNames.of(hash).stem();
    table.add(FACTORY, Table.names(name, oid), () -> DerivationAdapter.hkdf(name, hash));
    if (NewerApis.hasKdf()) {
      table.add("KDF", Table.names(name, oid), () -> NewerApis.hkdf(hash));
    }
  }
}
