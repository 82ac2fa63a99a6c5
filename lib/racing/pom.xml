<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.vnav</groupId>
    <artifactId>vnav</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>vnav-racing</artifactId>
  <description>Racing at the handling limit: trims, their kernel and a receding-horizon planner.</description>
  <dependencies>
    <dependency>
      <groupId>org.vnav</groupId>
      <artifactId>vnav-core</artifactId>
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
