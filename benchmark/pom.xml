<?xml version="1.0" encoding="UTF-8"?>
<project>
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.shopwindow</groupId>
    <artifactId>shopwindow</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>shopwindow-benchmark</artifactId>
  <packaging>pom</packaging>
  <description>The benchmark: a build of its own, with one class path for each engine.</description>

  <modules>
    <module>../libs/common</module>
    <module>harness</module>
    <module>peer</module>
    <module>clients</module>
    <module>flink</module>
    <module>flinksql</module>
    <module>streams</module>
    <module>textbook</module>
  </modules>

  <properties>
    <flink.version>2.2.1</flink.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.shopwindow</groupId>
      <artifactId>shopwindow-common</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>module</finalName>
    <plugins>
      <!-- A module runs on target/module.jar and the jars that target/classpath lists. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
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
