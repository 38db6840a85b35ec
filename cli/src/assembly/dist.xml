<?xml version="1.0" encoding="UTF-8"?>
<!-- The package. Modes are stated, so that every user can read what root has unpacked. -->
<assembly>
  <id>dist</id>
  <formats>
    <format>tar.gz</format>
  </formats>

  <files>
    <file>
      <source>${root}/bin/shopwindow</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${root}/config/share-classes</source>
      <outputDirectory>config</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>${root}/spark-consumer/target/shopwindow-spark-submit.jar</source>
      <outputDirectory>spark</outputDirectory>
      <fileMode>0644</fileMode>
    </file>
  </files>

  <fileSets>
    <!-- These keep their places, so that the docs' links and commands hold. -->
    <fileSet>
      <directory>${root}</directory>
      <outputDirectory/>
      <includes>
        <include>README.md</include>
        <include>docs/**</include>
        <include>benchmark/README.md</include>
        <include>CONTRIBUTING.md</include>
        <include>config/jvm.options</include>
        <include>config/classes.gz</include>
        <include>stack.yml</include>
        <include>docker-compose.yml</include>
        <include>docker-compose.override.yml</include>
        <include>deploy/**</include>
        <include>examples/pom.xml</include>
        <include>examples/src/**</include>
      </includes>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}</directory>
      <outputDirectory/>
      <includes>
        <include>shopwindow.jar</include>
        <include>THIRD-PARTY.txt</include>
        <include>completion/**</include>
      </includes>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </fileSet>
  </fileSets>

  <!-- Not target/lib, which keeps the jars of earlier builds. -->
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <fileMode>0644</fileMode>
      <directoryMode>0755</directoryMode>
    </dependencySet>
  </dependencySets>
</assembly>
