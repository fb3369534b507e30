package dev.isochron.pkcs11.rig;

import dev.isochron.pkcs11.uri.Pkcs11Uri;
import dev.isochron.testkit.Program;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** The tokens that the same tests run on. */
public final class Modules {
  private static Path nssFolder;

  private Modules() {}

  /** A fresh SoftHSM token; this process's one NSS database; or what with-token has started. */
  public static String uri(String module) throws Exception {
    return switch (module) {
      case "SoftHSM" -> SoftHsm.uri(SoftHsm.fresh());
      case "NSS" -> nss();
      default -> System.getenv("ISOCHRON_TOKEN");
    };
  }

  public static synchronized Path nssFolder() throws Exception {
    if (nssFolder == null) {
      Path folder =
          Files.createTempDirectory(Path.of(System.getenv("SOFTHSM2_CONF")).getParent(), "nss");
      Files.writeString(folder.resolve("pin"), SoftHsm.PIN + "\n");
      Program.shell(folder, "certutil -N -d sql:. -f pin");
      nssFolder = folder;
    }
    return nssFolder;
  }

  private static String nss() throws Exception {
    Path folder = nssFolder();
    String init = "configdir='sql:" + folder + "' certPrefix='' keyPrefix='' secmod='secmod.db'";
    return "pkcs11:token=NSS%20Certificate%20DB?module-name=softokn3&x-init="
        + Pkcs11Uri.escape(init)
        + "&pin-source=file:"
        + Pkcs11Uri.escape(folder + "/pin");
  }

  /** Where the URI has a PIN, the password is a server's default, which must not be sent. */
  public static KeyStore open(String uri) throws Exception {
    return SoftHsm.open(uri, uri.contains("pin-source") ? "changeit" : SoftHsm.PIN);
  }

  public static List<X509Certificate> anchors(KeyStore store) throws Exception {
    TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
    factory.init(store);
    return List.of(((X509TrustManager) factory.getTrustManagers()[0]).getAcceptedIssuers());
  }

  public static List<X509Certificate> anchors(String uri) throws Exception {
    return anchors(open(uri));
  }
}
