package dev.isochron.openpgp.ring;

import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.packet.Use;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What an ID names: a whole certificate, or else the one subkey with that fingerprint. */
public record Selection(Cert cert, @Nullable String subkey) {
  /** The subkey, else the primary key, as it stands now. */
  public KeyView named() {
    return cert.now().key(subkey == null ? cert.fingerprint() : subkey);
  }

  /** The keys that have the use, valid or not, newest first. */
  public List<KeyView> flagged(Use use) {
    List<KeyView> flagged = new ArrayList<>(subkey == null ? cert.now().keys() : List.of(named()));
    Collections.reverse(flagged); // Of keys made in one second, the last counts as newest.
    flagged.removeIf(key -> !key.uses().contains(use));
    flagged.sort(Comparator.comparing((KeyView key) -> key.packet().created()).reversed());
    return flagged;
  }

  /** The valid keys that have the use, newest first. If there are none, it says why. */
  public List<KeyView> keysFor(Use use) throws RefusedException {
    KeyView named = named().requireValid();
    List<KeyView> flagged = flagged(use);
    if (flagged.isEmpty()) {
      throw new RefusedException(
          "Key "
              + named.fingerprint()
              + " has no flag or subkey that lets it "
              + use.name().toLowerCase(Locale.ROOT));
    }
    List<KeyView> valid = flagged.stream().filter(KeyView::isValid).toList();
    return valid.isEmpty() ? List.of(flagged.get(0).requireValid()) : valid;
  }
}
