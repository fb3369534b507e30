package dev.isochron.cli.keys;

import dev.isochron.cli.catalog.Algorithms;
import dev.isochron.cli.io.Input;
import dev.isochron.cli.io.Output;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.Key;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.SignatureException;
import java.security.interfaces.RSAKey;
import java.security.spec.MGF1ParameterSpec;
import java.security.spec.PSSParameterSpec;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands sign and verify. Their signatures are raw bytes, as OpenSSL's are. */
public final class SignatureCommands {
  private SignatureCommands() {}

  /** What both commands are given. */
  static final class Subject {
    @Option(
        names = {"-k", "--key"},
        required = true,
        paramLabel = "FILE",
        description = "A key file.")
    String keyFile = "";

    @Option(
        names = {"-a", "--algorithm"},
        paramLabel = "ALG",
        description =
            "Any Signature. Default: the key's own, with SHA-256 for RSA, RSASSA-PSS and EC.")
    @Nullable String algorithm;

    @Mixin KeyInput keys = new KeyInput();

    @Parameters(
        arity = "0..1",
        paramLabel = "FILE",
        description = "The message. Default: standard input.")
    String message = Input.STANDARD;

    Signature signature(Key key) throws GeneralSecurityException {
      String name =
          algorithm != null
              ? algorithm
              : switch (key.getAlgorithm()) {
                case "RSA" -> "SHA256withRSA";
                case "EC" -> "SHA256withECDSA";
                case "XDH", "ML-KEM" ->
                    throw new InvalidKeyException(
                        "an " + key.getAlgorithm() + " key is not for signatures");
                default -> key.getAlgorithm();
              };
      Signature signature =
          Signature.getInstance(Algorithms.find("Signature", name), Algorithms.PROVIDER);
      if (signature.getAlgorithm().equalsIgnoreCase("RSASSA-PSS")) {
        signature.setParameter(
            key instanceof RSAKey rsa && rsa.getParams() != null
                ? rsa.getParams()
                : new PSSParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA256, 32, 1));
      }
      return signature;
    }
  }

  @Command(name = "sign", description = "Sign a file.")
  public static final class Sign implements Callable<Integer> {
    @Mixin Subject subject = new Subject();
    @Mixin Output output = new Output();

    @Override
    public Integer call() throws IOException, GeneralSecurityException {
      output.confirm();
      PrivateKey key =
          KeyInput.read(subject.keyFile, file -> subject.keys.privateKey(file, subject.keyFile));
      Signature signer = subject.signature(key);
      signer.initSign(key);
      Input.pour(subject.message, signer::update);
      output.write(signer.sign());
      return 0;
    }
  }

  @Command(name = "verify", description = "Check a file's signature. Exits with 1 if it is bad.")
  public static final class Verify implements Callable<Integer> {
    private static final int SIGNATURE_LIMIT = 1 << 16;

    @Mixin Subject subject = new Subject();

    @Option(
        names = {"-s", "--signature"},
        required = true,
        paramLabel = "FILE",
        description = "The signature.")
    String signature = "";

    @Override
    public Integer call() throws IOException, GeneralSecurityException {
      PublicKey key =
          KeyInput.read(subject.keyFile, file -> subject.keys.publicKey(file, subject.keyFile));
      byte[] claimed = Input.read(signature, SIGNATURE_LIMIT);
      Signature verifier = subject.signature(key);
      verifier.initVerify(key);
      Input.pour(subject.message, verifier::update);
      if (!verifier.verify(claimed)) {
        throw new SignatureException(
            "bad signature: it is not this key's "
                + verifier.getAlgorithm()
                + " signature of this message");
      }
      System.out.println("OK");
      return 0;
    }
  }
}
