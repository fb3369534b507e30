package dev.isochron.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import dev.isochron.testkit.Concurrent;
import dev.isochron.testkit.Needs;
import dev.isochron.testkit.Script;
import dev.isochron.testkit.Slow;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command beside coreutils, OpenSSL and Nettle. Each test is a shell script. */
@Slow
class FileCommandsTest {
  @TempDir Path folder;

  private void run(String lines) throws Exception {
    Path bin = Files.createDirectory(folder.resolve(".bin"));
    Files.copy(Path.of("packaging/archive/src/isochron"), bin.resolve("isochron"), COPY_ATTRIBUTES);
    Script.run(
        folder, bin, Map.of("ISOCHRON_CLASSPATH", System.getProperty("java.class.path")), lines);
  }

  @Test
  @Concurrent
  void hashIsSha256sum() throws Exception {
    run(
        """
        names=(plain 'two  spaces' 'back\\slash' $'new\\nline' 'Zoë' @at)
        for name in "${names[@]}"; do echo "$name" >"$name"; done
        sha256sum "${names[@]}" >list
        isochron hash "${names[@]}" | cmp - list
        isochron hash -a sha512 <plain | cmp - <(sha512sum <plain)
        sha256sum --tag plain >>list
        sed 's/$/ \\r/' list | iconv -f UTF-8 -t UTF-16 | isochron hash -c | grep -c ': OK$' | grep -x 7
        echo changed >plain
        refused 1 'plain: FAILED' isochron hash -c list
        refused 1 'line 1 is not a MD5' isochron hash -a md5 -c list
        refused 1 'absent: no such file' isochron hash absent plain
        grep -q '  plain$' said
        refused 1 'no MessageDigest named' isochron hash -a sha257 plain
        refused 2 'Unknown option' isochron hash --frobnicate
        refused 1 'could not be written' sh -c 'isochron hash plain >/dev/full'
        """);
  }

  @Test
  @Concurrent
  void macIsOpenSsls() throws Exception {
    run(
        """
        printf Jefe >key; printf '4a65 6665\\r\\n' >hex; seq 99999 >message
        code=$(openssl dgst -sha256 -hmac Jefe -r message | cut -c1-64)
        isochron mac -k key message | grep -x "$code  message"
        isochron mac -a hmac-sha256 --hex-key-file hex --verify "$code" <message
        refused 1 FAILED isochron mac -k hex --verify "$code" message
        refused 1 'needed twice' isochron mac -k - <key
        """);
  }

  @ParameterizedTest
  @CsvSource({"Ed25519, ''", "P-384, -digest sha256", "RSA-2048, -digest sha256"})
  @Concurrent
  void signaturesInterchangeWithOpenSsl(String type, String digest) throws Exception {
    run(
        """
        seq 99999 >message; echo secret >password
        isochron key generate -t %1$s --new-password-file password -o key
        isochron key convert --to spki --password-file password key | tee public | cmp - <(openssl pkey -in key -passin file:password -pubout)
        isochron key info public | grep -x 'Type: %1$s public key'
        isochron sign -k key --password-file password -o ours <message
        openssl pkeyutl -verify -rawin %2$s -pubin -inkey public -in message -sigfile ours
        openssl pkeyutl -sign -rawin %2$s -inkey key -passin file:password -in message -out theirs
        isochron verify -k public -s theirs message
        refused 1 'bad signature' isochron verify -k public -s theirs password
        """
            .formatted(type, digest));
  }

  @Test
  @Concurrent
  void keyFilesAreGuarded() throws Exception {
    run(
        """
        umask 0
        isochron key generate -o key; cp key first
        [[ $(stat -c %a key) == 600 ]]
        refused 1 '--force' isochron key generate -o key
        cmp key first
        isochron key generate -t ML-DSA-44 -o key --force
        isochron key info <key | grep 'ML-DSA-44 private'
        refused 1 'only RSA' isochron key convert --to pkcs1 first
        openssl pkey -in first -aes128 -passout pass:secret -out locked
        refused 1 '--password-file' isochron key convert locked
        refused 1 'locked: Wrong password' isochron key convert --password-file first locked
        openssl pkey -in first -pubout -out public
        refused 1 'holds a public key' isochron sign -k public first
        """);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-s advanced",
        "-s hex -w 40",
        "-s transport",
        "-s canonical",
        "--hash=sha256",
        "-w 0 --once"
      })
  @Concurrent
  void sexpIsNettles(String options) throws Exception {
    Needs.command("sexp-conv");
    Random random = new Random(9804);
    Files.writeString(
        folder.resolve("in"),
        "(a ; why\n b \"c\\td\" [text/plain] |YWJj| #00 ff# {KDE6Yik=} (; first\n x y))\n"
            + IntStream.range(0, 300)
                .mapToObj(i -> expression(random, 4))
                .collect(Collectors.joining()),
        ISO_8859_1);
    run("isochron sexp %1$s in | diff -a - <(sexp-conv %1$s <in)".formatted(options));
  }

  @Test
  @Concurrent
  void sexpPrintsNothingThatItCannotHoldOrReadBack() throws Exception {
    Files.writeString(
        folder.resolve("wide"), "(" + "a".repeat(100_000) + " b".repeat(100_000) + ")");
    Files.writeString(folder.resolve("deep"), "(".repeat(256) + ")".repeat(256));
    run(
        """
        isochron sexp wide | tr -s ' \\n' ' ' | cmp - <(cat wide; printf ' ')
        isochron sexp -s transport deep | isochron sexp -s canonical | cmp - deep
        """);
  }

  private static String expression(Random random, int depth) {
    if (depth > 0 && random.nextInt(3) > 0) {
      return IntStream.range(0, random.nextInt(5))
          .mapToObj(i -> expression(random, depth - 1))
          .collect(Collectors.joining("", "(", ")"));
    }
    int[] range = new int[][] {{'a', 'z'}, {' ', 127}, {0, 256}}[random.nextInt(3)];
    int[] octets =
        random.ints(random.nextInt(random.nextBoolean() ? 3 : 70), range[0], range[1]).toArray();
    return (random.nextInt(9) == 0 ? "[1:h]" : "")
        + octets.length
        + ":"
        + new String(octets, 0, octets.length);
  }

  @Test
  @Concurrent
  void aPasswordIsAskedForWithoutEchoThoughOutputIsRedirected() throws Exception {
    Needs.command("script");
    run(
        """
        openssl genpkey -algorithm ed25519 -aes128 -pass pass:hunter2 -out locked
        touch seen
        { until grep -q 'Password for' seen; do sleep 0.1; done; echo hunter2; until [[ -s plain ]]; do sleep 0.1; done; } |
          script -qefc 'isochron key convert locked >plain' seen
        openssl pkey -in locked -passin pass:hunter2 | cmp - plain
        [[ $(cat seen) != *hunter2* ]]
        """);
  }

  @Test
  @Concurrent
  void rsaKeysBecomeNettlesExpressions() throws Exception {
    Needs.command("pkcs1-conv");
    run(
        """
        openssl genrsa -traditional -out key 1024
        isochron key convert --to sexp key | cmp - <(pkcs1-conv <key)
        isochron key convert --to sexp --public key | cmp - <(openssl rsa -in key -pubout | pkcs1-conv)
        refused 1 'cut short' isochron sexp <<<'(3:abc(99:'
        printf '(%.0s' {1..9999} >deep
        refused 1 'limit of 256' isochron sexp deep
        """);
  }
}
