<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.vnav</groupId>
    <artifactId>vnav</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>vnav-combined</artifactId>
  <description>The kernel, the lidar and tracked obstacles in one shield.</description>
  <dependencies>
    <dependency>
      <groupId>org.vnav</groupId>
      <artifactId>vnav-ics</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.vnav</groupId>
      <artifactId>vnav-lidar</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.vnav</groupId>
      <artifactId>vnav-primitives</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.vnav</groupId>
      <artifactId>vnav-formats</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
