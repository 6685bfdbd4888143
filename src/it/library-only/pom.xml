<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>example</groupId>
    <artifactId>applications</artifactId>
    <version>1</version>
  </parent>
  <!-- Its class path shows what the library alone brings. -->
  <artifactId>library-only</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.bellnet</groupId>
      <artifactId>bellnet</artifactId>
      <version>@project.version@</version>
    </dependency>
  </dependencies>
</project>
