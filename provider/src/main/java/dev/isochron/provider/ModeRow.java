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
          new ModeRow("ECB/NoPadding", 1, "", cipher -> cipher.in(BlockMode.Kind.ECB, false)),
          new ModeRow(
              "ECB/PKCS5Padding", NO_ARC, "", cipher -> cipher.in(BlockMode.Kind.ECB, true)),
          new ModeRow(
              "ECB/PKCS7Padding", NO_ARC, "", cipher -> cipher.in(BlockMode.Kind.ECB, true)),
          new ModeRow("CBC/NoPadding", 2, "", cipher -> cipher.in(BlockMode.Kind.CBC, false)),
          new ModeRow(
              "CBC/PKCS5Padding", NO_ARC, "", cipher -> cipher.in(BlockMode.Kind.CBC, true)),
          new ModeRow(
              "CBC/PKCS7Padding", NO_ARC, "", cipher -> cipher.in(BlockMode.Kind.CBC, true)),
          new ModeRow("CTR/NoPadding", NO_ARC, "", cipher -> cipher.in(BlockMode.Kind.CTR, false)),
          new ModeRow("CFB/NoPadding", 4, "", cipher -> cipher.in(BlockMode.Kind.CFB, false)),
          new ModeRow("OFB/NoPadding", 3, "", cipher -> cipher.in(BlockMode.Kind.OFB, false)));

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

  /** Takes the OID of this mode with this cipher, or "". */
  List<String> names(BlockRow cipher, String oid) {
    return Table.names(
        cipher.name() + cipher.size() + "/" + name,
        oid,
        shortName.isEmpty() ? "" : cipher.name() + shortName + cipher.size());
  }
}
