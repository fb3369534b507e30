<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.isochron</groupId>
    <artifactId>isochron-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>isochron-spi</artifactId>
  <description>The JCA adapters, key classes and encodings of Isochron.</description>

  <properties>
    <javadoc.sources>dev/isochron/spec/*.java</javadoc.sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.isochron</groupId>
      <artifactId>isochron-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.isochron</groupId>
      <artifactId>isochron-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <!-- Release 17 may lack the KEM and KDF APIs, so the adapters compile against outlines
             of them, which are never packaged. -->
        <executions>
          <execution>
            <id>outline</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>${project.basedir}/src/outline</compileSourceRoots>
              <outputDirectory>${project.build.directory}/outline</outputDirectory>
              <compilerArgs combine.self="override">
                <arg>--patch-module</arg>
                <arg>java.base=${project.basedir}/src/outline</arg>
              </compilerArgs>
            </configuration>
          </execution>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <arg>--patch-module</arg>
                <arg>java.base=${project.build.directory}/outline</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
