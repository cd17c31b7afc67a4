<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>fixlab</groupId>
    <artifactId>fixlab-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>bench</artifactId>
  <description>Sets fixlab beside simavr, avr8js and avr-gcc. Start it with bench/run.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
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
      <groupId>fixlab</groupId>
      <artifactId>compiler</artifactId>
    </dependency>
    <dependency>
      <groupId>fixlab</groupId>
      <artifactId>engine</artifactId>
    </dependency>
    <dependency>
      <groupId>fixlab</groupId>
      <artifactId>labs</artifactId>
    </dependency>
    <dependency>
      <groupId>fixlab</groupId>
      <artifactId>cli</artifactId>
    </dependency>
    <dependency>
      <groupId>fixlab</groupId>
      <artifactId>testkit</artifactId>
      <scope>compile</scope>
    </dependency>
    <!-- testkit reports a missing tool through JUnit. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
