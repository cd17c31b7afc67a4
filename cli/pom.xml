<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>fixlab</groupId>
    <artifactId>fixlab-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>cli</artifactId>
  <description>For fixlab's own use: the fixlab command.</description>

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
      <artifactId>dsl</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <!-- The tests run Groovy, and read the tables and the JSON that come back. -->
    <dependency>
      <groupId>org.apache.groovy</groupId>
      <artifactId>groovy</artifactId>
    </dependency>
    <dependency>
      <groupId>tech.tablesaw</groupId>
      <artifactId>tablesaw-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.jr</groupId>
      <artifactId>jackson-jr-objects</artifactId>
    </dependency>
    <dependency>
      <groupId>fixlab</groupId>
      <artifactId>testkit</artifactId>
    </dependency>
  </dependencies>
</project>
