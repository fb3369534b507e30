package dev.isochron.pkcs11.token;

import static java.util.Objects.requireNonNull;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKF_LOGIN_REQUIRED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKF_WRITE_PROTECTED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_PIN_INCORRECT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_SESSION_CLOSED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_SESSION_COUNT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_TOKEN_NOT_PRESENT;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_USER_NOT_LOGGED_IN;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKU_CONTEXT_SPECIFIC;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKU_USER;

import dev.isochron.pkcs11.uri.Pkcs11Uri;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One token, known by its label, serial, maker and model, wherever it is plugged in. Login is per
 * process, so every key store on the token shares this object and its bounded pool of sessions. It
 * never logs out: that would break SunPKCS11's keys too.
 */
public final class Token {
  private static final int USUAL_SESSIONS = 8;
  private static final int PATIENCE_SECONDS = 60;

  /** One may be a token that was pulled just then. Most tokens lock at the third wrong PIN. */
  private static final int MOST_DOUBTFUL_LOGINS = 2;

  private static final Map<List<Object>, Token> KNOWN = new ConcurrentHashMap<>();

  /** A whole operation on one session. */
  public interface Work<T> {
    T on(Session session) throws PKCS11Exception;
  }

  private enum Kind {
    REPEATABLE,
    /** Done at most once, in a session that can write. */
    CHANGE,
    /** It brings its own PIN. The remembered one may be stale, and must not go first. */
    LOGIN
  }

  /** Held while entries are changed, so that changes take turns. */
  public final Object changing = new Object();

  private final Cryptoki library;
  private final TokenInfo identity;

  /** Whether another token answers to the same name, so that only the slot tells them apart. */
  private final boolean boundToSlot;

  private final Semaphore permits;
  private final PinGuard storeGuard = new PinGuard();
  private final Map<Object, PinGuard> keyGuards = new ConcurrentHashMap<>();
  private final Object loggingIn = new Object();
  private volatile @Nullable Connection connection;
  private volatile Set<Long> mechanisms = Set.of();

  /** The latest that found it. When the token comes back, its slot must match that too. */
  private volatile Pkcs11Uri foundBy;

  /** Logins in a row, with the remembered PIN, that may each have cost an attempt. */
  private int doubtfulLogins;

  /** What last logged in, for doing so again. */
  private volatile @Nullable Login login;

  /** A PIN is unproven if it came when someone else in this process had already logged in. */
  private record Login(Pin pin, Credentials credentials, boolean proven) {}

  private Token(
      Cryptoki library, Pkcs11Uri uri, TokenInfo identity, boolean boundToSlot, int sessions) {
    foundBy = uri;
    this.boundToSlot = boundToSlot;
    this.library = library;
    this.identity = identity;
    // One is kept spare, for replacing a session. Zero and all ones mean no stated limit.
    permits =
        new Semaphore(
            identity.maxSessions() > 0
                ? (int) Math.max(1, Math.min(sessions, identity.maxSessions() - 1))
                : sessions);
  }

  /** The one token that the URI matches. */
  public static Token find(Pkcs11Uri uri) throws IOException {
    Cryptoki library = Cryptoki.of(uri);
    List<TokenInfo> present = library.tokens();
    List<TokenInfo> matching = library.matching(uri, present);
    if (matching.size() != 1) {
      throw new IOException(
          matching.isEmpty()
              ? "No token matches " + uri + "; present are " + present
              : "Several tokens match "
                  + uri
                  + "; choose one of "
                  + matching
                  + " by token= or serial=");
    }
    int sessions = uri.text("x-max-sessions").map(Integer::parseInt).orElse(USUAL_SESSIONS);
    TokenInfo found = matching.get(0);
    boolean bound = present.stream().filter(each -> each.uri().equals(found.uri())).count() > 1;
    Token token =
        KNOWN.computeIfAbsent(
            List.of(library, found.uri(), bound ? found.slot() : -1),
            key -> new Token(library, uri, found, bound, sessions));
    token.foundBy = uri;
    return token;
  }

