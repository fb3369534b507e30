<?xml version="1.0" encoding="UTF-8"?>
<!-- Not a module: it only lets the check fetch japicmp, with what that needs. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.isochron</groupId>
  <artifactId>isochron-compatibility-tools</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <version>0.27.0</version>
    </dependency>
  </dependencies>
</project>
