<?xml version="1.0" encoding="UTF-8"?>
<project>
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.shopwindow</groupId>
    <artifactId>shopwindow-benchmark</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>shopwindow-benchmark-peer</artifactId>
  <description>What the peers share: their arguments, the Jackson parser and the format of a total.</description>

  <dependencies>
    <dependency>
      <groupId>com.ethlo.time</groupId>
      <artifactId>itu</artifactId>
      <version>1.17.0</version>
    </dependency>
  </dependencies>
</project>
