<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>example</groupId>
    <artifactId>applications</artifactId>
    <version>1</version>
  </parent>
  <artifactId>criteria</artifactId>

  <dependencies>
    <dependency>
      <groupId>org.bellnet</groupId>
      <artifactId>bellnet</artifactId>
      <version>@project.version@</version>
    </dependency>
    <dependency>
      <groupId>ai.djl.pytorch</groupId>
      <artifactId>pytorch-jni</artifactId>
      <version>@pytorch.version@-@djl.version@</version>
    </dependency>
    <dependency>
      <groupId>ai.djl.pytorch</groupId>
      <artifactId>pytorch-native-cpu</artifactId>
      <version>@pytorch.version@</version>
      <type>@native.type@</type>
      <classifier>@native.classifier@</classifier>
    </dependency>
  </dependencies>
</project>
