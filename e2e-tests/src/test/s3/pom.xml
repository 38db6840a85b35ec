<?xml version="1.0" encoding="UTF-8"?>
<!-- Lays out S3Proxy. No parent, whose versions would replace its own. -->
<project>
  <modelVersion>4.0.0</modelVersion>

  <groupId>dev.shopwindow</groupId>
  <artifactId>s3</artifactId>
  <version>1</version>

  <dependencies>
    <dependency>
      <groupId>org.gaul</groupId>
      <artifactId>s3proxy</artifactId>
      <version>2.6.0</version>
    </dependency>
  </dependencies>

  <build>
    <defaultGoal>dependency:copy-dependencies</defaultGoal>
    <directory>${project.basedir}/../../../target/s3</directory>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <configuration>
          <outputDirectory>${project.build.directory}/jars</outputDirectory>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
