<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.qmargin</groupId>
    <artifactId>qmargin-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>qmargin-cli</artifactId>
  <description>The qmargin command</description>

  <properties>
    <may.use.1>qmargin-api</may.use.1>
    <may.use.2>qmargin-algorithms</may.use.2>
    <may.use.3>qmargin-io</may.use.3>
    <may.use.4>qmargin-backend-*</may.use.4>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.qmargin</groupId>
      <artifactId>qmargin-io</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.qmargin</groupId>
      <artifactId>qmargin-backend-qasm</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.qmargin</groupId>
      <artifactId>qmargin-backend-remote</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.qmargin</groupId>
      <artifactId>qmargin-backend-sim</artifactId>
      <scope>runtime</scope>
    </dependency>
  </dependencies>
</project>
