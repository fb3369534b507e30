package dev.isochron.provider;

import dev.isochron.engine.block.BlockAlgorithm;
import dev.isochron.engine.mode.BlockMode;
import dev.isochron.spi.cipher.CipherScheme;
import dev.isochron.spi.cipher.ModeScheme;
import dev.isochron.spi.secretkey.SecretKeyRule;
import java.util.List;

/**
 * A block cipher in the table.
 *
 * @param size what follows the name where the key's size is fixed, such as "_128"; else empty
 * @param alias another name or an OID; or empty
 */
record BlockRow(
    String name, String size, String alias, BlockAlgorithm algorithm, SecretKeyRule keys) {
  BlockRow(BlockAlgorithm algorithm, SecretKeyRule keys, String alias) {
    this(keys.algorithm(), "", alias, algorithm, keys);
  }

  List<String> names() {
    return Table.names(name, alias);
  }

  BlockRow withKeyBits(int bits) {
    return new BlockRow(name, "_" + bits, "", algorithm, keys.ofLength(bits / 8));
  }

  CipherScheme in(BlockMode.Kind kind, boolean padded) {
    return ModeScheme.of(name, algorithm, keys, kind, padded);
  }
}
