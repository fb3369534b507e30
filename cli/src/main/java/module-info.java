/** The isochron command. */
module dev.isochron.cli {
  requires static org.jspecify;
  requires dev.isochron.engine;
  requires dev.isochron.openpgp;
  requires dev.isochron.pkcs11;
  requires dev.isochron.provider;
  requires dev.isochron.spi;
  requires info.picocli;
  requires java.instrument;

  opens dev.isochron.cli to
      info.picocli;
  opens dev.isochron.cli.catalog to
      info.picocli;
  opens dev.isochron.cli.demo to
      info.picocli;
  opens dev.isochron.cli.keys to
      info.picocli;
  opens dev.isochron.cli.launch to
      info.picocli;
  opens dev.isochron.cli.pgp to
      info.picocli;
  opens dev.isochron.cli.sexp to
      info.picocli;
  opens dev.isochron.cli.sums to
      info.picocli;
  opens dev.isochron.cli.token to
      info.picocli;
}
