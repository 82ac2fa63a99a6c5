<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.vnav</groupId>
    <artifactId>vnav</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>vnav-recording</artifactId>
  <description>Records, validates and replays ROS 2 bags, and calibrates from them.</description>
  <dependencies>
    <dependency>
      <groupId>org.vnav</groupId>
      <artifactId>vnav-formats</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.vnav</groupId>
      <artifactId>vnav-ros</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
