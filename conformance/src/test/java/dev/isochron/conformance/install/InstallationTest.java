package dev.isochron.conformance.install;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.isochron.conformance.support.Installed;
import dev.isochron.conformance.support.Packages;
import dev.isochron.engine.block.Aes;
import dev.isochron.engine.field.Modulus;
import dev.isochron.engine.kernel.Kernels;
import dev.isochron.testkit.FreshJvm;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Program;
import dev.isochron.testkit.Slow;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every way to install the provider, each in a fresh JVM. */
@Slow
class InstallationTest {
  private static final String USE = Programs.Use.class.getName();

  @TempDir Path folder;

  private static String expected;

  @BeforeAll
  static void runOnAStockJvm(@TempDir Path folder) throws Exception {
    expected =
        Program.run(folder, FreshJvm.JAVA, "-cp", Installed.TESTS, USE)
            .succeeded()
            .out()
            .lines()
            .findFirst()
            .orElseThrow();
  }

  private String java(Object... arguments) throws Exception {
    return Program.run(folder, FreshJvm.JAVA, Program.words(arguments)).succeeded().out();
  }

  private static void assertIsochronServed(String out, boolean natively) {
    assertTrue(out.contains(expected + "\nIsochron Isochron\nused native=" + natively), out);
  }

  private static boolean hasKernels() {
    return Kernels.status().equals("on");
  }

  private static String classPath() {
    return FreshJvm.path(Installed.LIBRARIES, Installed.TESTS);
  }

  @Test
  void theKernelsWereBuiltAndLoad() {
    Needs.that(hasKernels(), "The kernels are " + Kernels.status());
  }

  @ParameterizedTest
  @CsvSource({
    "Isochron, false",
    "Isochron, true",
    "dev.isochron.provider.IsochronProvider, false",
    "dev.isochron.provider.IsochronProvider, true"
  })
  void byALineInJavaSecurity(String line, boolean modular) throws Exception {
    List<String> paths =
        modular
            ? Program.words("-p", FreshJvm.path(Installed.LIBRARIES), "-cp", Installed.TESTS)
            : List.of("-cp", classPath());
    assertIsochronServed(java(FreshJvm.first(folder, line), paths, USE), hasKernels());
  }

  @Test
  void constructingLooksNothingUpAndLoadsNoNativeCode() throws Exception {
    Program.Result result =
        Program.run(
                folder,
                FreshJvm.JAVA,
                "-Djava.security.debug=jca",
                "-cp",
                classPath(),
                USE,
                "insert")
            .succeeded();
    assertTrue(
        result.err().startsWith("constructing\nconstructed\n")
            && result.err().contains("ProviderList"),
        result.err());
    assertTrue(result.out().startsWith("constructed native=false"));
    assertIsochronServed(result.out(), hasKernels());
  }

  @ParameterizedTest
  @CsvSource({"SHA-1", "SHA-256", "SHA-512"})
  void aDigestMovesToTheKernelsOnceTheyAreWorthLoading(String algorithm) throws Exception {
    byte[] expected = MessageDigest.getInstance(algorithm, "SUN").digest(new byte[100_000]);
    assertEquals(
        List.of(
            "little native=false",
            HexFormat.of().formatHex(expected),
            "much native=" + hasKernels()),
        java("-cp", classPath(), Programs.Hash.class.getName(), algorithm).lines().toList());
  }

  @Test
  void withoutKernelsTheBytesAreTheSame() throws Exception {
    String noKernels = FreshJvm.path(Installed.LIBRARIES.subList(0, 3), Installed.TESTS);
    assertIsochronServed(java("-cp", noKernels, USE, "insert"), false);
    assertIsochronServed(java("-Disochron.kernels=off", "-cp", classPath(), USE, "insert"), false);
    assertIsochronServed(
        java("-Djava.io.tmpdir=/proc/none", "-cp", classPath(), USE, "insert"), false);
    assertIsochronServed(java("-Dos.arch=aarch64", "-cp", classPath(), USE, "insert"), false);
    if (Runtime.version().feature() >= 24) {
      assertIsochronServed(
          java("--illegal-native-access=deny", "-cp", classPath(), USE, "insert"), false);
    }
    Program.Result required =
        Program.run(
            folder, FreshJvm.JAVA, "-Disochron.kernels=require", "-cp", noKernels, USE, "insert");
    assertNotEquals(0, required.exitCode());
    assertTrue(
        required.err().contains("isochron.kernels is require, but the kernels jar is not"),
        required.err());
  }

