<?xml version="1.0" encoding="UTF-8"?>
<!-- An installation for the system that builds it. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>local</id>
  <formats>
    <format>dir</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <componentDescriptors>
    <componentDescriptor>program.xml</componentDescriptor>
  </componentDescriptors>
  <dependencySets>
    <dependencySet>
      <!-- DuckDB's driver looks for its library beside its jar. -->
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>org.duckdb:duckdb_jdbc</include>
      </includes>
      <unpack>true</unpack>
      <unpackOptions>
        <includes>
          <include>libduckdb_java.so_${duckdb.platform}</include>
        </includes>
      </unpackOptions>
    </dependencySet>
    <dependencySet>
      <outputDirectory>native</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <includes>
        <include>com.google.ortools:ortools-${ortools.system}-${ortools.processor}</include>
      </includes>
      <unpack>true</unpack>
      <unpackOptions>
        <includes>
          <include>ortools-*/**</include>
        </includes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
