/** The JCA adapters, key classes and encodings. */
@SuppressWarnings("module") // The modules named below are built after this one.
module dev.isochron.spi {
  requires static org.jspecify;
  requires dev.isochron.engine;

  exports dev.isochron.spec;
  exports dev.isochron.spi.anykey to
      dev.isochron.openpgp,
      dev.isochron.pkcs11,
      dev.isochron.provider;
  exports dev.isochron.spi.cipher to
      dev.isochron.provider;
  exports dev.isochron.spi.der to
      dev.isochron.cli,
      dev.isochron.openpgp,
      dev.isochron.pkcs11,
      dev.isochron.provider;
  exports dev.isochron.spi.digest to
      dev.isochron.openpgp,
      dev.isochron.provider;
  exports dev.isochron.spi.ec to
      dev.isochron.cli,
      dev.isochron.openpgp,
      dev.isochron.pkcs11,
      dev.isochron.provider;
  exports dev.isochron.spi.edwards to
      dev.isochron.provider;
  exports dev.isochron.spi.hardware to
      dev.isochron.openpgp,
      dev.isochron.pkcs11,
      dev.isochron.provider;
  exports dev.isochron.spi.kdf to
      dev.isochron.provider;
  exports dev.isochron.spi.key to
      dev.isochron.cli,
      dev.isochron.openpgp,
      dev.isochron.pkcs11;
  exports dev.isochron.spi.keyfile to
      dev.isochron.cli,
      dev.isochron.openpgp,
      dev.isochron.provider;
  exports dev.isochron.spi.keypair to
      dev.isochron.provider;
  exports dev.isochron.spi.lattice to
      dev.isochron.provider;
  exports dev.isochron.spi.newerapi to
      dev.isochron.provider;
  exports dev.isochron.spi.params to
      dev.isochron.provider;
  exports dev.isochron.spi.password to
      dev.isochron.cli,
      dev.isochron.pkcs11;
  exports dev.isochron.spi.platform to
      dev.isochron.openpgp,
      dev.isochron.pkcs11,
      dev.isochron.provider;
  exports dev.isochron.spi.rsa to
      dev.isochron.openpgp,
      dev.isochron.pkcs11,
      dev.isochron.provider;
  exports dev.isochron.spi.secretkey to
      dev.isochron.pkcs11,
      dev.isochron.provider;
  exports dev.isochron.spi.text to
      dev.isochron.cli,
      dev.isochron.openpgp,
      dev.isochron.pkcs11,
      dev.isochron.provider;

  uses dev.isochron.spi.key.KeyDecoder;

  provides dev.isochron.spi.key.KeyDecoder with
      dev.isochron.spi.anykey.AnyKey;
}
