<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%level %logger{0}: %msg%n%nopex</pattern>
    </encoder>
  </appender>
  <!-- It warns whenever CUDA is installed and no GPU is. -->
  <logger name="ai.djl.util.cuda.CudaUtils" level="ERROR"/>
  <root level="${BELLNET_LOG:-WARN}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
