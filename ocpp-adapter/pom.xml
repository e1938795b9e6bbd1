<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.chargeby</groupId>
    <artifactId>chargeby</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>chargeby-ocpp-adapter</artifactId>
  <description>OCPP-J on Jetty's WebSocket. Knows no database and no price.</description>

  <dependencies>
    <dependency>
      <groupId>eu.chargetime.ocpp</groupId>
      <artifactId>ocpp16</artifactId>
      <version>2.0</version>
    </dependency>
    <dependency>
      <groupId>eu.chargetime.ocpp</groupId>
      <artifactId>ocpp-json</artifactId>
      <version>2.0</version>
      <exclusions>
        <exclusion>
          <groupId>org.java-websocket</groupId>
          <artifactId>Java-WebSocket</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.eclipse.jetty.websocket</groupId>
      <artifactId>jetty-websocket-jetty-server</artifactId>
      <version>${jetty.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.20</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
