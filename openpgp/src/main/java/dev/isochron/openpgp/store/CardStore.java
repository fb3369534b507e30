package dev.isochron.openpgp.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.openpgp.base.RefusedException;
import dev.isochron.openpgp.base.SecretSource;
import dev.isochron.openpgp.bc.Bcpg;
import dev.isochron.openpgp.card.Card;
import dev.isochron.openpgp.card.CardKey;
import dev.isochron.openpgp.card.Status;
import dev.isochron.spi.hardware.HardwareKeyStore;
import dev.isochron.spi.keyfile.Chains;
import dev.isochron.spi.keyfile.KeyFile;
import dev.isochron.spi.keyfile.KeyWriter;
import dev.isochron.spi.text.Pem;
import dev.isochron.spi.text.TextFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.Key;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.ProviderException;
import java.security.PublicKey;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Collections;
import java.util.Date;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Isochron-OpenPGPCard key store. Its aliases are the slots. It never changes the card. Its
 * file, if it has one, is the card's identifier on the first line, and then any certificates as
 * PEM.
 */
final class CardStore extends HardwareKeyStore {
  private static final int FILE_LIMIT = 1 << 20;

  private record Item(Status.Slot slot, List<X509Certificate> chain) {}

  private final @Nullable String setting;
  private @Nullable Card card;
  private SecretSource pin = SecretSource.NONE;
  private List<X509Certificate> fromFile = List.of();
  private final Map<String, Item> items = new LinkedHashMap<>();

  CardStore(@Nullable String setting) {
    this.setting = setting;
  }

  @Override
  public synchronized void engineLoad(@Nullable InputStream stream, char @Nullable [] password)
      throws IOException {
    try {
      String identifier = setting;
      fromFile = List.of();
      if (stream != null) {
        byte[] text = TextFile.toUtf8(TextFile.read(stream, FILE_LIMIT, "A card's key store file"));
        identifier = new String(text, UTF_8).strip().lines().findFirst().orElse(setting);
        fromFile =
            Bcpg.attempt(
                "read the certificates",
                () ->
                    Pem.occursIn(text)
                        ? KeyFile.read(new ByteArrayInputStream(text)).certificates()
                        : List.of());
      }
      open(identifier, sourceOf(password));
    } catch (RefusedException e) {
      throw Causes.shown(e);
    }
  }

  @Override
  public synchronized void engineLoad(KeyStore.@Nullable LoadStoreParameter parameter)
      throws IOException {
    try {
      KeyStore.ProtectionParameter protection =
          parameter == null ? null : parameter.getProtectionParameter();
      fromFile = List.of();
      open(
          setting,
          protection instanceof KeyStore.CallbackHandlerProtection asked
              ? new CallbackSource(asked.getCallbackHandler())
              : sourceOf(
                  protection instanceof KeyStore.PasswordProtection given
                      ? given.getPassword()
                      : null));
    } catch (RefusedException e) {
      throw Causes.shown(e);
    }
  }

  private static SecretSource sourceOf(char @Nullable [] password) {
    return password == null || password.length == 0
        ? SecretSource.NONE
        : SecretSource.of(password.clone());
  }

  /** A PIN that is given is checked now. A person is asked only when a key is first used. */
  private void open(@Nullable String identifier, SecretSource source) throws IOException {
    Card found = identifier == null ? Card.only() : Card.named(identifier);
    if (source != SecretSource.NONE && !source.isInteractive()) {
      found.checkPin(source);
    }
    card = found;
    pin = source;
    items.clear();
    readSlots(found);
  }

  private void readSlots(Card from) throws IOException {
    for (Status.Slot slot : from.status().slots()) {
      if (slot.publicKey().isPresent()) {
        List<X509Certificate> chain = chainFor(slot.publicKey().get(), fromFile);
        items.put(
            slot.slot().name().toLowerCase(Locale.ROOT),
            new Item(slot, chain.isEmpty() ? chainOnCard(from, slot) : chain));
      }
    }
  }

  private static List<X509Certificate> chainOnCard(Card from, Status.Slot slot) throws IOException {
    byte[] encoded = from.certificate(slot.slot());
    try {
      return encoded.length == 0
          ? List.of()
          : chainFor(
              slot.publicKey().orElseThrow(),
              KeyFile.read(new ByteArrayInputStream(encoded)).certificates());
    } catch (BadInputException notACertificate) { // The card keeps whatever it is given.
      return List.of();
    }
  }

  private static List<X509Certificate> chainFor(PublicKey key, List<X509Certificate> certificates) {
    try {
      return certificates.isEmpty() ? List.of() : Chains.of(key, certificates);
    } catch (BadInputException noneIsForIt) {
      return List.of();
    }
  }

  /** A card that had no keys is asked again. */
  private synchronized Map<String, Item> items() {
    if (items.isEmpty()) {
      try {
        readSlots(requireNonNull(card));
      } catch (IOException e) {
        throw new ProviderException(e.getMessage(), Causes.shown(e));
      }
    }
    return new LinkedHashMap<>(items);
  }

