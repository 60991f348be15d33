<?xml version="1.0" encoding="UTF-8"?>
<!-- What every installation has, whatever its system. -->
<component xmlns="http://maven.apache.org/ASSEMBLY-COMPONENT/2.2.0">
  <fileSets>
    <fileSet>
      <directory>src/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
      <includes>
        <include>riskset</include>
        <include>warm-up</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>src/bin</directory>
      <outputDirectory>bin</outputDirectory>
      <excludes>
        <exclude>riskset</exclude>
        <exclude>warm-up</exclude>
      </excludes>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes>
        <exclude>org.riskset:riskset-cart</exclude>
        <exclude>com.github.haifengl:*</exclude>
        <exclude>org.postgresql:*</exclude>
        <exclude>org.xerial:*</exclude>
        <!-- Native libraries are unpacked instead. JNA only serves OR-Tools' own unpacking. -->
        <exclude>org.duckdb:duckdb_jdbc</exclude>
        <exclude>com.google.ortools:ortools-*-*</exclude>
        <exclude>net.java.dev.jna:*</exclude>
        <!-- Annotations that Guava is compiled with. -->
        <exclude>org.checkerframework:*</exclude>
        <exclude>com.google.code.findbugs:*</exclude>
        <exclude>com.google.errorprone:*</exclude>
        <exclude>com.google.j2objc:*</exclude>
        <exclude>com.google.guava:listenablefuture</exclude>
      </excludes>
    </dependencySet>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.duckdb:duckdb_jdbc:jar:nolib:*</include>
      </includes>
    </dependencySet>
    <dependencySet>
      <!-- These are loaded only for a study that names a database. -->
      <outputDirectory>drivers</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.postgresql:*</include>
        <include>org.xerial:*</include>
      </includes>
    </dependencySet>
    <dependencySet>
      <!-- Smile is GPL-3, so all that touches it is in one folder, which can be deleted. -->
      <outputDirectory>plugins/cart</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.riskset:riskset-cart</include>
        <include>com.github.haifengl:*</include>
      </includes>
    </dependencySet>
  </dependencySets>
</component>
