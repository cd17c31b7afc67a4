<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>fixlab</groupId>
    <artifactId>fixlab-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>fixcore</artifactId>
  <description>8:8 and 4:12 fixed-point values, each operation with an AVR twin.</description>

  <dependencies>
    <dependency>
      <groupId>fixlab</groupId>
      <artifactId>avrsim</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>fixlab</groupId>
      <artifactId>testkit</artifactId>
    </dependency>
  </dependencies>
</project>
