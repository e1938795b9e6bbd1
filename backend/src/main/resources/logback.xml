<configuration>
  <!-- Logback would remark on the appender that is not chosen. -->
  <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>
  <!-- Standard output is kept for what a command answers. -->
  <appender name="text" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0}: %replace(%msg){'\p{Cntrl}', ' '}%n</pattern>
    </encoder>
  </appender>
  <appender name="json" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder class="ch.qos.logback.classic.encoder.JsonEncoder">
      <withFormattedMessage>true</withFormattedMessage>
      <withMessage>false</withMessage>
      <withArguments>false</withArguments>
      <withContext>false</withContext>
      <withSequenceNumber>false</withSequenceNumber>
      <withNanoseconds>false</withNanoseconds>
    </encoder>
  </appender>
  <logger name="org.chargeby" level="${CHARGEBY_LOG_LEVEL:-INFO}"/>
  <!-- These log each failure that they also throw, and ChargeBy reports it once. -->
  <logger name="org.hibernate" level="OFF"/>
  <logger name="io.javalin" level="OFF"/>
  <logger name="com.zaxxer.hikari" level="ERROR"/>
  <logger name="org.flywaydb" level="OFF"/>
  <logger name="com.ghgande" level="OFF"/>
  <!-- Its debug log shows addresses, and some services take their key there. -->
  <logger name="org.apache.hc" level="WARN"/>
  <!-- It warns of the cipher suites without forward secrecy, which OCPP requires. -->
  <logger name="org.eclipse.jetty.util.ssl.SslContextFactory.config" level="ERROR"/>
  <logger name="io.micrometer" level="ERROR"/>
  <root level="WARN">
    <appender-ref ref="${chargeby.log:-text}"/>
  </root>
</configuration>
