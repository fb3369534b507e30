<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.isochron</groupId>
    <artifactId>isochron-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>isochron-examples</artifactId>
  <description>Whole programs that show Isochron in use. Never shipped.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <maven.deploy.skip>true</maven.deploy.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.isochron</groupId>
      <artifactId>isochron-protocols</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.isochron</groupId>
      <artifactId>isochron-kernels</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.isochron</groupId>
      <artifactId>isochron-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