  @ParameterizedTest
  @CsvSource({"noexec", "ro"})
  void aTempFolderThatCannotHoldTheKernelsMeansTheJavaEngine(String flag) throws Exception {
    Path temp = Files.createDirectory(folder.resolve("temp"));
    List<String> mounted =
        List.of(
            "unshare",
            "-rm",
            "sh",
            "-c",
            "mount -t tmpfs -o " + flag + " none temp && exec \"$@\"",
            "sh");
    Needs.wherePossible(
        Program.run(folder, mounted, "true").exitCode() == 0,
        "This machine allows no private mount.");
    assertIsochronServed(
        Program.run(
                folder,
                mounted,
                FreshJvm.JAVA,
                "-Djava.io.tmpdir=" + temp,
                "-cp",
                classPath(),
                USE,
                "insert")
            .succeeded()
            .out(),
        false);
  }

  @Test
  void theDropInJarWorksOnEitherPath() throws Exception {
    String first = FreshJvm.first(folder, "Isochron");
    assertIsochronServed(
        java(first, "-cp", FreshJvm.path(Packages.dropInJar(), Installed.TESTS), USE),
        hasKernels());
    assertIsochronServed(
        java(first, "-p", Packages.dropInJar(), "-cp", Installed.TESTS, USE), hasKernels());
  }

  /** The drop-in jar, with the programs added. */
  private Path shade() throws Exception {
    Path contents = Files.createDirectories(folder.resolve("contents"));
    for (Path source : List.of(Packages.dropInJar(), Installed.TESTS)) {
      try (FileSystem jar = Files.isDirectory(source) ? null : FileSystems.newFileSystem(source);
          Stream<Path> files = Files.walk(jar == null ? source : jar.getPath("/"))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          String name = (jar == null ? source : jar.getPath("/")).relativize(file).toString();
          if (source.equals(Installed.TESTS)
              ? name.contains("/Programs")
              : name.matches("dev/.*|META-INF/services/.*")) {
            Files.createDirectories(contents.resolve(name).getParent());
            Files.copy(file, contents.resolve(name));
          }
        }
      }
    }
    Program.run(folder, FreshJvm.tool("jar"), "cf", "inner.jar", "-C", contents, ".").succeeded();
    return folder.resolve("inner.jar");
  }

  @Test
  void insideAShadedJarANestedJarAndASignedJar() throws Exception {
    Path shaded = shade();
    assertIsochronServed(
        java(FreshJvm.first(folder, "Isochron"), "-cp", shaded, USE), hasKernels());

    Files.copy(shaded, Files.createDirectory(folder.resolve("lib")).resolve("inner.jar"));
    Program.run(folder, FreshJvm.tool("jar"), "cf", "outer.jar", "lib").succeeded();
    assertIsochronServed(
        java("-cp", FreshJvm.path("outer.jar", Installed.TESTS), Programs.Nested.class.getName()),
        hasKernels());

    List<String> store = List.of("-keystore", "signer.p12", "-storepass", "secret");
    Program.run(
            folder,
            FreshJvm.tool("keytool"),
            "-genkeypair",
            "-keyalg",
            "EC",
            "-alias",
            "a",
            "-dname",
            "CN=a",
            store)
        .succeeded();
    Program.run(folder, FreshJvm.tool("jarsigner"), store, shaded, "a").succeeded();
    List<String> classes =
        Stream.of(Programs.Nested.class, Programs.TwoCopies.class, Aes.class, Modulus.class)
            .map(Class::getName)
            .toList();
    for (int attempt = 0; attempt < 3; attempt++) {
      String out =
          java(
              FreshJvm.first(folder, "Isochron"),
              "-cp",
              shaded,
              Programs.SignedClasses.class.getName(),
              classes);
      assertEquals(classes.size(), out.lines().filter(expected::equals).count(), out);
      assertTrue(out.contains("Isochron Isochron"), out);
    }
  }

  @Test
  void twoCopiesExchangeKeysAndCanBeCollected() throws Exception {
    assertEquals(
        "verified=true\ncollected=true\n",
        java("-cp", Installed.TESTS, Programs.TwoCopies.class.getName(), Installed.LIBRARIES));
    assertEquals(
        "verified=true\ncollected=true\n",
        java("-cp", Installed.TESTS, Programs.TwoCopies.class.getName(), Packages.dropInJar()));
  }
}
