package dev.isochron.provider;

import dev.isochron.engine.block.BlockAlgorithm;
import dev.isochron.engine.mode.BlockMode;
import dev.isochron.spi.cipher.AeadAdapter;
import dev.isochron.spi.cipher.AeadScheme;
import dev.isochron.spi.cipher.ChaCha20Adapter;
import dev.isochron.spi.cipher.ModeAdapter;
import dev.isochron.spi.cipher.ModeScheme;
import dev.isochron.spi.params.IvCodec;
import dev.isochron.spi.params.Lengths;
import dev.isochron.spi.params.ParameterCodec;
import dev.isochron.spi.params.ParametersAdapter;
import dev.isochron.spi.platform.DefaultSizes;
import dev.isochron.spi.secretkey.KeyGeneratorAdapter;
import dev.isochron.spi.secretkey.SecretKeyRule;
import java.util.List;

/** Symmetric ciphers, with their parameters and key generators. */
final class CipherRows {
  private static final String AES_OID = "2.16.840.1.101.3.4.1";
  private static final String CHACHA20_POLY1305_OID = "1.2.840.113549.1.9.16.3.18";

  /** In the order of their OIDs under each AES key size. */
  private static final List<String> SIZED_AES_MODES =
      List.of("ECB", "CBC", "OFB", "CFB", "KW", "GCM", "CCM", "KWP");

  private CipherRows() {}

  static void addTo(Table table) {
    modernCipher(table, Table.names("AES", AES_OID), BlockAlgorithm.AES, SecretKeyRule.AES);
    modernCipher(table, Table.names("Camellia"), BlockAlgorithm.CAMELLIA, SecretKeyRule.CAMELLIA);
    for (int i = 0; i < 3; i++) {
      for (String mode : SIZED_AES_MODES) {
        SecretKeyRule keys = SecretKeyRule.AES.ofLength(16 + 8 * i);
        List<String> names =
            Table.names(
                keys.algorithm() + "/" + mode + "/NoPadding",
                AES_OID + "." + (1 + SIZED_AES_MODES.indexOf(mode) + 20 * i));
        mode(table, names, "AES", BlockAlgorithm.AES, keys, mode);
      }
    }
    for (AeadScheme scheme : List.of(AeadScheme.gcmSiv(), AeadScheme.siv())) {
      aead(table, Table.names("AES/" + scheme.name() + "/NoPadding"), scheme);
      parameters(table, Table.names(scheme.name()), scheme.codec());
    }
    for (AeadScheme scheme :
        List.of(
            AeadScheme.gcm(BlockAlgorithm.AES, SecretKeyRule.AES),
            AeadScheme.ccm(BlockAlgorithm.AES, SecretKeyRule.AES),
            AeadScheme.eax(BlockAlgorithm.AES, SecretKeyRule.AES),
            AeadScheme.ocb(BlockAlgorithm.AES, SecretKeyRule.AES))) {
      parameters(table, Table.names(scheme.name()), scheme.codec());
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
      legacyCipher(table, Table.names("Twofish"), BlockAlgorithm.TWOFISH, new Lengths(16, 32, 8));
      legacyCipher(table, Table.names("CAST5"), BlockAlgorithm.CAST5, new Lengths(5, 16, 1));
      legacyCipher(table, Table.names("Blowfish"), BlockAlgorithm.BLOWFISH, new Lengths(4, 56, 1));
      legacyCipher(
          table,
          Table.names("DESede", "TripleDES"),
          BlockAlgorithm.DES_EDE,
          new Lengths(16, 24, 8));
      plain(table, Table.names("ARCFOUR", "RC4", "1.2.840.113549.3.4"), ModeScheme.arcfour());
    }
  }

