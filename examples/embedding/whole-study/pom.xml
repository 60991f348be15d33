<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.example</groupId>
    <artifactId>embedding</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>whole-study</artifactId>

  <properties>
    <main>org.example.WholeStudy</main>
    <exec.skip>false</exec.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.riskset</groupId>
      <artifactId>riskset-pipeline</artifactId>
    </dependency>
    <dependency>
      <groupId>org.riskset</groupId>
      <artifactId>riskset-profile-matcher</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.riskset</groupId>
      <artifactId>riskset-permutational-t</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.riskset</groupId>
      <artifactId>riskset-rosenbaum</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.riskset</groupId>
      <artifactId>riskset-weak-null</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
