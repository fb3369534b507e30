package dev.isochron.provider;

import dev.isochron.engine.block.BlockAlgorithm;
import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.spi.digest.HashNames;
import dev.isochron.spi.digest.MacAdapter;
import dev.isochron.spi.digest.MacScheme;
import dev.isochron.spi.hardware.HardwareKey;
import dev.isochron.spi.params.Lengths;
import dev.isochron.spi.secretkey.KeyGeneratorAdapter;
import dev.isochron.spi.secretkey.SecretKeyRule;
import java.security.Key;
import java.util.List;
import java.util.function.Supplier;
import javax.crypto.SecretKey;

/** Mac, and the generators of its keys. */
final class MacRows {
  /** The JDK generates no HMAC key under 40 bits. */
  private static final Lengths GENERATED = Lengths.atLeast(5);

  private MacRows() {}

  static void addTo(Table table) {
    for (HashAlgorithm hash : HashAlgorithm.values()) {
      if (hash.isShake()) {
        continue;
      }
      HashNames known = HashNames.of(hash);
      List<String> names = Table.names(known.hmac(), known.hmacOid());
      table.add("Mac", names, MacRows::isHmacKey, () -> new MacAdapter(MacScheme.hmac(hash)));
      // The JDK's older generators make a whole block.
      int keyLength = hash == HashAlgorithm.SHA_1 || hash == HashAlgorithm.MD5 ? 64 : hash.length();
      table.add(
          "KeyGenerator", names, () -> new KeyGeneratorAdapter(known.hmac(), GENERATED, keyLength));
    }
    mac(table, Table.names("AESCMAC", "AES-CMAC"), () -> MacScheme.cmac(BlockAlgorithm.AES));
    mac(table, Table.names("Camellia-CMAC"), () -> MacScheme.cmac(BlockAlgorithm.CAMELLIA));
    mac(table, Table.names("AES-GMAC", "AESGMAC"), () -> MacScheme.gmac(BlockAlgorithm.AES));
    mac(table, Table.names("Camellia-GMAC"), () -> MacScheme.gmac(BlockAlgorithm.CAMELLIA));
    mac(table, Table.names("KMAC128"), () -> MacScheme.kmac(128));
    mac(table, Table.names("KMAC256"), () -> MacScheme.kmac(256));
    mac(table, Table.names("Poly1305"), MacScheme::poly1305);
  }

  private static boolean isHmacKey(Key key) {
    return key instanceof HardwareKey ? key instanceof SecretKey : SecretKeyRule.isReadable(key);
  }

  private static void mac(Table table, List<String> names, Supplier<MacScheme> scheme) {
    table.add("Mac", names, SecretKeyRule::isReadable, () -> new MacAdapter(scheme.get()));
  }
}