  private static void modernCipher(
      Table table, List<String> names, BlockAlgorithm cipher, SecretKeyRule keys) {
    String name = names.get(0);
    basicModes(table, names, cipher, keys);
    for (String mode : List.of("XTS", "KW", "KWP", "GCM", "CCM", "EAX", "OCB")) {
      mode(table, Table.names(name + "/" + mode + "/NoPadding"), name, cipher, keys, mode);
    }
    // Key wrap and XTS have IVs shorter than a block.
    parameters(table, names, new IvCodec(new Lengths(1, 16, 1)));
    table.add(
        "KeyGenerator",
        names,
        () -> new KeyGeneratorAdapter(name, keys.lengths(), DefaultSizes.bits(name, 128, 256) / 8));
  }

  /** For reading old data, so there is no key generator. */
  private static void legacyCipher(
      Table table, List<String> names, BlockAlgorithm cipher, Lengths keyLengths) {
    basicModes(table, names, cipher, new SecretKeyRule(names.get(0), keyLengths));
    parameters(table, names, new IvCodec(Lengths.exactly(cipher.blockLength())));
  }

  /** A bare name means ECB with padding, as in the JDK. */
  private static void basicModes(
      Table table, List<String> names, BlockAlgorithm cipher, SecretKeyRule keys) {
    String name = names.get(0);
    plain(table, names, ModeScheme.of(name, cipher, keys, BlockMode.Kind.ECB, true));
    for (BlockMode.Kind kind : BlockMode.Kind.values()) {
      mode(table, Table.names(name + "/" + kind + "/NoPadding"), name, cipher, keys, kind.name());
      if (kind == BlockMode.Kind.ECB || kind == BlockMode.Kind.CBC) {
        plain(
            table,
            Table.names(name + "/" + kind + "/PKCS5Padding"),
            ModeScheme.of(name, cipher, keys, kind, true));
        plain(
            table,
            Table.names(name + "/" + kind + "/PKCS7Padding"),
            ModeScheme.of(name, cipher, keys, kind, true));
      }
    }
  }

  private static void mode(
      Table table,
      List<String> names,
      String name,
      BlockAlgorithm cipher,
      SecretKeyRule keys,
      String mode) {
    switch (mode) {
      case "GCM" -> aead(table, names, AeadScheme.gcm(cipher, keys));
      case "CCM" -> aead(table, names, AeadScheme.ccm(cipher, keys));
      case "EAX" -> aead(table, names, AeadScheme.eax(cipher, keys));
      case "OCB" -> aead(table, names, AeadScheme.ocb(cipher, keys));
      case "XTS" -> plain(table, names, ModeScheme.xts(name, cipher, keys));
      case "KW", "KWP" -> {
        names.add(keys.algorithm().replace(name, name + (mode.equals("KW") ? "Wrap" : "WrapPad")));
        plain(table, names, ModeScheme.keyWrap(name, cipher, keys, mode.equals("KWP")));
      }
      default ->
          plain(
              table, names, ModeScheme.of(name, cipher, keys, BlockMode.Kind.valueOf(mode), false));
    }
  }

  /** The long name is a row of its own: the JCA cannot follow an alias that has a mode in it. */
  private static void chaCha(Table table, AeadScheme scheme, String oid) {
    aead(table, Table.names(scheme.name(), oid), scheme);
    aead(table, Table.names(scheme.name() + "/None/NoPadding"), scheme);
    parameters(table, Table.names(scheme.name(), oid), scheme.codec());
  }

  private static void aead(Table table, List<String> names, AeadScheme scheme) {
    table.add("Cipher", names, scheme::takes, () -> new AeadAdapter(table.provider(), scheme));
  }

  private static void plain(Table table, List<String> names, ModeScheme scheme) {
    table.add("Cipher", names, scheme::takes, () -> new ModeAdapter(table.provider(), scheme));
  }

  static void parameters(Table table, List<String> names, ParameterCodec<?> codec) {
    table.add("AlgorithmParameters", names, () -> new ParametersAdapter<>(codec));
  }
}
