package dev.isochron.pkcs11.rig;

import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKA_CLASS;
import static org.xipki.pkcs11.wrapper.PKCS11Constants.CKR_TEMPLATE_INCONSISTENT;

import dev.isochron.pkcs11.token.Cryptoki;
import iaik.pkcs.pkcs11.wrapper.CK_ATTRIBUTE;
import iaik.pkcs.pkcs11.wrapper.CK_TOKEN_INFO;
import iaik.pkcs.pkcs11.wrapper.PKCS11;
import iaik.pkcs.pkcs11.wrapper.PKCS11Exception;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongSupplier;
import org.xipki.pkcs11.wrapper.PKCS11Module;

/**
 * SoftHSM behind a script, for what no packaged token can show: retry counters, a missing
 * mechanism, a failure at a chosen moment. It also counts sessions, objects and logins.
 */
public final class Scripted implements java.lang.reflect.InvocationHandler {
  /** Answers a call; {@code real} lets the token answer. */
  public interface Script {
    Object answer(Object[] arguments, Callable<Object> real) throws Exception;
  }

  public final Map<String, Script> scripts = new ConcurrentHashMap<>();
  public final String label = SoftHsm.fresh();
  public final String uri;
  public final AtomicInteger mostSessions = new AtomicInteger();

  private final PKCS11 real =
      PKCS11Module.getInstance(SoftHsm.LIBRARY.toString()).getPKCS11Module();
  private final Map<String, AtomicInteger> successes = new ConcurrentHashMap<>();

  public Scripted(Path folder) throws Exception {
    Path library = Files.createTempFile(folder, "scripted", ".so").toRealPath();
    Cryptoki.adopt(
        library,
        (PKCS11)
            java.lang.reflect.Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {PKCS11.class}, this),
        null);
    uri = "pkcs11:token=" + label + "?module-path=" + library;
  }

  public int count(String call) {
    return successes.computeIfAbsent(call, name -> new AtomicInteger()).get();
  }

  public int sessions() {
    return count("C_OpenSession") - count("C_CloseSession");
  }

  public int objects() {
    return count("C_CreateObject")
        + count("C_DeriveKey")
        + count("C_UnwrapKey")
        - count("C_DestroyObject");
  }

  public void hide(long... mechanisms) {
    scripts.put(
        "C_GetMechanismList",
        (arguments, real) ->
            Arrays.stream((long[]) real.call())
                .filter(m -> Arrays.stream(mechanisms).noneMatch(hidden -> hidden == m))
                .toArray());
  }

  public void addFlags(LongSupplier flags) {
    scripts.put(
        "C_GetTokenInfo",
        (arguments, real) -> {
          CK_TOKEN_INFO info = (CK_TOKEN_INFO) real.call();
          info.flags |= flags.getAsLong();
          return info;
        });
  }

  public void fail(String call, long code) {
    scripts.put(
        call,
        (arguments, real) -> {
          throw new PKCS11Exception(code);
        });
  }

  /** Gives every object this value for one attribute. */
  public void attribute(long type, Callable<Object> value) {
    scripts.put(
        "C_GetAttributeValue",
        (arguments, real) -> {
          CK_ATTRIBUTE wanted = ((CK_ATTRIBUTE[]) arguments[2])[0];
          if (wanted.type != type) {
            return real.call();
          }
          wanted.pValue = value.call();
          return wanted.pValue;
        });
  }

  public void refuseToCreate(long objectClass) {
    scripts.put(
        "C_CreateObject",
        (arguments, real) -> {
          for (CK_ATTRIBUTE attribute : (CK_ATTRIBUTE[]) arguments[1]) {
            if (attribute.type == CKA_CLASS && attribute.pValue.equals(objectClass)) {
              throw new PKCS11Exception(CKR_TEMPLATE_INCONSISTENT);
            }
          }
          return real.call();
        });
  }

  @Override
  public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
    if (method.getName().equals("finalize")) {
      return null;
    }
    Object result =
        scripts
            .getOrDefault(method.getName(), (ignored, call) -> call.call())
            .answer(
                arguments,
                () -> {
                  try {
                    return method.invoke(real, arguments);
                  } catch (InvocationTargetException e) {
                    throw (Exception) e.getCause();
                  }
                });
    successes.computeIfAbsent(method.getName(), name -> new AtomicInteger()).incrementAndGet();
    mostSessions.accumulateAndGet(sessions(), Math::max);
    return result;
  }
}
