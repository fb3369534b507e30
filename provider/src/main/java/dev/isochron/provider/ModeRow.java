package dev.isochron.provider;

import dev.isochron.engine.mode.BlockMode;
import dev.isochron.spi.cipher.AeadScheme;
import dev.isochron.spi.cipher.CipherScheme;
import dev.isochron.spi.cipher.ModeScheme;
import java.util.List;
import java.util.function.Function;

/**
 * A mode of block ciphers, with its padding.
 *
 * @param arc the last number of its OID with AES-128, in NIST's register
 * @param shortName what follows the cipher's name in an alias, as in AESWrap; or empty
 */
record ModeRow(String name, int arc, String shortName, Function<BlockRow, CipherScheme> scheme) {
  static final int NO_ARC = 0;

  static final List<ModeRow> FOR_ANY_BLOCK =
      List.of(
          basic(BlockMode.Kind.ECB, "NoPadding", 1),
          basic(BlockMode.Kind.ECB, "PKCS5Padding", NO_ARC),
          basic(BlockMode.Kind.ECB, "PKCS7Padding", NO_ARC),
          basic(BlockMode.Kind.CBC, "NoPadding", 2),
          basic(BlockMode.Kind.CBC, "PKCS5Padding", NO_ARC),
          basic(BlockMode.Kind.CBC, "PKCS7Padding", NO_ARC),
          basic(BlockMode.Kind.CTR, "NoPadding", NO_ARC),
          basic(BlockMode.Kind.CFB, "NoPadding", 4),
          basic(BlockMode.Kind.OFB, "NoPadding", 3));

  static final List<ModeRow> FOR_16_BYTE_BLOCKS =
      List.of(
          new ModeRow(
              "XTS/NoPadding",
              NO_ARC,
              "",
              cipher -> ModeScheme.xts(cipher.name(), cipher.algorithm(), cipher.keys())),
          new ModeRow(
              "KW/NoPadding",
              5,
              "Wrap",
              cipher ->
                  ModeScheme.keyWrap(cipher.name(), cipher.algorithm(), cipher.keys(), false)),
          new ModeRow(
              "KWP/NoPadding",
              8,
              "WrapPad",
              cipher -> ModeScheme.keyWrap(cipher.name(), cipher.algorithm(), cipher.keys(), true)),
          new ModeRow(
              "GCM/NoPadding", 6, "", cipher -> AeadScheme.gcm(cipher.algorithm(), cipher.keys())),
          new ModeRow(
              "CCM/NoPadding", 7, "", cipher -> AeadScheme.ccm(cipher.algorithm(), cipher.keys())),
          new ModeRow(
              "EAX/NoPadding",
              NO_ARC,
              "",
              cipher -> AeadScheme.eax(cipher.algorithm(), cipher.keys())),
          new ModeRow(
              "OCB/NoPadding",
              NO_ARC,
              "",
              cipher -> AeadScheme.ocb(cipher.algorithm(), cipher.keys())));

  private static ModeRow basic(BlockMode.Kind kind, String padding, int arc) {
    boolean padded = !padding.equals("NoPadding");
    return new ModeRow(kind + "/" + padding, arc, "", cipher -> cipher.in(kind, padded));
  }

  /** Takes the OID of this mode with this cipher, or "". */
  List<String> names(BlockRow cipher, String oid) {
    return Table.names(
        cipher.name() + cipher.size() + "/" + name,
        oid,
        shortName.isEmpty() ? "" : cipher.name() + shortName + cipher.size());
  }
}
