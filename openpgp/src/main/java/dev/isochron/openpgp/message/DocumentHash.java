package dev.isochron.openpgp.message;

import dev.isochron.engine.hash.Hash;
import dev.isochron.engine.hash.HashAlgorithm;
import java.util.ArrayList;
import java.util.List;

/**
 * Hashes a document as a signature covers it: text has CRLF at each line's end, RFC 9580 §5.2.4.
 */
final class DocumentHash {
  private static final byte[] CRLF = {'\r', '\n'};

  private final HashAlgorithm algorithm;
  private final boolean text;

  /**
   * To GnuPG a lone CR is a character, and to Sequoia it ends a line. From the first one on, there
   * is a second hash for Sequoia's reading.
   */
  private final List<Hash> readings = new ArrayList<>();

  private boolean afterReturn;

  DocumentHash(HashAlgorithm algorithm, byte[] salt, boolean text) {
    this.algorithm = algorithm;
    this.text = text;
    readings.add(algorithm.create());
    add(salt, 0, salt.length);
  }

  void update(byte[] data, int length) {
    int start = 0;
    for (int i = 0; text && i < length; i++) {
      if (afterReturn != (data[i] == '\n')) {
        add(data, start, i - start);
        start = i;
        if (afterReturn) {
          endLineAtReturn();
        } else {
          add(CRLF, 0, 1);
        }
      }
      afterReturn = data[i] == '\r';
    }
    add(data, start, length - start);
  }

  /** The digest of each reading, GnuPG's first. */
  List<byte[]> finish(byte[] trailer) {
    if (afterReturn) {
      endLineAtReturn();
    }
    add(trailer, 0, trailer.length);
    return readings.stream().map(Hash::finish).toList();
  }

  private void endLineAtReturn() {
    if (readings.size() == 1) {
      readings.add(algorithm.create());
      readings.get(1).setTo(readings.get(0));
    }
    readings.get(1).update(CRLF, 1, 1);
  }

  private void add(byte[] data, int offset, int length) {
    for (Hash reading : readings) {
      reading.update(data, offset, length);
    }
  }
}
