<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.nrbac</groupId>
    <artifactId>nrbac-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>nrbac-core</artifactId>
  <description>The model, decisions, administration, review, session cache and policy files.</description>

  <dependencies>
    <dependency>
      <groupId>com.github.ben-manes.caffeine</groupId>
      <artifactId>caffeine</artifactId>
      <version>3.3.1</version>
      <exclusions>
        <exclusion>
          <groupId>com.google.errorprone</groupId>
          <artifactId>error_prone_annotations</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
      <version>3.2</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <!-- What the other modules' tests share. -->
              <excludes>
                <exclude>**/*Test.class</exclude>
                <exclude>**/*Test$*.class</exclude>
                <exclude>io/nrbac/reference/**</exclude>
                <exclude>junit-platform.properties</exclude>
              </excludes>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>mutation</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.pitest</groupId>
            <artifactId>pitest-maven</artifactId>
            <configuration>
              <targetClasses>
                <class>io.nrbac.internal.decision.*</class>
                <class>io.nrbac.internal.delegation.*</class>
                <class>io.nrbac.internal.admin.Authority</class>
                <class>io.nrbac.internal.admin.Constraint*</class>
                <class>io.nrbac.internal.admin.Invariants</class>
                <class>io.nrbac.internal.snapshot.Hierarchy*</class>
              </targetClasses>
              <targetTests>io.nrbac.*Test</targetTests>
              <!-- The random and the concurrent tests: each surviving mutant would wait for all of them. -->
              <excludedTestClasses>
                <class>io.nrbac.reference.*</class>
                <class>*ParsersTest</class>
                <class>*NoStaleAnswerTest</class>
                <class>io.nrbac.store.*</class>
              </excludedTestClasses>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
