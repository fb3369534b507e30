package dev.isochron.conformance.install;

import static java.util.Objects.requireNonNull;
import static javax.crypto.Cipher.ENCRYPT_MODE;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.Provider;
import java.security.Security;
import java.security.Signature;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.jar.JarEntry;
import java.util.jar.JarInputStream;
import java.util.stream.Stream;
import javax.crypto.Cipher;
import javax.crypto.KeyGenerator;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;

/** Small applications that tests start in fresh JVMs. They name nothing of Isochron's. */
public final class Programs {
  private static final String PROVIDER = "dev.isochron.provider.IsochronProvider";

  private Programs() {}

  private static Provider construct(ClassLoader loader) throws ReflectiveOperationException {
    return (Provider) loader.loadClass(PROVIDER).getConstructor().newInstance();
  }

  private static void report(String stage) throws IOException {
    Path maps = Path.of("/proc/self/maps");
    System.out.println(
        stage
            + " native="
            + (Files.exists(maps)
                && Files.readAllLines(maps).stream()
                    .anyMatch(line -> line.matches(".* r-xp .*linux-x86_64.so.*"))));
  }

  /** Prints who serves a digest and a cipher, and what they give. */
  public static final class Use {
    private Use() {}

    public static void main(String[] args) throws Exception {
      if (args.length > 0) {
        System.err.println("constructing");
        Provider provider = construct(Use.class.getClassLoader());
        System.err.println("constructed");
        report("constructed");
        Security.insertProviderAt(provider, 1);
      }
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
      cipher.init(
          ENCRYPT_MODE,
          new SecretKeySpec(new byte[16], "AES"),
          new GCMParameterSpec(128, new byte[12]));
      System.out.println(HexFormat.of().formatHex(digest.digest(cipher.doFinal(new byte[2000]))));
      System.out.println(digest.getProvider().getName() + " " + cipher.getProvider().getName());
      report("used");
    }
  }

  /** Hashes a little, and then a lot, with one object. */
  public static final class Hash {
    private Hash() {}

    public static void main(String[] args) throws Exception {
      MessageDigest digest =
          MessageDigest.getInstance(args[0], construct(Hash.class.getClassLoader()));
      digest.update(new byte[1000]);
      report("little");
      System.out.println(HexFormat.of().formatHex(digest.digest(new byte[99_000])));
      report("much");
    }
  }

  /** Loads classes from a signed jar in some threads, while others make first use of the JCA. */
  public static final class SignedClasses {
    private SignedClasses() {}

    public static void main(String[] args) throws Exception {
      List<Callable<Object>> tasks = new ArrayList<>();
      for (String name : args) {
        tasks.add(() -> requireNonNull(Class.forName(name).getSigners()));
        tasks.add(
            () -> {
              Use.main(new String[0]);
              return name;
            });
      }
      ExecutorService threads = Executors.newFixedThreadPool(tasks.size());
      try {
        for (Future<Object> result : threads.invokeAll(tasks)) {
          result.get();
        }
      } finally {
        threads.shutdown();
      }
    }
  }

  /** Runs {@link Use} from a jar inside a jar, through a loader that has no URLs for files. */
  public static final class Nested extends ClassLoader {
    private final Map<String, byte[]> entries = new HashMap<>();

    private Nested(JarInputStream inner) throws IOException {
      super(getPlatformClassLoader());
      for (JarEntry entry = inner.getNextJarEntry();
          entry != null;
          entry = inner.getNextJarEntry()) {
        entries.put(entry.getName(), inner.readAllBytes());
      }
    }

    public static void main(String[] args) throws Exception {
      ClassLoader loader =
          new Nested(new JarInputStream(Nested.class.getResourceAsStream("/lib/inner.jar")));
      loader
          .loadClass(Use.class.getName())
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[] {"insert"});
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      byte[] code = entries.get(name.replace('.', '/') + ".class");
      if (code == null) {
        throw new ClassNotFoundException(name);
      }
      return defineClass(name, code, 0, code.length);
    }

    @Override
    protected Enumeration<URL> findResources(String name) {
      return Collections.enumeration(Stream.ofNullable(findResource(name)).toList());
    }

    @Override
    protected URL findResource(String name) {
      try {
        return !entries.containsKey(name)
            ? null
            : new URL(
                "nested",
                "",
                0,
                name,
                new URLStreamHandler() {
                  @Override
                  protected URLConnection openConnection(URL url) {
                    return new URLConnection(url) {
                      @Override
                      public void connect() {}

                      @Override
                      public InputStream getInputStream() {
                        return new ByteArrayInputStream(entries.get(name));
                      }
                    };
                  }
                });
      } catch (MalformedURLException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  /** Two copies exchange keys; then one is removed, and its loader must go. */
  public static final class TwoCopies {
    private TwoCopies() {}

    public static void main(String[] jars) throws Exception {
      WeakReference<ClassLoader> loader = exchangeKeys(jars);
      for (int i = 0; i < 100 && loader.get() != null; i++) {
        // The JCA's cache of verified providers drops dead entries only when it is next used.
        Cipher.getInstance("AES", Security.getProvider("SunJCE"));
        System.gc();
        Thread.sleep(20);
      }
      System.out.println("collected=" + (loader.get() == null));
    }

    private static WeakReference<ClassLoader> exchangeKeys(String[] jars) throws Exception {
      URL[] urls = new URL[jars.length];
      for (int i = 0; i < jars.length; i++) {
        urls[i] = Path.of(jars[i]).toUri().toURL();
      }
      try (URLClassLoader first = new URLClassLoader(urls, ClassLoader.getPlatformClassLoader());
          URLClassLoader second = new URLClassLoader(urls, ClassLoader.getPlatformClassLoader())) {
        Security.addProvider(construct(first));
        KeyPair pair = KeyPairGenerator.getInstance("Ed25519", "Isochron").generateKeyPair();
        Signature signer = Signature.getInstance("Ed25519", construct(second));
        signer.initSign(pair.getPrivate());
        Signature verifier = Signature.getInstance("Ed25519", "Isochron");
        verifier.initVerify(pair.getPublic());
        System.out.println("verified=" + verifier.verify(signer.sign()));
        Cipher.getInstance("AES/GCM/NoPadding", "Isochron")
            .init(
                ENCRYPT_MODE, KeyGenerator.getInstance("AES", signer.getProvider()).generateKey());
        Security.removeProvider("Isochron");
        return new WeakReference<>(first);
      }
    }
  }
}
