<?xml version="1.0" encoding="UTF-8"?>
<project>
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.shopwindow</groupId>
    <artifactId>shopwindow</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>shopwindow-examples</artifactId>
  <description>Small Spark jobs on other streams, to read and to start from.</description>

  <properties>
    <jib.skip>false</jib.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.shopwindow</groupId>
      <artifactId>shopwindow-common</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>${spark.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql-kafka-0-10_2.13</artifactId>
      <version>${spark.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-avro_2.13</artifactId>
      <version>${spark.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>com.google.cloud.tools</groupId>
        <artifactId>jib-maven-plugin</artifactId>
        <configuration>
          <container>
            <mainClass>dev.shopwindow.examples.ExamplesMain</mainClass>
            <jvmFlags combine.children="append">
              <jvmFlag>-XX:MaxRAMPercentage=55</jvmFlag>
              <jvmFlag>-XX:+UseSerialGC</jvmFlag>
              <jvmFlag>-Xms64m</jvmFlag>
            </jvmFlags>
            <args>example</args>
            <environment>
              <SHOPWINDOW_DATA_DIR>/data</SHOPWINDOW_DATA_DIR>
              <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
            </environment>
          </container>
          <!-- A new volume takes its mode from the image's folder, which Jib gives to root. -->
          <extraDirectories>
            <paths combine.children="append">
              <path>
                <from>src/main/image</from>
              </path>
            </paths>
            <permissions>
              <permission>
                <file>/data</file>
                <mode>777</mode>
              </permission>
            </permissions>
          </extraDirectories>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
