package dev.isochron.protocols;

import dev.isochron.engine.core.Bytes;
import dev.isochron.engine.core.Public;
import dev.isochron.engine.core.Secrets;
import java.security.SecureRandom;
import java.util.Arrays;

/**
 * The oblivious pseudorandom functions of RFC 9497, over any {@link Group} but secp256k1.
 * Immutable. A request is its blinded elements end to end; a response is the evaluated ones, and
 * then any proof.
 */
public final class Oprf {
  /** The most inputs in one request. */
  public static final int MAX_BATCH = 1024;

  private static final int BASE = 0;
  private static final int VERIFIABLE = 1;
  private static final int PARTIAL = 2;

  private final Group group;
  @Public private final int mode;
  private final OprfContext context;
  private final byte[] info;

  private Oprf(Group group, @Public int mode, byte[] info) {
    if (group == Group.SECP256K1) {
      throw new IllegalArgumentException("RFC 9497 has no suite for secp256k1");
    }
    this.group = group;
    this.mode = mode;
    this.info = Wire.field("The info", info);
    String suite =
        group.toString().replace("-", "") + "-" + group.hash.standardName().replace("-", "");
    context = new OprfContext(group, Wire.ascii("OPRFV1-" + (char) mode + "-" + suite));
  }

  /** The OPRF mode, in which the client cannot tell which key the server used. */
  public static Oprf base(Group group) {
    return new Oprf(group, BASE, Bytes.EMPTY);
  }

  /** The VOPRF mode, in which the server proves that it used its public key's other half. */
  public static Oprf verifiable(Group group) {
    return new Oprf(group, VERIFIABLE, Bytes.EMPTY);
  }

  /** The POPRF mode: verifiable, and with a further input that both sides know. */
  public static Oprf partiallyOblivious(Group group, byte[] info) {
    return new Oprf(group, PARTIAL, info);
  }

  /**
   * DeriveKeyPair, §3.2.1, from a secret seed of 32 bytes. The public key is its multiple of the
   * base.
   */
  public Scalar deriveKey(byte[] seed, byte[] keyInfo) {
    if (seed.length < 32) {
      throw new IllegalArgumentException("A seed has 32 bytes or more, not " + seed.length);
    }
    byte[] input =
        Bytes.concat(seed, Wire.fields(Wire.field("The key's info", keyInfo)), new byte[1]);
    Scalar key = group.hashToScalar(input, context.tag("DeriveKeyPair"));
    while (key.isZero()) {
      input[input.length - 1]++;
      key = group.hashToScalar(input, context.tag("DeriveKeyPair"));
    }
    Secrets.wipe(input);
    return key;
  }

  /** The client's first step, for one input or several, of up to 65,535 bytes each. */
  public Blinded blind(@Public SecureRandom random, byte[]... inputs) {
    if (inputs.length == 0 || inputs.length > MAX_BATCH) {
      throw new IllegalArgumentException("A request has 1 to " + MAX_BATCH + " inputs");
    }
    return new Blinded(random, inputs);
  }

  /** The server's step. The randomness is for the proof. */
  public byte[] respond(Scalar key, @Public byte[] request, @Public SecureRandom random)
      throws InvalidMessageException {
    int count = request.length / group.elementLength();
    if (count == 0 || count > MAX_BATCH || request.length % group.elementLength() != 0) {
      throw new InvalidMessageException(
          "A request has 1 to "
              + MAX_BATCH
              + " elements of "
              + group.elementLength()
              + " bytes; this one has "
              + request.length
              + " bytes");
    }
    Element[] blinded = decode(request, count);
    Element[] evaluated = new Element[count];
    Scalar proven = tweak(key);
    Scalar factor = mode == PARTIAL ? proven.invert() : proven;
    for (int i = 0; i < count; i++) {
      evaluated[i] = blinded[i].multiply(factor);
    }
    byte[] proof =
        mode == BASE
            ? Bytes.EMPTY
            : context.prove(
                proven,
                mode == PARTIAL ? evaluated : blinded,
                mode == PARTIAL ? blinded : evaluated,
                random);
    proven.wipe();
    factor.wipe();
    return Bytes.concat(encode(evaluated), proof);
  }

  /** The function itself, for one who has both the key and the input. */
  public byte[] evaluate(Scalar key, byte[] input) {
    Scalar tweaked = tweak(key);
    Scalar factor = mode == PARTIAL ? tweaked.invert() : tweaked;
    byte[] own = Wire.field("The input", input);
    byte[] output = output(own, hashedTimes(own, factor));
    tweaked.wipe();
    factor.wipe();
    Secrets.wipe(own);
    return output;
  }

