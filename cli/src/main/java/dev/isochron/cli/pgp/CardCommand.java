package dev.isochron.cli.pgp;

import dev.isochron.cli.terminal.Prompt;
import dev.isochron.cli.terminal.Terminal;
import dev.isochron.openpgp.CardSlot;
import dev.isochron.openpgp.CardStatus;
import dev.isochron.openpgp.KeyType;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.OpenPgpCard;
import dev.isochron.openpgp.PasswordSource;
import dev.isochron.openpgp.TouchPolicy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "card", description = "Manage an OpenPGP card, such as a YubiKey or a Nitrokey.")
public final class CardCommand {
  @Option(
      names = {"-c", "--card"},
      paramLabel = "CARD",
      scope = CommandLine.ScopeType.INHERIT,
      description = "The card's identifier, such as FFFE:12345678. Every change needs it.")
  @Nullable String identifier;

  /** The admin PIN. */
  static final class Admin {
    @Option(
        names = "--admin-pin-file",
        paramLabel = "FILE",
        description = "Read the admin PIN from the first line of this file.")
    @Nullable Path file;

    PasswordSource pin() {
      return Prompt.source(file, "--admin-pin-file");
    }
  }

  /** A PIN to set. */
  static final class NewPin {
    @Option(
        names = "--new-pin-file",
        paramLabel = "FILE",
        description = "Read the new one from the first line of this file.")
    @Nullable Path file;

    char[] get(String name) throws IOException {
      return Prompt.newSecret(file, "--new-pin-file", name);
    }
  }

  /** Consent to what cannot be undone. */
  static final class Consent {
    @Option(
        names = {"-f", "--force"},
        description = "Do not ask before what cannot be undone.")
    boolean force;

    void ask(String question) throws IOException {
      if (!force) {
        Prompt.confirm(question, "--force");
      }
    }

    /** Says what new keys will cost. Returns whether a key may be replaced. */
    boolean toReplace(OpenPgpCard card, Collection<CardSlot> slots) throws IOException {
      CardStatus status = card.status();
      if (card.newKeyResetsPin()) {
        System.err.println(
            "isochron: warning: a new key sets the PIN of card "
                + status.id()
                + " back to 123456, and erases its resetting code. If that PIN is the admin PIN"
                + " too, the admin PIN becomes 12345678. Change them afterwards.");
      }
      List<String> lost =
          slots.stream()
              .filter(slot -> status.slot(slot).isOccupied())
              .map(CardCommand::lower)
              .toList();
      if (!lost.isEmpty()) {
        ask(
            "Destroy the "
                + String.join(" and ", lost)
                + " key of card "
                + status.id()
                + " for good?");
      }
      return force || !lost.isEmpty();
    }
  }

  private OpenPgpCard toChange() throws IOException {
    if (identifier == null) {
      throw new IOException("a change needs --card; isochron card list shows the identifiers");
    }
    return OpenPgpCard.named(identifier);
  }

