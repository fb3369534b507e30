/** Constant-time primitives: bytes in, bytes out. Exported to Isochron's own modules alone. */
@SuppressWarnings("module") // The modules named below are built after this one.
module dev.isochron.engine {
  requires static org.jspecify;

  exports dev.isochron.engine.aead to
      dev.isochron.kernels,
      dev.isochron.provider,
      dev.isochron.spi;
  exports dev.isochron.engine.block to
      dev.isochron.kernels,
      dev.isochron.provider,
      dev.isochron.spi;
  exports dev.isochron.engine.core to
      dev.isochron.cli,
      dev.isochron.kernels,
      dev.isochron.openpgp,
      dev.isochron.pkcs11,
      dev.isochron.protocols,
      dev.isochron.provider,
      dev.isochron.spi;
  exports dev.isochron.engine.curve to
      dev.isochron.cli,
      dev.isochron.kernels,
      dev.isochron.openpgp,
      dev.isochron.pkcs11,
      dev.isochron.protocols,
      dev.isochron.provider,
      dev.isochron.spi;
  exports dev.isochron.engine.edwards to
      dev.isochron.kernels,
      dev.isochron.protocols,
      dev.isochron.provider,
      dev.isochron.spi;
  exports dev.isochron.engine.field to
      dev.isochron.kernels,
      dev.isochron.protocols,
      dev.isochron.spi;
  exports dev.isochron.engine.group to
      dev.isochron.protocols;
  exports dev.isochron.engine.hash to
      dev.isochron.cli,
      dev.isochron.kernels,
      dev.isochron.openpgp,
      dev.isochron.pkcs11,
      dev.isochron.protocols,
      dev.isochron.provider,
      dev.isochron.spi;
  exports dev.isochron.engine.kdf to
      dev.isochron.openpgp,
      dev.isochron.protocols,
      dev.isochron.provider,
      dev.isochron.spi;
  exports dev.isochron.engine.kernel to
      dev.isochron.cli,
      dev.isochron.kernels,
      dev.isochron.spi;
  exports dev.isochron.engine.lattice to
      dev.isochron.kernels,
      dev.isochron.provider,
      dev.isochron.spi;
  exports dev.isochron.engine.mac to
      dev.isochron.kernels,
      dev.isochron.protocols,
      dev.isochron.provider,
      dev.isochron.spi;
  exports dev.isochron.engine.mode to
      dev.isochron.kernels,
      dev.isochron.provider,
      dev.isochron.spi;
  exports dev.isochron.engine.rsa to
      dev.isochron.kernels,
      dev.isochron.provider,
      dev.isochron.spi;
  exports dev.isochron.engine.stream to
      dev.isochron.kernels,
      dev.isochron.spi;

  uses dev.isochron.engine.kernel.KernelSource;
}
