package dev.isochron.conformance.install;

import dev.isochron.conformance.support.Packages;
import dev.isochron.testkit.Script;
import dev.isochron.testkit.Slow;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged command, since it needs its own jar as an agent. */
@Slow
class JavaCommandTest {
  @Test
  void javaRunsAJarWithIsochronFirst(@TempDir Path folder) throws Exception {
    Script.run(
        folder,
        Packages.command(folder).getParent(),
        Map.of(),
        """
        cat >App.java <<END
        public class App {
          public static void main(String[] args) throws Exception {
            System.out.println(javax.crypto.Cipher.getInstance("AES/GCM/NoPadding").getProvider().getName()
                + " " + String.join("|", args) + " " + (char) System.in.read());
            System.exit(7);
          }
        }
        END
        "$JAVA_HOME/bin/javac" App.java; "$JAVA_HOME/bin/jar" cfe app.jar App App.class
        refused 7 'Isochron --help|a b|--|@c x' isochron java -jar app.jar --help 'a b' -- @c <<<x
        [[ $(wc -l <said) == 1 ]]
        """);
  }
}