  /** Whether an NSS trust object here can only have come from someone with the right to it. */
  public boolean guardsNssTrust() {
    return isNss() || identity.has(CKF_WRITE_PROTECTED);
  }

  public boolean isNss() {
    return identity.isNss();
  }

  /**
   * opencryptoki and tpm2-pkcs11 end the process on C_SignFinal with no data before it, which is
   * the wrapper's only way to an empty message. A crash cannot be tried out, so they are known by
   * name.
   */
  public boolean crashesOnEmptyMessage() {
    return identity.manufacturer().startsWith("IBM")
        || run(
            "describe itself",
            session -> TokenInfo.text(session.api.C_GetInfo().manufacturerID).startsWith("tpm2-"));
  }

  public String uri() {
    return identity.uri();
  }

  /** Whether the token listed the mechanism when it was last seen. */
  public boolean has(long mechanism) {
    return mechanisms.contains(mechanism);
  }

  public boolean hasLoggedIn() {
    return login != null;
  }

  /** Logs in if there is a PIN to be had. Without one, only public objects can be seen. */
  public void logIn(Credentials credentials) {
    run(
        "log in",
        credentials.hasPin() ? Kind.LOGIN : Kind.REPEATABLE,
        session -> {
          synchronized (loggingIn) {
            TokenInfo info = session.checkedInfo();
            Login known = login;
            boolean loggedIn = session.isLoggedIn();
            Credentials sources =
                loggedIn
                    ? new Credentials(credentials.uri(), credentials.password(), null)
                    : credentials;
            Pin pin = info.has(CKF_LOGIN_REQUIRED) ? sources.storePin(info) : null;
            if (pin != null && !loggedIn) {
              submit(session, new Login(pin, credentials, false));
            } else if (pin != null
                && pin.digits() != null
                && known != null
                && known.proven
                && known.pin.digits() != null
                && !pin.fingerprint().equals(known.pin.fingerprint())) {
              throw Failures.of(
                  "Token " + info,
                  "log in",
                  CKR_PIN_INCORRECT,
                  "It is already logged in with another PIN. No attempt was spent.");
            } else if (pin != null && (known == null || !known.proven)) {
              login = new Login(pin.remembered(), credentials, false);
            }
          }
          return true;
        });
  }

  private void submit(Session session, Login attempt) throws PKCS11Exception {
    storeGuard.submit(session, CKU_USER, attempt.pin, attempt.credentials.allowsLastAttempt());
    login = new Login(attempt.pin.remembered(), attempt.credentials, true);
    doubtfulLogins = 0;
    session.connection.handles.clear();
  }

  /** Logs in again after the token was away, or after someone else logged out. */
  private void restoreLogin(Session session) throws PKCS11Exception {
    synchronized (loggingIn) {
      Login known = login;
      if (known != null && !session.isLoggedIn()) {
        try {
          submit(session, known);
        } catch (TokenException e) {
          doubtfulLogins += Failures.isUnexplained(e.code()) ? 1 : 0;
          if (e.code() == CKR_PIN_INCORRECT || doubtfulLogins >= MOST_DOUBTFUL_LOGINS) {
            login = null; // The PIN has been changed, or may have been; the next load brings one.
          }
          throw e;
        }
      }
    }
  }

  /** For a key that wants a PIN at every use: its own, else a callback's, else the store's. */
  public void authorize(Session session, Object key, Credentials own) throws PKCS11Exception {
    Login known = login;
    Pin pin =
        own.password() != null
            ? new Pin(own.password(), false)
            : own.ask(session.checkedInfo(), "PIN for " + key + ": ");
    pin = pin == null && known != null ? known.pin : pin;
    if (pin == null) {
      throw new PKCS11Exception(CKR_USER_NOT_LOGGED_IN);
    }
    keyGuards
        .computeIfAbsent(key, missing -> new PinGuard())
        .submit(session, CKU_CONTEXT_SPECIFIC, pin, own.allowsLastAttempt());
  }

  /** Does work that may safely be done again, and does so once if the token was away. */
  public <T> T run(String operation, Work<T> work) {
    return run(operation, Kind.REPEATABLE, work);
  }

