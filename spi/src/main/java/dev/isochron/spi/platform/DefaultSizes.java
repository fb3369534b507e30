package dev.isochron.spi.platform;

/** The key sizes that the running JDK's own generators would choose. */
public final class DefaultSizes {
  private DefaultSizes() {}

  /** What jdk.security.defaultKeySize says, else the JDK's size from before or since JDK 19. */
  public static int bits(String algorithm, int before19, int since19) {
    for (String setting : System.getProperty("jdk.security.defaultKeySize", "").split(",", -1)) {
      String[] parts = setting.strip().split("\\s*:\\s*", -1);
      if (parts.length == 2
          && parts[0].equalsIgnoreCase(algorithm)
          && parts[1].matches("\\d{1,5}")) {
        return Integer.parseInt(parts[1]);
      }
    }
    return Runtime.version().feature() >= 19 ? since19 : before19;
  }
}
