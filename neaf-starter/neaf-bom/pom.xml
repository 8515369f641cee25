<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <!-- No parent: importing this manages Neaf's own versions and nothing else. -->
  <groupId>dev.neaf</groupId>
  <artifactId>neaf-bom</artifactId>
  <version>1.0.0-SNAPSHOT</version>
  <packaging>pom</packaging>
  <description>One version for all Neaf modules.</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>dev.neaf</groupId>
        <artifactId>neaf-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.neaf</groupId>
        <artifactId>neaf-core</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.neaf</groupId>
        <artifactId>neaf-views</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.neaf</groupId>
        <artifactId>neaf-backend-jetty</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.neaf</groupId>
        <artifactId>neaf-backend-undertow</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.neaf</groupId>
        <artifactId>neaf-backend-netty</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.neaf</groupId>
        <artifactId>neaf-backend-cgi</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.neaf</groupId>
        <artifactId>neaf-config</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.neaf</groupId>
        <artifactId>neaf-livr</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.neaf</groupId>
        <artifactId>neaf-openapi</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.neaf</groupId>
        <artifactId>neaf-pebble</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>dev.neaf</groupId>
        <artifactId>neaf-tck</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <!-- The root's default goals visit every module. -->
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <skip>true</skip>
          <executable>java</executable>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