  private Optional<Item> item(String alias) {
    return Optional.ofNullable(items().get(alias.toLowerCase(Locale.ROOT)));
  }

  @Override
  public synchronized void engineStore(@Nullable OutputStream stream, char @Nullable [] password)
      throws IOException {
    try {
      if (stream == null) {
        return;
      }
      stream.write((requireNonNull(card).id() + "\n").getBytes(US_ASCII));
      for (X509Certificate certificate :
          items.values().stream().flatMap(item -> item.chain.stream()).distinct().toList()) {
        stream.write(
            Bcpg.attempt(
                "encode a certificate",
                () -> KeyWriter.text(new Pem("CERTIFICATE", certificate.getEncoded()))));
      }
      stream.flush();
    } catch (RefusedException e) {
      throw Causes.shown(e);
    }
  }

  @Override
  public void engineStore(KeyStore.@Nullable LoadStoreParameter parameter) {}

  /** A password is this key's PIN, in place of the store's. */
  @Override
  public synchronized @Nullable Key engineGetKey(String alias, char @Nullable [] password)
      throws UnrecoverableKeyException {
    Item item = item(alias).orElse(null);
    if (item == null) {
      return null;
    }
    SecretSource own = sourceOf(password);
    if (own != SecretSource.NONE) {
      try {
        requireNonNull(card).checkPin(own);
      } catch (IOException e) {
        throw (UnrecoverableKeyException)
            new UnrecoverableKeyException(e.getMessage()).initCause(Causes.shown(e));
      }
    }
    return CardKey.in(
        requireNonNull(card), item.slot, own == SecretSource.NONE ? pin : own, Causes::shown);
  }

  @Override
  protected boolean lacksCertificate(String alias) {
    return item(alias).filter(item -> item.chain.isEmpty()).isPresent();
  }

  /** Attaches a chain to the slot's own key. */
  @Override
  public synchronized void engineSetKeyEntry(
      String alias, Key key, char @Nullable [] password, Certificate[] chain)
      throws KeyStoreException {
    Item item = item(alias).orElse(null);
    if (item == null
        || !(key instanceof CardKey own)
        || !item.slot.publicKey().equals(own.publicKey())) {
      throw new KeyStoreException(
          "This only attaches a chain to a slot's own key, under that slot's alias. To put a key on"
              + " the card, use OpenPgpCard");
    }
    if (!Stream.of(chain).allMatch(X509Certificate.class::isInstance)) {
      throw new KeyStoreException("A card's key takes X.509 certificates only");
    }
    List<X509Certificate> certificates = Stream.of(chain).map(X509Certificate.class::cast).toList();
    if (chainFor(own.publicKey().orElseThrow(), certificates.subList(0, 1)).isEmpty()) {
      throw new KeyStoreException("The first certificate is for another key");
    }
    items.put(alias.toLowerCase(Locale.ROOT), new Item(item.slot, certificates));
  }

  @Override
  public void engineSetKeyEntry(String alias, byte[] key, Certificate[] chain)
      throws KeyStoreException {
    throw new KeyStoreException("To put a key on the card, use OpenPgpCard");
  }

  @Override
  public void engineSetCertificateEntry(String alias, Certificate certificate)
      throws KeyStoreException {
    throw new KeyStoreException(
        "A card has no trusted certificates; attach a chain to a key with setKeyEntry");
  }

  @Override
  public void engineDeleteEntry(String alias) throws KeyStoreException {
    throw new KeyStoreException("This key store never destroys a key; use OpenPgpCard");
  }

  @Override
  public Certificate @Nullable [] engineGetCertificateChain(String alias) {
    return item(alias)
        .filter(item -> !item.chain.isEmpty())
        .map(item -> item.chain.toArray(new X509Certificate[0]))
        .orElse(null);
  }

  @Override
  public @Nullable Certificate engineGetCertificate(String alias) {
    return item(alias).flatMap(item -> item.chain.stream().findFirst()).orElse(null);
  }

  @Override
  public @Nullable Date engineGetCreationDate(String alias) {
    return item(alias)
        .map(item -> Date.from(item.slot.created().orElse(Instant.EPOCH)))
        .orElse(null);
  }

  @Override
  public Enumeration<String> engineAliases() {
    return Collections.enumeration(items().keySet());
  }

  @Override
  public boolean engineContainsAlias(String alias) {
    return item(alias).isPresent();
  }

  @Override
  public int engineSize() {
    return items().size();
  }

  @Override
  public boolean engineIsKeyEntry(String alias) {
    return engineContainsAlias(alias);
  }

  @Override
  public boolean engineIsCertificateEntry(String alias) {
    return false;
  }

  @Override
  public @Nullable String engineGetCertificateAlias(Certificate certificate) {
    return items().keySet().stream()
        .filter(alias -> certificate.equals(engineGetCertificate(alias)))
        .findFirst()
        .orElse(null);
  }
}
