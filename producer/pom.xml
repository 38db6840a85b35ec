<?xml version="1.0" encoding="UTF-8"?>
<project>
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.shopwindow</groupId>
    <artifactId>shopwindow</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>shopwindow-producer</artifactId>
  <description>Sends generated sales, or a file of real ones, to Kafka.</description>

  <properties>
    <jib.skip>false</jib.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.shopwindow</groupId>
      <artifactId>shopwindow-sales-files</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>com.google.cloud.tools</groupId>
        <artifactId>jib-maven-plugin</artifactId>
        <configuration>
          <container>
            <mainClass>dev.shopwindow.producer.ProducerMain</mainClass>
            <args>produce</args>
          </container>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
