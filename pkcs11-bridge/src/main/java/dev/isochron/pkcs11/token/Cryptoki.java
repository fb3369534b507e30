package dev.isochron.pkcs11.token;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKF_OS_LOCKING_OK;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKF_TOKEN_INITIALIZED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_CRYPTOKI_ALREADY_INITIALIZED;

import dev.isochron.pkcs11.uri.Pkcs11Uri;
import iaik.pkcs.pkcs11.wrapper.CK_C_INITIALIZE_ARGS;
import iaik.pkcs.pkcs11.wrapper.CK_INFO;
import iaik.pkcs.pkcs11.wrapper.CK_SLOT_INFO;
import iaik.pkcs.pkcs11.wrapper.PKCS11;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.xipki.pkcs11.wrapper.PKCS11Module;
import org.xipki.pkcs11.wrapper.StaticLogger;

/** One PKCS #11 library, shared by the whole process, as its state is. */
public final class Cryptoki {
  private static final Map<Path, Cryptoki> LOADED = new HashMap<>();
  private static final List<String> FOLDERS =
      List.of(
          "/usr/lib/*-linux-gnu/pkcs11",
          "/usr/lib/*-linux-gnu/softhsm",
          "/usr/lib/*-linux-gnu",
          "/usr/lib64/pkcs11",
          "/usr/lib64",
          "/usr/lib/pkcs11",
          "/usr/lib/softhsm",
          "/usr/lib",
          "/usr/local/lib/softhsm",
          "/usr/local/lib");

  final PKCS11 api;

  /** Calls hold the read lock. Finalizing the library under a running call would crash it. */
  final ReadWriteLock calls = new ReentrantReadWriteLock();

  private final Path path;
  private final byte @Nullable [] initString;

  /** Counts restarts. Sessions and handles of an earlier one mean nothing, or something else. */
  private volatile int generation;

  private volatile boolean hadTokens;

  private Cryptoki(PKCS11 api, Path path, byte @Nullable [] initString) {
    this.api = api;
    this.path = path;
    this.initString = initString;
  }

  public static synchronized Cryptoki of(Pkcs11Uri uri) throws IOException {
    Path path = locate(uri);
    byte[] initString = uri.bytes("x-init").orElse(null);
    Cryptoki library = LOADED.get(path);
    if (library == null) {
      library = adopt(path, load(path), initString);
    } else if (initString != null && !Arrays.equals(initString, library.initString)) {
      throw new IOException(path + " is already running with another x-init; a process has one");
    }
    return library;
  }

  /** Takes an implementation for a path, and starts it. */
  public static synchronized Cryptoki adopt(Path path, PKCS11 api, byte @Nullable [] initString) {
    Cryptoki library = new Cryptoki(api, path, initString);
    try {
      library.initialize();
    } catch (PKCS11Exception e) {
      if (!Failures.meansGone(e)) {
        throw Failures.of(path.toString(), "start", e);
      }
      // Otherwise it is started again when it is next asked for its tokens.
    }
    LOADED.put(path, library);
    return library;
  }

