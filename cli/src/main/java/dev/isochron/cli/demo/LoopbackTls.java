package dev.isochron.cli.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.isochron.cli.keys.SelfSigned;
import dev.isochron.provider.IsochronProvider;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.Security;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import javax.security.auth.x500.X500Principal;

/** The demo's connection: an ordinary JSSE client and server, with Isochron first. */
public final class LoopbackTls {
  private static final char[] NO_PASSWORD = {};

  private LoopbackTls() {}

  public static void main(String[] args)
      throws GeneralSecurityException, IOException, InterruptedException, ExecutionException {
    Security.insertProviderAt(new IsochronProvider(), 1);
    SSLContext tls = context(KeyPairGenerator.getInstance("Ed25519").generateKeyPair(), "Ed25519");
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket server = tls.getServerSocketFactory().createServerSocket(0, 1, loopback)) {
      FutureTask<Long> echo =
          new FutureTask<>(
              () -> {
                try (Socket accepted = server.accept()) {
                  return accepted.getInputStream().transferTo(accepted.getOutputStream());
                }
              });
      Thread thread = new Thread(echo);
      thread.setDaemon(true);
      thread.start();
      try (SSLSocket client =
          (SSLSocket) tls.getSocketFactory().createSocket(loopback, server.getLocalPort())) {
        client.getOutputStream().write("Hello over TLS".getBytes(UTF_8));
        client.shutdownOutput();
        String reply = new String(client.getInputStream().readAllBytes(), UTF_8);
        SSLSession session = client.getSession();
        System.out.printf(
            "%s with %s on %s%n",
            session.getProtocol(), session.getCipherSuite(), loopback.getHostAddress());
        System.out.printf("The server echoed %d bytes: %s%n", echo.get(), reply);
      }
    }
  }

  /** Both ends present and trust one self-signed certificate. */
  public static SSLContext context(KeyPair keys, String signature)
      throws GeneralSecurityException, IOException {
    X509Certificate certificate =
        SelfSigned.certificate(
            keys,
            new X500Principal("CN=localhost"),
            Duration.ofDays(1),
            Signature.getInstance(signature));
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setKeyEntry(
        "server", keys.getPrivate(), NO_PASSWORD, new X509Certificate[] {certificate});
    KeyManagerFactory keyManagers =
        KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keyManagers.init(store, NO_PASSWORD);
    TrustManagerFactory trustManagers =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trustManagers.init(store);
    SSLContext tls = SSLContext.getInstance("TLSv1.3");
    tls.init(keyManagers.getKeyManagers(), trustManagers.getTrustManagers(), null);
    return tls;
  }
}
