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

  <artifactId>anonvote-benchmarks</artifactId>
  <description>Measurements, and the peers that they compare with. None of it is in the package.</description>

  <dependencies>
    <dependency>
      <groupId>org.anonvote</groupId>
      <artifactId>anonvote-model</artifactId>
    </dependency>
    <dependency>
      <groupId>org.anonvote</groupId>
      <artifactId>anonvote-solver</artifactId>
    </dependency>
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
      <artifactId>anonvote-streaming</artifactId>
    </dependency>
    <dependency>
      <groupId>org.anonvote</groupId>
      <artifactId>anonvote-stack</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-fraction</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>${ortools.version}</version>
      <!-- The solver brings this platform's native jar; the other four are not needed. -->
      <exclusions>
        <exclusion>
          <groupId>com.google.ortools</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>tools.aqua</groupId>
      <artifactId>z3-turnkey</artifactId>
      <version>4.14.1</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>classpath</id>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
