package dev.isochron.openpgp.bc;

import java.security.PrivateKey;
import org.bouncycastle.openpgp.PGPPublicKey;

/** A key, and its private half, which may be on a card. */
public record KeyHalves(PGPPublicKey key, PrivateKey secret) {}
