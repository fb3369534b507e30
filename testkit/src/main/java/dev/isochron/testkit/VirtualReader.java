package dev.isochron.testkit;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.concurrent.FutureTask;

/** One slot of the virtual reader that testkit/src/main/sh/with-reader provides. */
public final class VirtualReader implements AutoCloseable {
  private static final int FIRST_PORT = 35963;

  /** What is in the slot. */
  public interface Chip {
    byte[] atr();

    /** Power has come or gone, or there was a reset. */
    void reset();

    byte[] answer(byte[] command) throws Exception;
  }

  private volatile boolean pulled;
  private volatile Socket socket;

  /** Inserts a card, which stays through restarts of the service. */
  public VirtualReader(int slot, Chip chip) {
    Thread thread = new Thread(new FutureTask<>(() -> serve(slot, chip)));
    thread.setDaemon(true);
    thread.start();
  }

  /** The command that runs another beside a private pcscd. */
  public static Path script() throws IOException, InterruptedException {
    Needs.installed(Path.of("/etc/reader.conf.d/vpcd"), "vsmartcard-vpcd");
    Path script = Path.of("testkit/src/main/sh/with-reader").toAbsolutePath();
    Needs.that(
        Program.run(Path.of("."), script, "true").exitCode() == 0,
        "Network and mount namespaces are not allowed here.");
    return script;
  }

  private Void serve(int slot, Chip chip) throws Exception {
    while (!pulled) {
      try (Socket connection = new Socket(InetAddress.getLoopbackAddress(), FIRST_PORT + slot)) {
        socket = connection;
        connection.setTcpNoDelay(true);
        DataInputStream in = new DataInputStream(connection.getInputStream());
        while (!pulled) {
          int length = in.readUnsignedShort();
          // The reader sends a frame's length and then its body, and waits for an ACK between.
          connection.setOption(jdk.net.ExtendedSocketOptions.TCP_QUICKACK, true);
          byte[] frame = new byte[length];
          in.readFully(frame);
          if (frame.length > 1 || frame[0] == 4) {
            byte[] answer = frame.length > 1 ? chip.answer(frame) : chip.atr();
            connection
                .getOutputStream()
                .write(
                    ByteBuffer.allocate(2 + answer.length)
                        .putShort((short) answer.length)
                        .put(answer)
                        .array());
          } else {
            chip.reset();
          }
        }
      } catch (IOException notListening) {
        chip.reset();
        Thread.sleep(20);
      }
    }
    return null;
  }

  /** Pulls the card. */
  @Override
  public void close() throws IOException {
    pulled = true;
    if (socket != null) {
      socket.close();
    }
  }
}
