<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.anonvote</groupId>
    <artifactId>anonvote</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>anonvote-cli</artifactId>
  <description>The anonvote command.</description>

  <dependencies>
    <dependency>
      <groupId>org.anonvote</groupId>
      <artifactId>anonvote-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>org.anonvote</groupId>
      <artifactId>anonvote-experiments</artifactId>
    </dependency>
    <dependency>
      <groupId>org.anonvote</groupId>
      <artifactId>anonvote-tables</artifactId>
    </dependency>
    <dependency>
      <groupId>org.anonvote</groupId>
      <artifactId>anonvote-solver</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <!-- Last, so that commands that start no stack never search its many jars for a class. -->
    <dependency>
      <groupId>org.anonvote</groupId>
      <artifactId>anonvote-stack</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
