<configuration>
  <!-- Standard output is kept for what a command answers. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0}: %replace(%msg){'\p{Cntrl}', ' '}%n</pattern>
    </encoder>
  </appender>
  <logger name="org.chargeby" level="${CHARGEBY_LOG_LEVEL:-INFO}"/>
  <!-- These log each failure that they also throw, and ChargeBy reports it once. -->
  <logger name="org.hibernate" level="OFF"/>
  <logger name="io.javalin" level="OFF"/>
  <logger name="com.zaxxer.hikari" level="ERROR"/>
  <logger name="org.flywaydb" level="OFF"/>
  <!-- It warns of the cipher suites without forward secrecy, which OCPP requires. -->
  <logger name="org.eclipse.jetty.util.ssl.SslContextFactory.config" level="ERROR"/>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
