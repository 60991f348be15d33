<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>org.example</groupId>
  <artifactId>aligned-rank</artifactId>
  <version>1.0.0</version>
  <description>The Hodges-Lehmann aligned rank statistic, as a Riskset plugin</description>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>org.riskset</groupId>
        <artifactId>riskset-bom</artifactId>
        <version>0.3.0</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>org.riskset</groupId>
      <artifactId>riskset-spi</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.riskset</groupId>
      <artifactId>riskset-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <!-- Maven 3.8 would choose a compiler that cannot build Java 17, and a test runner that finds no JUnit 5 test. -->
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
        <configuration>
          <useModulePath>false</useModulePath>
          <failIfNoTests>true</failIfNoTests>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- Takes Riskset's jars from an unpacked archive. -->
      <id>archive</id>
      <activation>
        <property>
          <name>env.RISKSET_HOME</name>
        </property>
      </activation>
      <repositories>
        <repository>
          <id>riskset</id>
          <url>file:///${env.RISKSET_HOME}/maven</url>
          <releases>
            <checksumPolicy>ignore</checksumPolicy>
          </releases>
        </repository>
      </repositories>
    </profile>
  </profiles>
</project>
