<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.nrbac</groupId>
    <artifactId>jakarta-tests</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>jakarta-ejb-tests</artifactId>
  <description>Session beans in OpenEJB.</description>

  <dependencies>
    <dependency>
      <groupId>io.nrbac</groupId>
      <artifactId>nrbac-jakarta</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.tomee</groupId>
      <artifactId>openejb-core</artifactId>
      <version>10.1.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
