<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>fixlab</groupId>
    <artifactId>fixlab-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>dsl</artifactId>
  <description>The Groovy DSL: operators, tracing, scripts and lab files.</description>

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
      <groupId>org.apache.groovy</groupId>
      <artifactId>groovy</artifactId>
    </dependency>
    <dependency>
      <groupId>tech.tablesaw</groupId>
      <artifactId>tablesaw-core</artifactId>
    </dependency>
    <!-- For LabTests, whose users bring their own JUnit. -->
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>fixlab</groupId>
      <artifactId>testkit</artifactId>
    </dependency>
  </dependencies>
</project>
