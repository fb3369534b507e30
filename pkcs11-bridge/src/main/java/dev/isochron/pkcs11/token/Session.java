package dev.isochron.pkcs11.token;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_ATTRIBUTE_SENSITIVE;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_ATTRIBUTE_TYPE_INVALID;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_DEVICE_REMOVED;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKS_RO_USER_FUNCTIONS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKS_RW_USER_FUNCTIONS;

import dev.isochron.engine.core.Bytes;
import iaik.pkcs.pkcs11.wrapper.CK_ATTRIBUTE;
import iaik.pkcs.pkcs11.wrapper.PKCS11;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** An open session, lent to one thread for one whole operation. */
public final class Session {
  public final PKCS11 api;
  public final long handle;
  final boolean writable;
  final Connection connection;

  Session(PKCS11 api, long handle, boolean writable, Connection connection) {
    this.writable = writable;
    this.api = api;
    this.handle = handle;
    this.connection = connection;
  }

  /** The token's state now, provided that it is still the same token. */
  TokenInfo checkedInfo() throws PKCS11Exception {
    TokenInfo now = TokenInfo.read(api, connection.info.slot());
    if (!now.uri().equals(connection.info.uri())) {
      throw new PKCS11Exception(CKR_DEVICE_REMOVED);
    }
    return now;
  }

  boolean isLoggedIn() throws PKCS11Exception {
    long state = api.C_GetSessionInfo(handle).state;
    return state == CKS_RO_USER_FUNCTIONS || state == CKS_RW_USER_FUNCTIONS;
  }

  public long[] find(Template template) throws PKCS11Exception {
    Set<Long> found = new LinkedHashSet<>();
    api.C_FindObjectsInit(handle, template.toArray(), true);
    long[] batch;
    do { // A faulty module may give the same objects for ever.
      batch = api.C_FindObjects(handle, 64);
    } while (batch != null && found.addAll(Arrays.stream(batch).boxed().toList()));
    api.C_FindObjectsFinal(handle);
    return found.stream().mapToLong(Long::longValue).toArray();
  }

  /** An attribute's value, if the object has it and shows it. */
  public <T> Optional<T> read(long object, long type, Class<T> as) throws PKCS11Exception {
    CK_ATTRIBUTE[] wanted = {new CK_ATTRIBUTE()};
    wanted[0].type = type;
    try {
      api.C_GetAttributeValue(handle, object, wanted, true);
    } catch (PKCS11Exception e) {
      if (e.getErrorCode() == CKR_ATTRIBUTE_TYPE_INVALID
          || e.getErrorCode() == CKR_ATTRIBUTE_SENSITIVE) {
        return Optional.empty();
      }
      throw e;
    }
    return Optional.ofNullable(wanted[0])
        .map(attribute -> attribute.pValue)
        .filter(as::isInstance)
        .map(as::cast);
  }

  public byte[] bytes(long object, long type) throws PKCS11Exception {
    return read(object, type, byte[].class).orElse(Bytes.EMPTY);
  }

  /** The wrapper gives a CK_BBOOL as bytes if it does not know the attribute. */
  public boolean flag(long object, long type) throws PKCS11Exception {
    Object value = read(object, type, Object.class).orElse(false);
    return value instanceof byte[] raw ? raw.length == 1 && raw[0] != 0 : value.equals(true);
  }

  /** An attribute that is one CK_ULONG or an array of them; likewise as bytes, on LP64. */
  public List<Long> numbers(long object, long type) throws PKCS11Exception {
    Object value = read(object, type, Object.class).orElse(Bytes.EMPTY);
    if (value instanceof byte[] raw) {
      long[] words = new long[raw.length / Long.BYTES];
      ByteBuffer.wrap(raw).order(ByteOrder.nativeOrder()).asLongBuffer().get(words);
      value = words;
    }
    return value instanceof long[] words
        ? Arrays.stream(words).boxed().toList()
        : value instanceof Long word ? List.of(word) : List.of();
  }

  public void set(long object, long type, byte[] value) throws PKCS11Exception {
    api.C_SetAttributeValue(
        handle, object, new CK_ATTRIBUTE[] {Template.attribute(type, value)}, true);
  }

  public void destroy(long object) throws PKCS11Exception {
    api.C_DestroyObject(handle, object);
  }

  /** The same object for as long as the token stays in its slot, and so handles keep a meaning. */
  public Object stay() {
    return connection;
  }

  public long create(Template template) throws PKCS11Exception {
    try {
      return api.C_CreateObject(handle, template.toArray(), true);
    } finally {
      template.wipeSecrets();
    }
  }

  /** For an object that is only a means: failing to destroy it must not hide what went before. */
  public void discard(long object) {
    Failures.quietly(() -> destroy(object));
  }

  /** Handles that stay good until the token is pulled or logs out. */
  public Map<Object, Long> knownHandles() {
    return connection.handles;
  }
}
