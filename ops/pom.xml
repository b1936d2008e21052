<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.recut</groupId>
    <artifactId>recut-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>recut-ops</artifactId>
  <description>The command line, embedded broker, console, audit, simulator and benchmarks</description>

  <dependencies>
    <dependency>
      <groupId>dev.recut</groupId>
      <artifactId>recut-stream</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.recut</groupId>
      <artifactId>recut-ingest</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
  </dependencies>
</project>
