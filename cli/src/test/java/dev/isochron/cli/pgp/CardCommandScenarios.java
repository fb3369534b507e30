package dev.isochron.cli.pgp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.cli.Main;
import dev.isochron.openpgp.CardSlot;
import dev.isochron.openpgp.Keyring;
import dev.isochron.openpgp.OpenPgpCard;
import dev.isochron.openpgp.rig.CardModel;
import dev.isochron.openpgp.rig.CardModel.Trait;
import dev.isochron.openpgp.rig.CardRig;
import dev.isochron.openpgp.rig.Pgp;
import dev.isochron.openpgp.rig.SimulatedCard;
import dev.isochron.testkit.Program;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The card commands. They run in this JVM, since there are many. */
public final class CardCommandScenarios extends CardRig {
  public CardCommandScenarios(CardModel model) throws IOException {
    super(model);
  }

  public void theCommandReadsAnyCardButChangesOnlyANamedOneAndAsksFirst() throws Exception {
    Path admin = Files.writeString(folder.resolve("admin"), SimulatedCard.ADMIN_PIN + "\r\n");
    Keyring secrets = secrets(model.anyType());
    Path ring =
        Files.write(
            folder.resolve("ring"), Pgp.output(out -> secrets.exportSecret(List.of(), out, false)));
    String id = secrets.secretKeys().get(0);
    String subkey = keysOf(secrets).get(CardSlot.AUTHENTICATION);
    Pgp.assertRefused("only when it is named", () -> OpenPgpCard.only().setUrl("x", ADMIN));
    assertTrue(run("set-url x --admin-pin-file " + admin).err().contains("needs --card"));
    String change = " --card " + CHIP.id().toLowerCase(Locale.ROOT) + " --admin-pin-file " + admin;
    String said =
        run("import --store " + ring + " " + id + " --key signature=" + subkey + change)
            .succeeded()
            .err();
    assertEquals(model.has(Trait.KEYS_UNDER_PINS), said.contains("back to 123456"), said);
    said = run("generate signature" + change).err();
    assertTrue(said.contains("Destroy the signature key"), said);
    assertEquals(model.has(Trait.KEYS_UNDER_PINS), said.contains("back to 123456"), said);
    assertTrue(run("factory-reset -c " + CHIP.id()).err().contains("Destroy every key"));
    Pgp.assertRefused(
        "not replaced", () -> card.generateKey(CardSlot.SIGNATURE, model.anyType(), false, ADMIN));
    card.setUrl("https://example.org/\u202ekey", ADMIN);
    boolean button = model.has(Trait.BUTTON);
    assertEquals(button ? 0 : 1, run("set-touch decryption cached" + change).exitCode());
    String status = run("status").succeeded().out();
    assertTrue(
        status.matches(
            "(?s).*"
                + CHIP.id()
                + ".*\\\\u202ekey.*PIN 3.*Signature key: +"
                + subkey
                + ".*Decryption key: .*(P-256|secp256r1|X25519|RSA-2048).*"
                + (button ? "touch cached.*" : "")),
        status);
    assertEquals(
        3,
        run("generate --force -t " + model.anyType() + change).succeeded().out().lines().count());
    run("factory-reset --force -c " + CHIP.id()).succeeded();
    assertFalse(card.status().slot(CardSlot.SIGNATURE).isOccupied());
    CHIP.terminated = true;
    run("factory-reset --force -c " + CHIP.id()).succeeded();
    assertFalse(CHIP.terminated);
  }

  private static Program.Result run(String words) throws Exception {
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, UTF_8));
    System.setErr(new PrintStream(err, true, UTF_8));
    try {
      int code = Main.execute(new CardCommand(), words.split(" ", -1));
      return new Program.Result(code, out.toByteArray(), err.toString(UTF_8));
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
    }
  }
}
