<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.isochron</groupId>
    <artifactId>isochron-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>isochron-protocols</artifactId>
  <description>Prime-order groups, hash-to-curve, OPRF and OPAQUE.</description>

  <properties>
    <!-- Signatures carry @Public and @Nullable, which callers compile without. -->
    <javac.lint>-Xlint:all,-processing,-exports</javac.lint>
    <isochron.test.repeats>integration-test</isochron.test.repeats>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.isochron</groupId>
      <artifactId>isochron-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.isochron</groupId>
      <artifactId>isochron-kernels</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.isochron</groupId>
      <artifactId>isochron-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
