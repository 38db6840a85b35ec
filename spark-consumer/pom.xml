<?xml version="1.0" encoding="UTF-8"?>
<project>
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.shopwindow</groupId>
    <artifactId>shopwindow</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>shopwindow-spark-consumer</artifactId>
  <description>Windows sales with Spark Structured Streaming, and archives them.</description>

  <properties>
    <jib.skip>false</jib.skip>
    <aws.version>2.59.7</aws.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.shopwindow</groupId>
      <artifactId>shopwindow-common</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.shopwindow</groupId>
      <artifactId>shopwindow-results</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.shopwindow</groupId>
      <artifactId>shopwindow-dashboard</artifactId>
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
    <!-- S3, with the few parts of Amazon's SDK that it needs. -->
    <dependency>
      <groupId>org.apache.hadoop</groupId>
      <artifactId>hadoop-aws</artifactId>
      <version>3.5.0</version>
      <scope>runtime</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>software.amazon.s3.analyticsaccelerator</groupId>
      <artifactId>analyticsaccelerator-s3</artifactId>
      <version>1.3.1</version>
      <scope>runtime</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>software.amazon.awssdk</groupId>
      <artifactId>s3-transfer-manager</artifactId>
      <version>${aws.version}</version>
      <scope>runtime</scope>
      <exclusions>
        <!-- It would otherwise choose the version of Netty that Spark runs on. -->
        <exclusion>
          <groupId>io.netty</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>software.amazon.awssdk</groupId>
      <artifactId>apache-client</artifactId>
      <version>${aws.version}</version>
      <scope>runtime</scope>
    </dependency>
    <!-- Spark brings it too, so the jar for spark-submit leaves it out. -->
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
      <version>32.0.0-jre</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- A checkout that once built 0.1.0 has that page here, and it would hide today's. -->
          <excludes>
            <exclude>dashboard/**</exclude>
          </excludes>
        </configuration>
      </plugin>
      <plugin>
        <groupId>com.google.cloud.tools</groupId>
        <artifactId>jib-maven-plugin</artifactId>
        <configuration>
          <container>
            <mainClass>dev.shopwindow.consumer.ConsumerMain</mainClass>
            <jvmFlags combine.children="append">
              <jvmFlag>-XX:MaxRAMPercentage=55</jvmFlag>
              <jvmFlag>-XX:+UseSerialGC</jvmFlag>
              <!-- The open windows live long, and get four fifths of the heap. -->
              <jvmFlag>-XX:NewRatio=4</jvmFlag>
              <!-- A smaller heap spends a fifth of a backlog on full collections. -->
              <jvmFlag>-XX:InitialRAMPercentage=30</jvmFlag>
              <!-- scripts/images adds it. -->
              <jvmFlag>-XX:SharedArchiveFile=/app/classes.jsa</jvmFlag>
              <jvmFlag>-Dspark.executor.extraJavaOptions=@/app/jvm.options -Dshopwindow.log.level=warn</jvmFlag>
            </jvmFlags>
            <args>consume</args>
            <environment>
              <SHOPWINDOW_DATA_DIR>/data</SHOPWINDOW_DATA_DIR>
              <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
              <!-- From these a worker builds the command that starts an executor. -->
              <SPARK_HOME>/app/spark</SPARK_HOME>
              <SPARK_SCALA_VERSION>2.13</SPARK_SCALA_VERSION>
              <SPARK_DIST_CLASSPATH>/app/classpath/*:/app/libs/*</SPARK_DIST_CLASSPATH>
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

  <profiles>
    <!-- One jar for spark-submit, with what a distribution of Spark does not bring. -->
    <profile>
      <id>submit</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-shade-plugin</artifactId>
            <version>3.6.2</version>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>shade</goal>
                </goals>
              </execution>
            </executions>
            <configuration>
              <outputFile>${project.build.directory}/shopwindow-spark-submit.jar</outputFile>
              <createDependencyReducedPom>false</createDependencyReducedPom>
              <artifactSet>
                <includes>
                  <include>dev.shopwindow:*</include>
                  <include>com.fasterxml:aalto-xml</include>
                  <include>com.fasterxml.jackson.dataformat:jackson-dataformat-toml</include>
                  <include>info.picocli:*</include>
                  <include>me.tongfei:progressbar</include>
                  <include>io.prometheus:*</include>
                  <include>org.apache.commons:commons-csv</include>
                  <include>org.apache.commons:commons-pool2</include>
                  <include>org.apache.kafka:kafka-clients</include>
                  <include>org.apache.poi:poi</include>
                  <include>org.apache.spark:*kafka*</include>
                  <include>org.codehaus.woodstox:stax2-api</include>
                  <include>org.dhatim:fastexcel-reader</include>
                  <include>org.eclipse.jetty:*</include>
                  <include>org.webjars.npm:*</include>
                </includes>
              </artifactSet>
              <!-- Some distributions have parts of another version of Jetty. -->
              <relocations>
                <relocation>
                  <pattern>org.eclipse.jetty</pattern>
                  <shadedPattern>dev.shopwindow.jetty</shadedPattern>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>*:*</artifact>
                  <excludes>
                    <exclude>log4j2.properties</exclude>
                    <exclude>**/module-info.class</exclude>
                  </excludes>
                </filter>
              </filters>
              <transformers>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ApacheNoticeResourceTransformer"/>
                <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                  <mainClass>dev.shopwindow.consumer.ConsumerMain</mainClass>
                </transformer>
              </transformers>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
