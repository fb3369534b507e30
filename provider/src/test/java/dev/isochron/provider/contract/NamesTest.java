package dev.isochron.provider.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.isochron.spi.params.ParametersAdapter;
import dev.isochron.testkit.Providers;
import dev.isochron.testkit.Seeded;
import dev.isochron.testkit.Services;
import java.io.IOException;
import java.security.AlgorithmParameters;
import java.security.InvalidParameterException;
import java.security.Provider;
import java.security.Security;
import java.security.spec.AlgorithmParameterSpec;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.crypto.KeyGenerator;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.OAEPParameterSpec;
import javax.crypto.spec.PBEParameterSpec;
import javax.crypto.spec.PSource;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.DEROctetString;
import org.bouncycastle.asn1.DERSequence;
import org.bouncycastle.asn1.nist.NISTObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.EncryptionScheme;
import org.bouncycastle.asn1.pkcs.KeyDerivationFunc;
import org.bouncycastle.asn1.pkcs.PBES2Parameters;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Names, defaults and parameter encodings, beside the JDK's. */
class NamesTest {
  @Test
  void everyAliasOfTheJdksMeansTheSameHere() {
    List<String> missing = new ArrayList<>();
    for (Provider jdk : Security.getProviders()) {
      for (String property : jdk.stringPropertyNames()) {
        if (property.startsWith("Alg.Alias.")) {
          String[] typeAndAlias = property.substring("Alg.Alias.".length()).split("\\.", 2);
          Provider.Service named =
              Providers.ISOCHRON.getService(typeAndAlias[0], jdk.getProperty(property));
          if (named != null
              && named != Providers.ISOCHRON.getService(typeAndAlias[0], typeAndAlias[1])) {
            missing.add(property + "=" + jdk.getProperty(property));
          }
        }
      }
    }
    assertEquals(List.of(), missing);
  }

  static Stream<String> generators() {
    return Services.of("KeyGenerator");
  }

  @ParameterizedTest
  @MethodSource("generators")
  void generatedKeysAreTheSourcesBytesInTheJdksLengths(String algorithm) throws Exception {
    KeyGenerator ours = KeyGenerator.getInstance(algorithm, Providers.ISOCHRON);
    ours.init(new Seeded(algorithm));
    SecretKey key = ours.generateKey();
    assertArrayEquals(new Seeded(algorithm).bytes(key.getEncoded().length), key.getEncoded());
    assertThrows(InvalidParameterException.class, () -> ours.init(7));
    if (Providers.JDK.getService("KeyGenerator", algorithm) != null) {
      KeyGenerator jdk = KeyGenerator.getInstance(algorithm, Providers.JDK);
      jdk.init(new Seeded(algorithm));
      SecretKey theirs = jdk.generateKey();
      assertEquals(theirs, key);
      assertEquals(theirs.hashCode(), key.hashCode());
    }
    key.destroy();
    assertThrows(IllegalStateException.class, key::getEncoded);
  }

  static Stream<String> parameters() {
    return Services.of("AlgorithmParameters");
  }

  /** Specs, and the name under which another provider encodes the same structure. */
  private static Map.Entry<String, List<AlgorithmParameterSpec>> examples(String algorithm) {
    Function<Integer, AlgorithmParameterSpec> iv =
        length -> new IvParameterSpec(new Seeded(length).bytes(length));
    return switch (algorithm.replaceAll("^PBE.*", "PBE")) {
      case "GCM", "EAX", "OCB" ->
          Map.entry(
              "GCM",
              List.of(
                  new GCMParameterSpec(128, new byte[12]),
                  new GCMParameterSpec(104, new byte[200])));
      case "CCM" -> Map.entry("GCM", List.of(new GCMParameterSpec(128, new byte[7])));
      case "ChaCha20-Poly1305", "GCM-SIV" -> Map.entry("ChaCha20-Poly1305", List.of(iv.apply(12)));
      case "XChaCha20-Poly1305" -> Map.entry(algorithm, List.of(iv.apply(24)));
      case "AES", "Camellia", "Twofish", "SIV" -> Map.entry("AES", List.of(iv.apply(16)));
      case "DESede", "Blowfish", "CAST5" -> Map.entry("DESede", List.of(iv.apply(8)));
      case "PBE" ->
          Map.entry(algorithm, List.of(new PBEParameterSpec(new byte[9], 1000, iv.apply(16))));
      case "EC" ->
          Map.entry(
              "EC",
              List.of(new ECGenParameterSpec("NIST P-384"), new ECGenParameterSpec("sect283k1")));
      case "RSASSA-PSS" ->
          Map.entry(
              algorithm,
              List.of(
                  KeyKind.PSS,
                  new PSSParameterSpec(
                      "SHA-1", "MGF1", new MGF1ParameterSpec("SHA-512/224"), 20, 1)));
      case "OAEP" ->
          Map.entry(
              algorithm,
              List.of(
                  new OAEPParameterSpec(
                      "SHA-384",
                      "MGF1",
                      MGF1ParameterSpec.SHA1,
                      new PSource.PSpecified(new byte[3]))));
      default -> throw new AssertionError(algorithm + " has no test");
    };
  }

