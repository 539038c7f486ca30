<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.nrbac</groupId>
    <artifactId>nrbac-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>spring-shiro-tests</artifactId>
  <packaging>pom</packaging>
  <description>Tests in applications that use Spring Boot with Shiro.</description>

  <properties>
    <unpublished>true</unpublished>
  </properties>
</project>
