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
}