  /** Lists objects. Logged out, the keys and our marks of trust would be missing. */
  public <T> T list(Work<T> work) {
    return run(
        "list its objects",
        session -> {
          restoreLogin(session);
          return work.on(session);
        });
  }

  /** Does work that changes the token, at most once, and only where all its objects can be seen. */
  public <T> T change(String operation, Work<T> work) {
    run(
        operation,
        session -> {
          restoreLogin(session);
          if (!session.isLoggedIn() && session.checkedInfo().has(CKF_LOGIN_REQUIRED)) {
            throw new PKCS11Exception(CKR_USER_NOT_LOGGED_IN);
          }
          return true;
        });
    return run(operation, Kind.CHANGE, work);
  }

  private <T> T run(String operation, Kind kind, Work<T> work) {
    acquire(operation);
    try {
      try {
        return attempt(operation, work, kind, false);
      } catch (PKCS11Exception e) {
        if (kind == Kind.CHANGE || !Failures.meansInterrupted(e)) {
          throw e;
        }
        return attempt(operation, work, kind, true);
      }
    } catch (PKCS11Exception e) {
      throw Failures.of("Token " + identity, operation, e);
    } finally {
      permits.release();
    }
  }

  private void acquire(String operation) {
    try {
      if (permits.tryAcquire() || permits.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    throw Failures.of(
        "Token " + identity,
        operation,
        CKR_SESSION_COUNT,
        "The wait for a free session was interrupted or passed "
            + PATIENCE_SECONDS
            + " s; raise x-max-sessions in the URI.");
  }

  private <T> T attempt(String operation, Work<T> work, Kind kind, boolean suspicious)
      throws PKCS11Exception {
    Connection current = connect(operation);
    library.calls.readLock().lock();
    Session session = null;
    try {
      if (current.generation != library.generation()) {
        throw new PKCS11Exception(CKR_SESSION_CLOSED);
      }
      session = current.takeIdle();
      if (session == null || suspicious) {
        session = session == null ? current.open() : session;
        prepare(session, suspicious);
        if (kind != Kind.LOGIN) {
          restoreLogin(session);
        }
      }
      session = kind == Kind.CHANGE ? current.writable(session) : session;
      T result = work.on(session);
      current.giveBack(session);
      session = null;
      return result;
    } catch (PKCS11Exception e) {
      if (Failures.meansGone(e) && current.generation == library.generation()) {
        current.drop();
      }
      throw e;
    } finally {
      if (session != null) {
        current.replace(session);
      }
      library.calls.readLock().unlock();
    }
  }

  private void prepare(Session session, boolean forgetHandles) throws PKCS11Exception {
    session.checkedInfo();
    if (forgetHandles) {
      session.connection.handles.clear();
    }
    mechanisms =
        Arrays.stream(library.api.C_GetMechanismList(session.connection.info.slot()))
            .boxed()
            .collect(Collectors.toUnmodifiableSet());
  }

  private Connection connect(String operation) {
    Connection current = connection;
    return isLive(current) ? requireNonNull(current) : reconnect(operation);
  }

  private boolean isLive(@Nullable Connection candidate) {
    return candidate != null
        && !candidate.isDropped()
        && candidate.generation == library.generation();
  }

  private synchronized Connection reconnect(String operation) {
    if (!isLive(connection)) {
      List<TokenInfo> present;
      List<TokenInfo> matching;
      try {
        present = library.tokens();
        matching = library.matching(foundBy, present);
      } catch (TokenException e) {
        throw Failures.of("Token " + identity, operation, new PKCS11Exception(e.code()));
      }
      TokenInfo found =
          matching.stream()
              .filter(token -> token.uri().equals(identity.uri()))
              .filter(token -> !boundToSlot || token.slot() == identity.slot())
              .min(Comparator.comparing(token -> token.slot() != identity.slot()))
              .orElseThrow(
                  () ->
                      Failures.of(
                          "Token " + identity,
                          operation,
                          CKR_TOKEN_NOT_PRESENT,
                          "Put it back. Present are " + present + ", and no PIN goes to those."));
      connection = new Connection(library, found);
    }
    return requireNonNull(connection);
  }
}
