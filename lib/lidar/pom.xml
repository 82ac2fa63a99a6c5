<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.vnav</groupId>
    <artifactId>vnav</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>vnav-lidar</artifactId>
  <description>Drives and guards a differential-drive robot on a 2D lidar alone.</description>
  <dependencies>
    <dependency>
      <groupId>org.vnav</groupId>
      <artifactId>vnav-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