  private static Path locate(Pkcs11Uri uri) throws IOException {
    List<Path> candidates = new ArrayList<>();
    String name = uri.text("module-name").or(() -> uri.text("module-path")).orElseThrow();
    if (name.indexOf('\0') >= 0 || (uri.has("module-name") && name.contains("/"))) {
      throw new IOException("module-name is a library's bare name, and module-path its path");
    }
    if (uri.has("module-path")) {
      candidates.add(Path.of(name));
    } else {
      String machine = System.getProperty("os.arch").replace("amd64", "x86_64");
      for (String folder : FOLDERS) {
        Stream.of(name + ".so", "lib" + name + ".so")
            .forEach(file -> candidates.add(Path.of(folder.replace("*", machine), file)));
      }
    }
    return candidates.stream()
        .filter(Files::isRegularFile)
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    "There is no PKCS #11 library " + name + "; give its full path as module-path"))
        .toRealPath();
  }

  private static PKCS11 load(Path path) throws IOException {
    StaticLogger.setLogger(new WrapperLog());
    try {
      return PKCS11Module.getInstance(path.toString()).getPKCS11Module();
    } catch (Exception | LinkageError e) { // Native code throws what the method does not declare.
      throw new IOException(
          "Cannot load "
              + path
              + ": "
              + e.getMessage()
              + ". It needs native access, and a temp folder that is not noexec (-DPKCS11_TEMP_DIR"
              + " names another).",
          e);
    }
  }

  private void initialize() throws PKCS11Exception {
    CK_C_INITIALIZE_ARGS arguments = new CK_C_INITIALIZE_ARGS();
    arguments.flags = CKF_OS_LOCKING_OK;
    arguments.pReserved =
        initString == null ? null : Arrays.copyOf(initString, initString.length + 1);
    try {
      api.C_Initialize(arguments, true);
    } catch (PKCS11Exception e) {
      if (e.getErrorCode() != CKR_CRYPTOKI_ALREADY_INITIALIZED) { // By SunPKCS11, say.
        throw e;
      }
    }
  }

  int generation() {
    return generation;
  }

  /**
   * The initialized tokens that are present now. Only a library that cannot even list them is
   * finalized and started again, since that also ends any other user's sessions.
   */
  public List<TokenInfo> tokens() {
    int seen = generation;
    try {
      try {
        List<TokenInfo> present = list();
        // A proxy that has lost its server may list nothing, with no error, until it is restarted.
        if (!present.isEmpty() || !hadTokens) {
          hadTokens = !present.isEmpty();
          return present;
        }
      } catch (PKCS11Exception e) {
        if (!Failures.meansGone(e)) {
          throw e;
        }
      }
      restart(seen);
      return list();
    } catch (PKCS11Exception e) {
      throw Failures.of(path.toString(), "list tokens", e);
    }
  }

  /** Those of the tokens that the URI matches, in every attribute of theirs (RFC 7512 §2.5). */
  public List<TokenInfo> matching(Pkcs11Uri uri, List<TokenInfo> tokens) {
    calls.readLock().lock();
    try {
      List<TokenInfo> matching = new ArrayList<>();
      for (TokenInfo token : tokens) {
        if (token.matches(uri) && slotMatches(uri, token.slot()) && libraryMatches(uri)) {
          matching.add(token);
        }
      }
      return matching;
    } catch (PKCS11Exception e) {
      throw Failures.of(path.toString(), "describe itself", e);
    } finally {
      calls.readLock().unlock();
    }
  }

  private boolean slotMatches(Pkcs11Uri uri, long slot) throws PKCS11Exception {
    if (Stream.of("slot-description", "slot-manufacturer").noneMatch(uri::has)) {
      return true;
    }
    CK_SLOT_INFO info = api.C_GetSlotInfo(slot);
    return uri.admits("slot-description", TokenInfo.text(info.slotDescription))
        && uri.admits("slot-manufacturer", TokenInfo.text(info.manufacturerID));
  }

  private boolean libraryMatches(Pkcs11Uri uri) throws PKCS11Exception {
    if (Stream.of("library-description", "library-manufacturer", "library-version")
        .noneMatch(uri::has)) {
      return true;
    }
    CK_INFO info = api.C_GetInfo();
    List<Integer> version =
        List.of(info.libraryVersion.major & 0xff, info.libraryVersion.minor & 0xff);
    return uri.admits("library-description", TokenInfo.text(info.libraryDescription))
        && uri.admits("library-manufacturer", TokenInfo.text(info.manufacturerID))
        && uri.text("library-version").map(Cryptoki::version).map(version::equals).orElse(true);
  }

  /** RFC 7512 §2.3: "M" means that the minor version is 0. */
  private static List<Integer> version(String text) {
    return Stream.of((text + ".0").split("\\.", -1)).limit(2).map(Integer::valueOf).toList();
  }

  private List<TokenInfo> list() throws PKCS11Exception {
    calls.readLock().lock();
    try {
      List<TokenInfo> tokens = new ArrayList<>();
      PKCS11Exception unreadable = null;
      for (long slot : api.C_GetSlotList(true)) {
        try {
          tokens.add(TokenInfo.read(api, slot));
        } catch (PKCS11Exception e) {
          // One unreadable card must not hide the others.
          if (!Failures.meansGone(e) && !Failures.isUnexplained(e.getErrorCode())) {
            throw e;
          }
          unreadable = Failures.meansGone(e) ? unreadable : e;
        }
      }
      tokens.removeIf(token -> !token.has(CKF_TOKEN_INITIALIZED));
      if (tokens.isEmpty() && unreadable != null) {
        throw unreadable;
      }
      return tokens;
    } finally {
      calls.readLock().unlock();
    }
  }

  private void restart(int seen) throws PKCS11Exception {
    calls.writeLock().lock();
    try {
      if (generation == seen) {
        generation = seen + 1;
        Failures.quietly(() -> api.C_Finalize(null));
        initialize();
      }
    } finally {
      calls.writeLock().unlock();
    }
  }
}
