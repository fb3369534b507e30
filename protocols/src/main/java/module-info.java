/** What the JCA has no name for: prime-order groups, hash-to-curve, OPRF and OPAQUE. */
module dev.isochron.protocols {
  requires static org.jspecify;
  requires dev.isochron.engine;

  exports dev.isochron.protocols;
}
