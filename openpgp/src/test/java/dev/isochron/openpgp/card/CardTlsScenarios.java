package dev.isochron.openpgp.card;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.openpgp.CardSlot;
import dev.isochron.openpgp.KeyType;
import dev.isochron.openpgp.rig.CardModel;
import dev.isochron.openpgp.rig.CardModel.Trait;
import dev.isochron.openpgp.rig.CardRig;
import dev.isochron.openpgp.rig.Pgp;
import dev.isochron.openpgp.rig.SimulatedCard;
import dev.isochron.provider.KeyFiles;
import dev.isochron.testkit.Pki;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Providers;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.security.InvalidKeyException;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.Security;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.interfaces.RSAKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A key on a card as a TLS client. */
public final class CardTlsScenarios extends CardRig {
  public CardTlsScenarios(CardModel model) throws IOException {
    super(model);
  }

  public void mutualTlsWorksAndAnRsaKeySaysWhyNotInVersion13() throws Exception {
    KeyPair pair = newSigningKey();
    Pki.create(folder, "ec -pkeyopt ec_paramgen_curve:P-256");
    Files.write(
        folder.resolve("card.pub"), KeyFiles.encode(pair.getPublic(), KeyFiles.Format.SPKI));
    Program.shell(
        folder,
        "openssl x509 -new -subj /CN=card -force_pubkey card.pub -CA root.pem -CAkey root.key -out"
            + " card.crt");
    KeyStore store = store(CHIP, SimulatedCard.PIN);
    Pgp.assertRefused(
        KeyStoreException.class,
        "for another key",
        () -> store.setKeyEntry("signature", pair.getPrivate(), null, chain("client.crt")));
    store.setKeyEntry("signature", pair.getPrivate(), null, chain("card.crt", "root.pem"));
    KeyStore again = KeyStore.getInstance("Isochron-OpenPGPCard", Providers.ISOCHRON);
    again.load(
        Pgp.input(Pgp.output(out -> assertDoesNotThrow(() -> store.store(out, null)))),
        SimulatedCard.PIN.toCharArray());
    assertArrayEquals(chain("card.crt", "root.pem"), again.getCertificateChain("signature"));

    CHIP.signatureCertificate = chain("card.crt")[0].getEncoded();
    assertArrayEquals(
        model.has(Trait.CERTIFICATES) ? chain("card.crt") : null,
        store(CHIP, null).getCertificateChain("signature"));

    Security.insertProviderAt(Providers.ISOCHRON, 1);
    String version = pair.getPublic() instanceof RSAKey ? "1.2" : "1.3";
    List<String> command =
        List.of(
            ("openssl s_server -accept 127.0.0.1:0 -www -cert server.crt -key server.key -CAfile"
                    + " root.pem -Verify 2 -verify_return_error"
                    + (version.equals("1.2")
                        ? " -tls1_2 -client_sigalgs RSA+SHA256:ECDSA+SHA256"
                        : " -tls1_3"))
                .split(" "));
    try (Program server = new Program(folder, Map.of(), command)) {
      KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
      keys.init(again, null);
      KeyStore roots = KeyStore.getInstance("PEM");
      roots.load(Pgp.input(Files.readAllBytes(folder.resolve("root.pem"))), null);
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(roots);
      SSLContext tls = SSLContext.getInstance("TLSv1.3");
      tls.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
      try (Socket socket =
          tls.getSocketFactory()
              .createSocket(
                  InetAddress.getLoopbackAddress(),
                  Integer.parseInt(server.await("ACCEPT .*:(\\d+)\n")))) {
        socket.getOutputStream().write("GET / HTTP/1.0\r\n\r\n".getBytes(UTF_8));
        assertTrue(
            new String(socket.getInputStream().readAllBytes(), UTF_8)
                .matches("(?s).*TLSv" + version + ".*Subject: CN ?= ?card.*"));
      }
      card.generateKey(CardSlot.AUTHENTICATION, KeyType.RSA_2048, false, ADMIN);
      Pgp.assertRefused(
          InvalidKeyException.class,
          "cannot do PSS",
          () ->
              Signature.getInstance("RSASSA-PSS")
                  .initSign(pair(CHIP, CardSlot.AUTHENTICATION).getPrivate()));
    } finally {
      Security.removeProvider(Providers.OURS);
    }
  }

  private Certificate[] chain(String... files) throws Exception {
    List<Certificate> chain = new ArrayList<>();
    for (String file : files) {
      chain.add(
          CertificateFactory.getInstance("X.509")
              .generateCertificate(Pgp.input(Files.readAllBytes(folder.resolve(file)))));
    }
    return chain.toArray(Certificate[]::new);
  }
}
