package dev.isochron.openpgp.message;

import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.bc.DataCiphers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPSessionKey;
import org.bouncycastle.openpgp.PGPSessionKeyEncryptedData;

/** The plaintext of an encrypted packet. Every failure in it reads alike. */
final class SealedInput extends InputStream {
  private final PGPSessionKeyEncryptedData layer;
  private final InputStream plain;
  private boolean failed;

  SealedInput(PGPSessionKeyEncryptedData layer, PGPSessionKey key) throws RefusedException {
    this.layer = layer;
    try {
      plain = layer.getDataStream(DataCiphers.decrypting(key));
    } catch (PGPException | RuntimeException e) {
      throw MessageReader.damaged();
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] to, int offset, int length) throws IOException {
    try {
      return plain.read(to, offset, length);
    } catch (IOException | RuntimeException e) {
      failed = true;
      throw MessageReader.damaged();
    }
  }

  /** Reads what is left, and checks the whole. AEAD has checked each chunk on the way. */
  void finish() throws RefusedException {
    try {
      if (!failed) {
        transferTo(OutputStream.nullOutputStream());
        failed = !layer.isAEAD() && !layer.verify();
      }
    } catch (IOException | PGPException e) {
      failed = true;
    }
    if (failed) {
      throw MessageReader.damaged();
    }
  }
}
