package dev.isochron.openpgp.bc;

/** The algorithms of new keys, by their {@link KeyNames}. */
public record KeyChoice(String signing, String encrypting) {
  public KeyChoice(String both) {
    this(both, both);
  }

  public String name(boolean encrypts) {
    return encrypts ? encrypting : signing;
  }
}
