<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.qmargin</groupId>
    <artifactId>qmargin-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>qmargin-backend-sim</artifactId>
  <description>The sim and strange backends</description>

  <properties>
    <may.use.1>qmargin-api</may.use.1>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.qmargin</groupId>
      <artifactId>qmargin-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.redfx</groupId>
      <artifactId>strange</artifactId>
      <version>0.1.3</version>
      <exclusions>
        <!-- Its POM puts JUnit in compile scope by mistake. -->
        <exclusion>
          <groupId>org.junit.jupiter</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <configuration>
              <!-- The simulators answer to the same reference as the decompositions in api. -->
              <compileSourceRoots>
                <root>${project.basedir}/src/test/java</root>
                <root>${project.basedir}/../api/src/test/java/dev/qmargin/api/reference</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
