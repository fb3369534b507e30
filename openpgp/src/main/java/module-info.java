/**
 * OpenPGP smartcards and keyrings. The exported package stands on the others, which never name its
 * types: Border and Descriptions translate.
 */
@SuppressWarnings("module") // The command is built after this module.
module dev.isochron.openpgp {
  requires static org.jspecify;
  requires dev.isochron.engine;
  requires dev.isochron.provider;
  requires dev.isochron.spi;
  requires java.smartcardio;
  requires org.bouncycastle.pg;
  requires org.bouncycastle.provider;

  exports dev.isochron.openpgp;

  provides dev.isochron.spi.hardware.KeyStoreSource with
      dev.isochron.openpgp.store.OpenPgpSource;
}
