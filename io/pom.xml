<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.qmargin</groupId>
    <artifactId>qmargin-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>qmargin-io</artifactId>
  <description>Data files, model files and reports</description>

  <properties>
    <may.use.1>qmargin-api</may.use.1>
    <may.use.2>qmargin-algorithms</may.use.2>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.qmargin</groupId>
      <artifactId>qmargin-algorithms</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.qmargin</groupId>
      <artifactId>qmargin-backend-sim</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
