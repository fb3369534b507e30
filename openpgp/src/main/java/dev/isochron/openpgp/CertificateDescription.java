package dev.isochron.openpgp;

import java.util.List;

/**
 * An OpenPGP certificate, as it stands now.
 *
 * @param keys the primary key, and then its subkeys
 * @param userIds those that are self-signed and not revoked, the primary one first
 */
public record CertificateDescription(
    List<KeyDescription> keys, List<String> userIds, List<String> revokedUserIds) {
  /** The primary key's fingerprint. */
  public String fingerprint() {
    return keys.get(0).fingerprint();
  }
}
