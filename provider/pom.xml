<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.isochron</groupId>
    <artifactId>isochron-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>isochron-provider</artifactId>
  <description>The Isochron JCA security provider.</description>

  <properties>
    <isochron.test.repeats>integration-test</isochron.test.repeats>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.isochron</groupId>
      <artifactId>isochron-spi</artifactId>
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
    <dependency>
      <groupId>org.bouncycastle</groupId>
      <artifactId>bcpg-jdk18on</artifactId>
      <version>${bouncycastle.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>../META-INF</directory>
        <targetPath>META-INF</targetPath>
      </resource>
    </resources>
  </build>
</project>
