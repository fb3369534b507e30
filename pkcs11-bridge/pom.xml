<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.isochron</groupId>
    <artifactId>isochron-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>isochron-pkcs11-bridge</artifactId>
  <description>The Isochron key store for PKCS #11 tokens.</description>

  <properties>
    <!-- The wrapper has no module descriptor. -->
    <javac.lint>-Xlint:all,-processing,-requires-automatic</javac.lint>
    <javadoc.sources>dev/isochron/pkcs11/*.java</javadoc.sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.isochron</groupId>
      <artifactId>isochron-spi</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.xipki</groupId>
      <artifactId>ipkcs11wrapper</artifactId>
      <version>1.0.9</version>
    </dependency>
    <dependency>
      <groupId>dev.isochron</groupId>
      <artifactId>isochron-provider</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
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

  <build>
    <plugins>
      <plugin>
        <!-- The tests of the modules above use the same rigs. -->
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/rig/**</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
