package dev.isochron.conformance.fuzz;

import dev.isochron.pkcs11.uri.Pkcs11Uri;
import dev.isochron.spi.der.DerReader;
import dev.isochron.spi.keyfile.KeyFile;
import java.util.Locale;

/** What can be fuzzed. Every parser in the product is behind one of these. */
enum Target {
  DER(DerReader.MAX_LENGTH, workspace -> new DerSubject()),
  PEM(KeyFile.LIMIT, workspace -> new PemSubject()),
  OPENSSH(KeyFile.LIMIT, workspace -> new OpenSshSubject()),
  SEXP(1 << 20, workspace -> new SexpSubject()),
  SUMS(1 << 20, workspace -> new SumsSubject()),
  URI(Pkcs11Uri.FILE_LIMIT, workspace -> new UriSubject()),
  CARD(1 << 16, workspace -> new CardSubject()),
  ARMOR(1 << 20, workspace -> new ArmorSubject()),
  KEYRING(1 << 20, KeyringSubject::new),
  MESSAGE(1 << 20, MessageSubject::new),
  PROTOCOLS(1 << 16, workspace -> new ProtocolsSubject());

  private interface Maker {
    Subject make(Workspace workspace) throws Exception;
  }

  /** How far {@link Stretcher} draws an input out: the parser's own limit, up to 1 MiB. */
  final int longest;

  private final Maker maker;

  Target(int longest, Maker maker) {
    this.longest = longest;
    this.maker = maker;
  }

  Subject subject(Workspace workspace) throws Exception {
    ScriptedReader.hideRealReaders();
    return maker.make(workspace);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
