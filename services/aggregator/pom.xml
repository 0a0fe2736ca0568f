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

  <artifactId>anonvote-aggregator</artifactId>
  <description>Stores results in PostgreSQL, and serves the API and the page.</description>

  <dependencies>
    <dependency>
      <groupId>org.anonvote</groupId>
      <artifactId>anonvote-model</artifactId>
    </dependency>
    <dependency>
      <groupId>org.anonvote</groupId>
      <artifactId>anonvote-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>org.anonvote</groupId>
      <artifactId>anonvote-tables</artifactId>
    </dependency>
    <dependency>
      <groupId>org.anonvote</groupId>
      <artifactId>anonvote-experiments</artifactId>
    </dependency>
    <dependency>
      <groupId>org.anonvote</groupId>
      <artifactId>anonvote-streaming</artifactId>
    </dependency>
    <dependency>
      <groupId>org.anonvote</groupId>
      <artifactId>anonvote-http</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-rest</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-jdbc-postgresql</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-flyway</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-flyway-postgresql</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-smallrye-health</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-smallrye-openapi</artifactId>
    </dependency>
    <dependency>
      <groupId>io.quarkus</groupId>
      <artifactId>quarkus-micrometer-registry-prometheus</artifactId>
    </dependency>
    <!-- The page's charts. js/charts/chart.js names this version; the file that it loads bundles the excluded ones. -->
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>echarts</artifactId>
      <version>5.3.1</version>
      <scope>runtime</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <!-- The examples that the page offers. -->
      <resource>
        <directory>../../examples</directory>
        <targetPath>META-INF/resources/examples</targetPath>
      </resource>
      <!-- The checker that it offers beside a certificate. -->
      <resource>
        <directory>../../clients/python/anonvote</directory>
        <includes>
          <include>check.py</include>
        </includes>
        <targetPath>META-INF/resources</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <groupId>io.quarkus</groupId>
        <artifactId>quarkus-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
