<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.riskset</groupId>
    <artifactId>riskset-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>riskset-it-tests</artifactId>
  <description>Architecture rules, and end-to-end tests of the packaged command</description>

  <properties>
    <!-- Other people's data, which cannot be distributed. The tests that need them are skipped without. -->
    <riskset.publicData>${maven.multiModuleProjectDirectory}/../shared/public-data</riskset.publicData>
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.riskset</groupId>
      <artifactId>riskset-dist</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.riskset</groupId>
      <artifactId>riskset-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <useModulePath>false</useModulePath>
          <forkCount>2</forkCount>
          <!-- The long classes, of the top package, come first. The short ones then keep both JVMs busy to the end. -->
          <runOrder>alphabetical</runOrder>
          <argLine>${brief.jvm} -XX:ReservedCodeCacheSize=240m</argLine>
          <systemPropertyVariables>
            <riskset.root>${maven.multiModuleProjectDirectory}</riskset.root>
            <riskset.publicData>${riskset.publicData}</riskset.publicData>
            <riskset.installation>${maven.multiModuleProjectDirectory}/dist/${riskset.target}/riskset</riskset.installation>
            <riskset.briefJvm>${brief.jvm}</riskset.briefJvm>
            <riskset.fork>${surefire.forkNumber}</riskset.fork>
            <riskset.version>${project.version}</riskset.version>
            <maven.home>${maven.home}</maven.home>
            <maven.repository>${settings.localRepository}</maven.repository>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- These drive other programs, or need large data. Naming one with -Dit.test still runs it. -->
      <id>without-long-tests</id>
      <activation>
        <property>
          <name>quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <configuration>
              <excludes>
                <exclude>ClientsIT</exclude>
                <exclude>ExamplesIT</exclude>
                <exclude>InstallationIT</exclude>
                <exclude>ManyUnitsIT</exclude>
                <exclude>MemoryIT</exclude>
                <exclude>RawClaimsIT</exclude>
                <exclude>SafeOutputsIT</exclude>
                <exclude>ScanRatesIT</exclude>
                <exclude>ShortlistIT</exclude>
                <exclude>TutorialIT</exclude>
                <exclude>**/*$*</exclude>
              </excludes>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