  private static String lower(Enum<?> value) {
    return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Command(name = "list", description = "List the identifiers of the cards that are present.")
  void list() throws IOException {
    OpenPgpCard.list().forEach(System.out::println);
  }

  @Command(name = "status", description = "Show a card's keys, counters and settings.")
  void status() throws IOException {
    CardStatus status =
        (identifier == null ? OpenPgpCard.only() : OpenPgpCard.named(identifier)).status();
    line("Card", status.id() + ", version " + status.version());
    line("Name", status.name());
    line("URL", status.url());
    line(
        "Attempts left",
        "PIN "
            + status.pinAttempts()
            + ", resetting code "
            + status.resettingCodeAttempts()
            + ", admin PIN "
            + status.adminPinAttempts());
    line(
        "PIN",
        (status.pinForEverySignature() ? "valid for one signature" : "valid for many signatures")
            + (status.hashesPins() ? ", hashed by the KDF" : ""));
    line("Signatures made", "" + status.signatureCount());
    for (CardStatus.Slot slot : status.slots()) {
      line(
          slot.slot().name().charAt(0) + lower(slot.slot()).substring(1) + " key",
          (slot.isOccupied() ? slot.fingerprint().orElse("no fingerprint") : "none")
              + ", "
              + slot.algorithm()
              + slot.created().map(when -> ", created " + when).orElse("")
              + slot.touch().map(policy -> ", touch " + lower(policy)).orElse(""));
    }
  }

  private static void line(String label, String text) {
    System.out.println(
        String.format("%-20s%s", label + ":", Terminal.printable(text)).stripTrailing());
  }

  @Command(name = "change-pin", description = "Change the user's PIN.")
  void changePin(
      @Option(
              names = "--pin-file",
              paramLabel = "FILE",
              description = "Read the old one from this file.")
          @Nullable Path old,
      @Mixin NewPin fresh)
      throws IOException {
    toChange().changePin(Prompt.source(old, "--pin-file"), fresh.get("PIN"));
  }

  @Command(name = "change-admin-pin", description = "Change the admin PIN.")
  void changeAdminPin(@Mixin Admin admin, @Mixin NewPin fresh) throws IOException {
    toChange().changeAdminPin(admin.pin(), fresh.get("admin PIN"));
  }

  @Command(
      name = "reset-pin",
      description = "Set and unblock the user's PIN, with the admin PIN or the resetting code.")
  void resetPin(
      @Mixin Admin admin,
      @Option(names = "--code", description = "Use the resetting code.") boolean byCode,
      @Option(
              names = "--code-file",
              paramLabel = "FILE",
              description = "Use the resetting code in this file.")
          @Nullable Path code,
      @Mixin NewPin fresh)
      throws IOException {
    if (byCode || code != null) {
      toChange().resetPinByCode(Prompt.source(code, "--code-file"), fresh.get("PIN"));
    } else {
      toChange().resetPin(admin.pin(), fresh.get("PIN"));
    }
  }

  @Command(name = "set-resetting-code", description = "Set the code that unblocks the user's PIN.")
  void setResettingCode(@Mixin Admin admin, @Mixin NewPin fresh) throws IOException {
    toChange().setResettingCode(admin.pin(), fresh.get("resetting code"));
  }

  @Command(name = "set-name", description = "Set the holder's name.")
  void setName(
      @Parameters(paramLabel = "NAME", description = "As 'Surname, Given names'.") String name,
      @Mixin Admin admin)
      throws IOException {
    toChange().setName(name, admin.pin());
  }

  @Command(name = "set-url", description = "Set where the certificate can be fetched.")
  void setUrl(@Parameters(paramLabel = "URL") String url, @Mixin Admin admin) throws IOException {
    toChange().setUrl(url, admin.pin());
  }

  @Command(name = "set-touch", description = "Set whether a key waits for the card's button.")
  void setTouch(
      @Parameters(paramLabel = "SLOT", description = "signature, decryption or authentication.")
          CardSlot slot,
      @Parameters(paramLabel = "POLICY", description = "off, on, cached, fixed or cached-fixed.")
          String typed,
      @Mixin Admin admin,
      @Mixin Consent consent)
      throws IOException {
    TouchPolicy policy =
        Stream.of(TouchPolicy.values())
            .filter(each -> lower(each).equalsIgnoreCase(typed))
            .findFirst()
            .orElseThrow(
                () ->
                    new IOException(
                        "there is no touch policy "
                            + typed
                            + "; use off, on, cached, fixed or cached-fixed"));
    OpenPgpCard card = toChange();
    if (policy == TouchPolicy.FIXED || policy == TouchPolicy.CACHED_FIXED) {
      consent.ask("Only destroying the key undoes a fixed policy. Go on?");
    }
    card.setTouchPolicy(slot, policy, admin.pin());
  }

  @Command(
      name = "import",
      description =
          "Copy secret keys from a keyring or key file: those of ID by their flags, and any that"
              + " are named.")
  void importKeys(
      @Mixin PgpStore store,
      @Parameters(
              paramLabel = "ID",
              arity = "0..1",
              description = "Default, if no key is named: the only secret key.")
          @Nullable String id,
      @Option(
              names = "--key",
              paramLabel = "SLOT=FINGERPRINT",
              description = "Exactly this key or subkey, for this slot. It may be repeated.")
          @Nullable Map<CardSlot, String> named,
      @Mixin PgpOptions.Password password,
      @Mixin Admin admin,
      @Mixin Consent consent)
      throws IOException {
    OpenPgpCard card = toChange();
    Keyring keyring = store.open();
    Map<CardSlot, String> keys = new EnumMap<>(CardSlot.class);
    if (id == null && named == null && keyring.secretKeys().size() != 1) {
      throw new IOException(
          "the keyring has " + keyring.secretKeys().size() + " secret keys; give the ID of one");
    }
    if (id != null || named == null) {
      keys.putAll(OpenPgpCard.keysByFlags(keyring, id != null ? id : keyring.secretKeys().get(0)));
    }
    keys.putAll(named == null ? Map.of() : named);
    card.importKeys(
        keyring, keys, password.source(), consent.toReplace(card, keys.keySet()), admin.pin());
    keys.forEach(
        (slot, fingerprint) ->
            System.out.println(lower(slot) + "\t" + Terminal.printable(fingerprint)));
  }

  @Command(
      name = "generate",
      description =
          "Have the card make keys, of which there is no copy. pgp generate --card then makes their"
              + " certificate.")
  void generate(
      @Parameters(
              paramLabel = "SLOT",
              arity = "0..3",
              description = "signature, decryption or authentication. Default: all.")
          @Nullable List<CardSlot> slots,
      @Option(
              names = {"-t", "--type"},
              paramLabel = "TYPE",
              defaultValue = "Curve25519",
              description = "As for pgp generate, if the card has it. Default: Curve25519.")
          String type,
      @Mixin Admin admin,
      @Mixin Consent consent)
      throws IOException {
    OpenPgpCard card = toChange();
    KeyType chosen = PgpOptions.type(type);
    Set<CardSlot> wanted = slots == null ? EnumSet.allOf(CardSlot.class) : EnumSet.copyOf(slots);
    boolean replace = consent.toReplace(card, wanted);
    card.generateKeys(wanted, chosen, replace, admin.pin())
        .forEach((slot, fingerprint) -> System.out.println(lower(slot) + "\t" + fingerprint));
  }

  @Command(
      name = "factory-reset",
      description = "Destroy every key and setting, and restore the first PINs.")
  void factoryReset(@Mixin Consent consent) throws IOException {
    OpenPgpCard card = toChange();
    // A terminated card has no status to read the identifier from.
    consent.ask("Destroy every key on card " + identifier + " for good, and reset its PINs?");
    card.factoryReset();
  }
}
