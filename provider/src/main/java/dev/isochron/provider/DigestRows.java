package dev.isochron.provider;

import dev.isochron.engine.hash.HashAlgorithm;
import dev.isochron.spi.digest.DigestAdapter;
import dev.isochron.spi.digest.HashNames;
import java.util.List;
import java.util.function.Supplier;

/** MessageDigest. */
final class DigestRows {
  private DigestRows() {}

  static void addTo(Table table) {
    for (HashAlgorithm hash : HashAlgorithm.values()) {
      HashNames known = HashNames.of(hash);
      List<String> names = Table.names(hash.standardName(), known.oid());
      names.addAll(known.aliases());
      table.add("MessageDigest", names, new Factory(hash));
    }
  }

  /** Not a lambda: linking a JVM's first one takes longer than all the rest of a first digest. */
  private record Factory(HashAlgorithm hash) implements Supplier<Object> {
    @Override
    public Object get() {
      return new DigestAdapter(hash.create());
    }
  }
}
