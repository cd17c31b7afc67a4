<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>fixlab</groupId>
    <artifactId>fixlab-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>compiler</artifactId>
  <description>For fixlab's own use: expression text, its graph, and AVR code for it.</description>

  <properties>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>fixlab</groupId>
      <artifactId>fixcore</artifactId>
    </dependency>
    <dependency>
      <groupId>fixlab</groupId>
      <artifactId>avrsim</artifactId>
    </dependency>
    <dependency>
      <groupId>ch.obermuhlner</groupId>
      <artifactId>big-math</artifactId>
      <version>2.3.2</version>
    </dependency>
    <dependency>
      <groupId>fixlab</groupId>
      <artifactId>testkit</artifactId>
    </dependency>
  </dependencies>
</project>
