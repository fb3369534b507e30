package dev.isochron.provider;

import dev.isochron.engine.block.BlockAlgorithm;
import dev.isochron.engine.mode.BlockMode;
import dev.isochron.spi.cipher.AeadScheme;
import dev.isochron.spi.cipher.ChaCha20Adapter;
import dev.isochron.spi.cipher.CipherScheme;
import dev.isochron.spi.cipher.ModeScheme;
import dev.isochron.spi.params.IvCodec;
import dev.isochron.spi.params.Lengths;
import dev.isochron.spi.platform.DefaultSizes;
import dev.isochron.spi.secretkey.KeyGeneratorAdapter;
import dev.isochron.spi.secretkey.SecretKeyRule;
import java.util.List;

/** Symmetric ciphers, with their parameters and key generators. */
final class CipherRows {
  private static final String AES_OID = "2.16.840.1.101.3.4.1";
  private static final String CHACHA20_POLY1305_OID = "1.2.840.113549.1.9.16.3.18";

  private static final BlockRow AES = new BlockRow(BlockAlgorithm.AES, SecretKeyRule.AES, AES_OID);
  private static final BlockRow CAMELLIA =
      new BlockRow(BlockAlgorithm.CAMELLIA, SecretKeyRule.CAMELLIA, "");

  /** For reading old data, so they have no key generator. */
  private static final List<BlockRow> LEGACY =
      List.of(
          new BlockRow(
              BlockAlgorithm.TWOFISH, new SecretKeyRule("Twofish", new Lengths(16, 32, 8)), ""),
          new BlockRow(BlockAlgorithm.CAST5, new SecretKeyRule("CAST5", new Lengths(5, 16, 1)), ""),
          new BlockRow(
              BlockAlgorithm.BLOWFISH, new SecretKeyRule("Blowfish", new Lengths(4, 56, 1)), ""),
          new BlockRow(
              BlockAlgorithm.DES_EDE,
              new SecretKeyRule("DESede", new Lengths(16, 24, 8)),
              "TripleDES"));

  private CipherRows() {}

  static void addTo(Table table) {
    modernCipher(table, AES);
    modernCipher(table, CAMELLIA);
    sizedAes(table, 128, 0);
    sizedAes(table, 192, 20);
    sizedAes(table, 256, 40);
    for (AeadScheme scheme : List.of(AeadScheme.gcmSiv(), AeadScheme.siv())) {
      cipher(table, Table.names("AES/" + scheme.name() + "/NoPadding"), scheme);
      table.addParameters(Table.names(scheme.name()), scheme.codec());
    }
    for (AeadScheme scheme :
        List.of(
            AeadScheme.gcm(BlockAlgorithm.AES, SecretKeyRule.AES),
            AeadScheme.ccm(BlockAlgorithm.AES, SecretKeyRule.AES),
            AeadScheme.eax(BlockAlgorithm.AES, SecretKeyRule.AES),
            AeadScheme.ocb(BlockAlgorithm.AES, SecretKeyRule.AES))) {
      table.addParameters(Table.names(scheme.name()), scheme.codec());
    }

    chaCha(table, AeadScheme.chaCha20Poly1305(), CHACHA20_POLY1305_OID);
    chaCha(table, AeadScheme.xChaCha20Poly1305(), "");
    table.add(
        "Cipher",
        Table.names("ChaCha20"),
        SecretKeyRule::isReadable,
        () -> new ChaCha20Adapter(table.provider()));
    table.add(
        "KeyGenerator",
        Table.names("ChaCha20"),
        () -> new KeyGeneratorAdapter("ChaCha20", SecretKeyRule.CHACHA20.lengths(), 32));

    if (Boolean.getBoolean("isochron.legacy")) {
      for (BlockRow block : LEGACY) {
        basicModes(table, block);
        table.addParameters(
            block.names(), new IvCodec(Lengths.exactly(block.algorithm().blockLength())));
      }
      cipher(table, Table.names("ARCFOUR", "RC4", "1.2.840.113549.3.4"), ModeScheme.arcfour());
    }
  }

  private static void modernCipher(Table table, BlockRow block) {
    basicModes(table, block);
    for (ModeRow mode : ModeRow.FOR_16_BYTE_BLOCKS) {
      mode(table, block, mode, "");
    }
    // Key wrap and XTS have IVs shorter than a block.
    table.addParameters(block.names(), new IvCodec(new Lengths(1, 16, 1)));
    String name = block.name();
    table.add(
        "KeyGenerator",
        block.names(),
        () ->
            new KeyGeneratorAdapter(
                name, block.keys().lengths(), DefaultSizes.bits(name, 128, 256) / 8));
  }

  /** A bare name means ECB with padding, as in the JDK. */
  private static void basicModes(Table table, BlockRow block) {
    cipher(table, block.names(), block.in(BlockMode.Kind.ECB, true));
    for (ModeRow mode : ModeRow.FOR_ANY_BLOCK) {
      mode(table, block, mode, "");
    }
  }

  /** The modes that have an OID. Each key size has its own run of arcs. */
  private static void sizedAes(Table table, int keyBits, int arcsBefore) {
    BlockRow block = AES.withKeyBits(keyBits);
    for (List<ModeRow> modes : List.of(ModeRow.FOR_ANY_BLOCK, ModeRow.FOR_16_BYTE_BLOCKS)) {
      for (ModeRow mode : modes) {
        if (mode.arc() != ModeRow.NO_ARC) {
          mode(table, block, mode, AES_OID + "." + (arcsBefore + mode.arc()));
        }
      }
    }
  }

  private static void mode(Table table, BlockRow block, ModeRow mode, String oid) {
    cipher(table, mode.names(block, oid), mode.scheme().apply(block));
  }

  /** The long name is a row of its own: the JCA cannot follow an alias that has a mode in it. */
  private static void chaCha(Table table, AeadScheme scheme, String oid) {
    cipher(table, Table.names(scheme.name(), oid), scheme);
    cipher(table, Table.names(scheme.name() + "/None/NoPadding"), scheme);
    table.addParameters(Table.names(scheme.name(), oid), scheme.codec());
  }

  private static void cipher(Table table, List<String> names, CipherScheme scheme) {
    table.add("Cipher", names, scheme::takes, () -> scheme.newAdapter(table.provider()));
  }
}
