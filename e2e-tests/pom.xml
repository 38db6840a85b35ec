<?xml version="1.0" encoding="UTF-8"?>
<project>
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.shopwindow</groupId>
    <artifactId>shopwindow</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>shopwindow-e2e-tests</artifactId>
  <description>The tests that need the whole product, on a real broker.</description>

  <properties>
    <!-- Much of a test's time is one thread starting Spark or Kafka. -->
    <forkCount>2</forkCount>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.shopwindow</groupId>
      <artifactId>shopwindow-cli</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.duckdb</groupId>
      <artifactId>duckdb_jdbc</artifactId>
      <version>2.0.0.1</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
      <exclusions>
        <!-- It would otherwise choose the version that the program ships with. -->
        <exclusion>
          <groupId>com.google.guava</groupId>
          <artifactId>guava</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.debezium</groupId>
      <artifactId>debezium-api</artifactId>
      <version>3.7.1.Final</version>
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
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <!-- After packaging, since tests named *IT run bin/shopwindow. -->
            <phase>integration-test</phase>
            <configuration>
              <includes>
                <include>**/*Test.java</include>
                <include>**/*IT.java</include>
              </includes>
              <!-- `make test-slow` and `make crash-test` name it. -->
              <excludes>
                <exclude>**/CrashIT.java</exclude>
                <exclude>**/*$*</exclude>
              </excludes>
              <!-- The long tests are in the top package, which this puts first. -->
              <runOrder>alphabetical</runOrder>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