  /** A new scalar: the key, plus for POPRF the hash of the info. */
  private Scalar tweak(Scalar key) {
    if (key.isZero()) {
      throw new IllegalArgumentException("The key is zero");
    }
    Scalar sum = key.add(infoScalar());
    if (sum.isZero()) {
      throw new IllegalArgumentException("Whoever chose this info knows the key: replace it");
    }
    return sum;
  }

  private Scalar infoScalar() {
    return mode == PARTIAL
        ? context.hashToScalar(Wire.ascii("Info"), Wire.fields(info))
        : new Scalar(group, group.order.element());
  }

  /** No one can find an input that hashes to the identity, so that is not looked for. */
  private Element hashedTimes(byte[] input, Scalar factor) {
    Element hashed = context.hashToGroup(input);
    Element product = hashed.multiply(factor);
    hashed.wipe();
    return product;
  }

  /** Wipes the element. */
  private byte[] output(byte[] input, Element unblinded) {
    byte[] issued = unblinded.encodeAndWipe();
    byte[] transcript =
        mode == PARTIAL ? Wire.fields(input, info, issued) : Wire.fields(input, issued);
    byte[] output = group.hash.hash(transcript, Wire.ascii("Finalize"));
    Secrets.wipe(issued, transcript);
    return output;
  }

  private Element[] decode(@Public byte[] message, @Public int count)
      throws InvalidMessageException {
    Element[] elements = new Element[count];
    for (int i = 0; i < count; i++) {
      elements[i] =
          group.decodeElement(
              Arrays.copyOfRange(
                  message, i * group.elementLength(), (i + 1) * group.elementLength()));
    }
    return elements;
  }

  private static byte[] encode(Element[] elements) {
    byte[][] encoded = new byte[elements.length][];
    for (int i = 0; i < elements.length; i++) {
      encoded[i] = elements[i].encode();
    }
    return Bytes.concat(encoded);
  }

  /** A client's request, and the secrets that finish it. They are wiped by use, or by closing. */
  public final class Blinded implements AutoCloseable {
    private final Once once = new Once();
    private final byte[][] inputs;
    private final Scalar[] blinds;
    private final Element[] blinded;

    private Blinded(@Public SecureRandom random, byte[][] given) {
      inputs = new byte[given.length][];
      blinds = new Scalar[given.length];
      blinded = new Element[given.length];
      for (int i = 0; i < given.length; i++) {
        inputs[i] = Wire.field("The input", given[i]);
        blinds[i] = group.randomScalar(random);
        blinded[i] = hashedTimes(inputs[i], blinds[i]);
      }
    }

    /** What to send. */
    public byte[] request() {
      return encode(blinded);
    }

    /** For the base mode: the output for each input. */
    public byte[][] finish(@Public byte[] response) throws InvalidMessageException {
      if (mode != BASE) {
        throw new IllegalArgumentException("This mode needs the server's public key");
      }
      return checkAndUnblind(response, group.identity());
    }

    /** For the other two: checks the proof, and gives the output for each input. */
    public byte[][] finish(@Public byte[] response, Element serverKey)
        throws InvalidMessageException {
      if (mode == BASE) {
        throw new IllegalArgumentException("The base mode has no proof to check a public key by");
      }
      return checkAndUnblind(response, serverKey);
    }

    private byte[][] checkAndUnblind(@Public byte[] response, Element serverKey)
        throws InvalidMessageException {
      once.spend();
      try {
        int scalarLength = mode == BASE ? 0 : group.scalarLength();
        byte[][] parts =
            Wire.split(
                "The response",
                response,
                inputs.length * group.elementLength(),
                scalarLength,
                scalarLength);
        Element[] evaluated = decode(response, inputs.length);
        if (mode != BASE) {
          Element tweaked = serverKey.add(group.multiplyBase(infoScalar()));
          if (serverKey.isIdentity() || tweaked.isIdentity()) {
            throw new InvalidMessageException(
                "The server's public key, alone or with this info, is the identity");
          }
          context.verify(
              tweaked,
              mode == PARTIAL ? evaluated : blinded,
              mode == PARTIAL ? blinded : evaluated,
              group.decodeScalar(parts[1]),
              group.decodeScalar(parts[2]));
        }
        byte[][] outputs = new byte[inputs.length][];
        for (int i = 0; i < inputs.length; i++) {
          Scalar inverse = blinds[i].invert();
          outputs[i] = output(inputs[i], evaluated[i].multiply(inverse));
          inverse.wipe();
        }
        return outputs;
      } finally {
        wipe();
      }
    }

    private void wipe() {
      Secrets.wipe(inputs);
      for (Scalar blind : blinds) {
        blind.wipe();
      }
    }

    @Override
    public void close() {
      if (once.cancel()) {
        wipe();
      }
    }
  }
}
