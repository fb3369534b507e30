package dev.isochron.conformance.bench;

import dev.isochron.cli.demo.LoopbackTls;
import dev.isochron.testkit.Providers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.KeyPairGenerator;
import java.security.KeyStoreException;
import java.security.NoSuchAlgorithmException;
import java.security.Provider;
import java.security.Security;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;

/** JSSE's TLS 1.3 with X25519 and a P-256 certificate: both ends on one thread, in memory. */
final class TlsRows {
  private static final int RECORD = 16 * 1024;

  private TlsRows() {}

  static List<Row> all() {
    return List.of(
        new Row(
            "TLS 1.3 full handshake",
            0,
            provider -> {
              Link link = new Link(provider);
              return link::handshake;
            }),
        new Row(
            "TLS 1.3 transfer",
            RECORD,
            provider -> {
              Link link = new Link(provider);
              ByteBuffer message = ByteBuffer.wrap(Row.randomBytes(RECORD));
              return () -> link.send(message.clear());
            }));
  }

  private static final class Link {
    private final SSLContext tls;
    private final ByteBuffer toServer = ByteBuffer.allocate(4 * RECORD);
    private final ByteBuffer toClient = ByteBuffer.allocate(4 * RECORD);
    private final ByteBuffer received = ByteBuffer.allocate(4 * RECORD);
    private SSLEngine client;
    private SSLEngine server;

    /** JSSE takes its provider from the list, which is this fork's own. */
    Link(Provider provider) throws GeneralSecurityException {
      if (provider.getName().equals(Providers.OURS)) {
        Security.insertProviderAt(provider, 1);
      } else if (!provider.getName().equals("JDK")) {
        throw new NoSuchAlgorithmException("TLS is measured against the stock JDK");
      }
      System.setProperty("jdk.tls.namedGroups", "x25519,secp256r1");
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(256);
      try {
        tls = LoopbackTls.context(generator.generateKeyPair(), "SHA256withECDSA");
      } catch (IOException e) {
        throw new KeyStoreException(e);
      }
    }

    /** The engines have no peer name, so no session is resumed. */
    Object handshake() throws SSLException {
      client = tls.createSSLEngine();
      server = tls.createSSLEngine();
      client.setUseClientMode(true);
      server.setUseClientMode(false);
      client.beginHandshake();
      server.beginHandshake();
      toServer.clear();
      toClient.clear();
      while (advance(client, toClient, toServer) || advance(server, toServer, toClient)) {
        received.clear();
      }
      if (!server.getSession().getProtocol().equals("TLSv1.3")) {
        throw new SSLException("The handshake did not finish");
      }
      return server;
    }

    private boolean advance(SSLEngine engine, ByteBuffer in, ByteBuffer out) throws SSLException {
      switch (engine.getHandshakeStatus()) {
        case NEED_TASK -> engine.getDelegatedTask().run();
        case NEED_WRAP -> engine.wrap(ByteBuffer.allocate(0), out);
        default -> {
          return read(engine, in) > 0;
        }
      }
      return true;
    }

    private int read(SSLEngine engine, ByteBuffer in) throws SSLException {
      int consumed = engine.unwrap(in.flip(), received).bytesConsumed();
      in.compact();
      return consumed;
    }

    Object send(ByteBuffer message) throws SSLException {
      if (client == null) {
        handshake();
      }
      received.clear();
      while (received.position() < RECORD) {
        client.wrap(message, toServer);
        read(server, toServer);
      }
      return received;
    }
  }
}