  private static byte[] expected(String algorithm, AlgorithmParameterSpec spec) throws Exception {
    if (spec instanceof PBEParameterSpec pbe
        && Providers.JDK.getService("AlgorithmParameters", algorithm) == null) {
      String[] parts = algorithm.split("PBEWith|AndAES_", -1);
      var names =
          new org.bouncycastle.asn1.ASN1ObjectIdentifier[] {
            new org.bouncycastle.asn1.ASN1ObjectIdentifier(
                "1.2.840.113549.2."
                    + (7
                        + List.of("1", "224", "256", "384", "512", "512/224", "512/256")
                            .indexOf(parts[1].substring(7)))),
            Map.of(
                    "128",
                    NISTObjectIdentifiers.id_aes128_CBC,
                    "192",
                    NISTObjectIdentifiers.id_aes192_CBC,
                    "256",
                    NISTObjectIdentifiers.id_aes256_CBC)
                .get(parts[2])
          };

      var pbkdf2 =
          new DERSequence(
              new org.bouncycastle.asn1.ASN1Encodable[] {
                new DEROctetString(pbe.getSalt()),
                new ASN1Integer(pbe.getIterationCount()),
                new ASN1Integer(Integer.parseInt(parts[2]) / 8),
                new AlgorithmIdentifier(names[0], DERNull.INSTANCE)
              });
      return new PBES2Parameters(
              new KeyDerivationFunc(PKCSObjectIdentifiers.id_PBKDF2, pbkdf2),
              new EncryptionScheme(
                  names[1], new DEROctetString(((IvParameterSpec) pbe.getParameterSpec()).getIV())))
          .getEncoded();
    }
    return ParametersAdapter.wrap(
            Services.oracle("AlgorithmParameters", algorithm), algorithm, spec)
        .getEncoded();
  }

  @ParameterizedTest
  @MethodSource("parameters")
  void parametersEncodeAsAnotherProvidersDo(String algorithm) throws Exception {
    for (AlgorithmParameterSpec spec : examples(algorithm).getValue()) {
      roundTrip(algorithm, spec, expected(examples(algorithm).getKey(), spec));
    }
  }

  private static void roundTrip(String algorithm, AlgorithmParameterSpec spec, byte[] expected)
      throws Exception {
    assertArrayEquals(expected, reencoded(algorithm, spec));
    AlgorithmParameters decoded = AlgorithmParameters.getInstance(algorithm, Providers.ISOCHRON);
    assertThrows(
        IOException.class, () -> decoded.init(Arrays.copyOf(expected, expected.length - 1)));
    decoded.init(expected);
    assertArrayEquals(expected, reencoded(algorithm, decoded.getParameterSpec(spec.getClass())));
  }

  /**
   * Our encoding. The JDK spells out OAEP's defaults, which DER forbids, so it reads that one back.
   */
  private static byte[] reencoded(String algorithm, AlgorithmParameterSpec spec) throws Exception {
    byte[] ours = ParametersAdapter.wrap(Providers.ISOCHRON, algorithm, spec).getEncoded();
    if (!algorithm.equals("OAEP")) {
      return ours;
    }
    AlgorithmParameters jdk = AlgorithmParameters.getInstance(algorithm, Providers.JDK);
    jdk.init(ours);
    return jdk.getEncoded();
  }
}
