package dev.isochron.spi.der;

import static dev.isochron.testkit.BigIntegers.extreme;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.isochron.engine.core.BadInputException;
import dev.isochron.engine.core.Bytes;
import dev.isochron.spi.key.Numbers;
import dev.isochron.testkit.Refusals;
import dev.isochron.testkit.Seeded;
import java.math.BigInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DerTest {
  private static void assertMalformed(String cause, String hex) {
    Refusals.assertRefused(
        BadInputException.class, cause, () -> DerReader.ofSequence(Bytes.hex(hex)).unsigned());
  }

  @Test
  void onlyTheOneEncodingIsRead() {
    assertMalformed("shortest form", "308103020105");
    assertMalformed("indefinite", "30800201050000");
    assertMalformed("oversized", "3084ffffffff");
    assertMalformed("cut short", "30040201");
    assertMalformed("left over", "300302010500");
    assertMalformed("padded", "300402020005");
    assertMalformed("negative", "3003020185");
    assertMalformed("tag 0x4", "3003040105");
  }

  @Test
  void sizeAndDepthAreLimited() {
    Refusals.assertRefused(
        BadInputException.class,
        "limit of 65536",
        () -> DerReader.of(new byte[DerReader.MAX_LENGTH + 1]));
    byte[] nested = Stream.iterate(new byte[0], Der::sequence).skip(20).findFirst().orElseThrow();
    Refusals.assertRefused(
        BadInputException.class,
        "limit of 12",
        () -> {
          for (DerReader reader = DerReader.of(nested); reader.hasMore(); ) {
            reader = reader.enter(Der.SEQUENCE);
          }
        });
  }

  @Test
  void writesWhatBouncyCastleWritesAndReadsItBack() throws Exception {
    Seeded random = new Seeded("der");
    for (int i = 0; i < 300; i++) {
      BigInteger number = extreme(random, 1 + random.length(3000));
      String oid =
          "2." + random.length(5000) + "." + random.nextLong(1L << 50) + "." + random.length(200);
      byte[] der = Der.sequence(Der.unsigned(Numbers.bigEndian(number, 400)), Der.oid(oid));
      assertArrayEquals(
          new org.bouncycastle.asn1.DERSequence(
                  new org.bouncycastle.asn1.ASN1Encodable[] {
                    new org.bouncycastle.asn1.ASN1Integer(number),
                    new org.bouncycastle.asn1.ASN1ObjectIdentifier(oid)
                  })
              .getEncoded(),
          der);
      DerReader reader = DerReader.ofSequence(der);
      assertEquals(number, new BigInteger(reader.unsigned()));
      assertEquals(oid, reader.oid());
    }
  }
}
