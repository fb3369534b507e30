package dev.isochron.kernels;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;

import dev.isochron.engine.aead.AeadBackend;
import dev.isochron.engine.block.Aes;
import dev.isochron.engine.block.BlockBackend;
import dev.isochron.engine.curve.Curve;
import dev.isochron.engine.curve.CurveBackend;
import dev.isochron.engine.edwards.EdwardsBackend;
import dev.isochron.engine.hash.HashBackend;
import dev.isochron.engine.kernel.KernelSet;
import dev.isochron.engine.kernel.Replaceable;
import dev.isochron.engine.lattice.LatticeBackend;
import dev.isochron.engine.mac.MacBackend;
import dev.isochron.engine.rsa.RsaBackend;
import dev.isochron.engine.stream.StreamBackend;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Which kernels a CPU gets. Nothing here runs one, so any CPU can be pretended. */
class NativeKernelSetTest {
  private static KernelSet on(String features) {
    Set<CpuFeature> set = EnumSet.noneOf(CpuFeature.class);
    Stream.of(features.split(" ", -1))
        .filter(name -> !name.isEmpty())
        .map(CpuFeature::valueOf)
        .forEach(set::add);
    return new NativeKernelSet(new Cpu(set));
  }

  static Stream<Object> javaBackends() {
    return Stream.of(
            HashBackend.IN_USE,
            BlockBackend.IN_USE,
            StreamBackend.IN_USE,
            MacBackend.IN_USE,
            AeadBackend.IN_USE,
            LatticeBackend.IN_USE,
            CurveBackend.IN_USE,
            EdwardsBackend.IN_USE,
            RsaBackend.IN_USE)
        .map(Replaceable::java);
  }

  @ParameterizedTest
  @MethodSource("javaBackends")
  void eachFamilyGetsASubclassOfItsBackend(Object java) {
    assertEquals(java.getClass(), on("").fastest(java).getClass().getSuperclass());
  }

  @Test
  void aFamilyWithoutKernelsKeepsItsOwn() {
    Object backend = new Object();
    assertSame(backend, on("AVX2 BMI2").fastest(backend));
  }

  @Test
  void aCpuWithNoFeaturesGetsJava() {
    KernelSet none = on("");
    assertEquals(Map.of(), none.paths());
    assertEquals(
        Aes.class,
        ((BlockBackend) none.fastest(BlockBackend.IN_USE.java())).aes(new byte[16]).getClass());
    assertSame(
        Curve.P256.arithmetic(),
        ((CurveBackend) none.fastest(CurveBackend.IN_USE.java())).points(Curve.P256));
  }

  /** A kernel needs every feature that it uses: hypervisors hide them one by one. */
  @ParameterizedTest
  @CsvSource({
    "SSE41 AES, AES,",
    "SSE41 AES PCLMUL, AES, AES-NI",
    "SSE41 AES PCLMUL AVX2 VAES, AES, AES-NI",
    "SSE41 AES PCLMUL AVX2 VAES VPCLMUL, AES, VAES",
    "SSE41 AES PCLMUL AVX2 VAES VPCLMUL BMI2 ADX AVX512, AES, VAES",
    "SSE41 AES PCLMUL AVX2 VAES VPCLMUL BMI2 ADX AVX512 IFMA, AES, AVX-512 VAES",
    "AVX2 BMI2, RSA,",
    "AVX2 BMI2 ADX, RSA, 'MULX, ADX'",
    "AVX2 BMI2 ADX, OTHER_CURVES,"
  })
  void theFeaturesDecideThePath(String features, KernelGroup group, String path) {
    assertEquals(path, on(features).paths().get(group.algorithms()));
  }
}
