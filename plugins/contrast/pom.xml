<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.riskset</groupId>
    <artifactId>riskset-parent</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>riskset-contrast</artifactId>
  <description>Each group against the rest</description>

  <dependencies>
    <dependency>
      <groupId>org.riskset</groupId>
      <artifactId>riskset-inference</artifactId>
    </dependency>
    <dependency>
      <groupId>org.riskset</groupId>
      <artifactId>riskset-permutational-t</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.riskset</groupId>
      <artifactId>riskset-rosenbaum</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.riskset</groupId>
      <artifactId>riskset-weak-null</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.riskset</groupId>
      <artifactId>riskset-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
