package dev.isochron.pkcs11.token;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKF_RW_SESSION;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKF_SERIAL_SESSION;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKF_WRITE_PROTECTED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_SESSION_COUNT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_TOKEN_WRITE_PROTECTED;

import iaik.pkcs.pkcs11.wrapper.PKCS11;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/** One stay of a token in a slot: its idle sessions, and what is known of it until it is pulled. */
final class Connection {
  final TokenInfo info;
  final int generation;
  final Map<Object, Long> handles = new ConcurrentHashMap<>();

  private final PKCS11 api;
  private final Deque<Session> idle = new ConcurrentLinkedDeque<>();
  private volatile boolean dropped;

  Connection(Cryptoki library, TokenInfo info) {
    this.info = info;
    api = library.api;
    generation = library.generation();
  }

  boolean isDropped() {
    return dropped;
  }

  @Nullable Session takeIdle() {
    return idle.poll();
  }

  /** Tokens may have few read-write sessions, and all but a change can do without one. */
  Session open() throws PKCS11Exception {
    if (!info.has(CKF_WRITE_PROTECTED)) {
      try {
        return open(true);
      } catch (PKCS11Exception e) {
        if (e.getErrorCode() != CKR_SESSION_COUNT
            && e.getErrorCode() != CKR_TOKEN_WRITE_PROTECTED) {
          throw e;
        }
      }
    }
    return open(false);
  }

  private Session open(boolean writable) throws PKCS11Exception {
    long flags = CKF_SERIAL_SESSION | (writable ? CKF_RW_SESSION : 0);
    return new Session(api, api.C_OpenSession(info.slot(), flags, null, null), writable, this);
  }

  /** Exchanges a read-only session for one that can change the token. */
  Session writable(Session held) throws PKCS11Exception {
    if (held.writable || info.has(CKF_WRITE_PROTECTED)) {
      return held;
    }
    for (Session other : List.copyOf(idle)) {
      if (other.writable && idle.remove(other)) {
        giveBack(held);
        return other;
      }
    }
    Session opened = open(true);
    close(held);
    return opened;
  }

  void giveBack(Session session) {
    idle.push(session);
    if (dropped) {
      drop();
    }
  }

  /**
   * A failure may leave an operation active, which only closing the session ends. The next is
   * opened first, because closing the last session would log the whole process out.
   */
  void replace(Session failed) {
    Failures.quietly(() -> giveBack(open()));
    close(failed);
  }

  void close(Session session) {
    Failures.quietly(() -> api.C_CloseSession(session.handle));
  }

  void drop() {
    dropped = true;
    for (Session session = idle.poll(); session != null; session = idle.poll()) {
      close(session);
    }
  }
}
