server:
  address: 127.0.0.1
  port: 8080
  servlet.session: {timeout: 8h, tracking-modes: cookie, cookie: {name: waybill, same-site: lax}}
spring:
  application.name: waybill
  main: {banner-mode: "off", log-startup-info: false}
  lifecycle.timeout-per-shutdown-phase: 20s
  # It would swallow the body of a PUT that curl labels as a form.
  mvc.formcontent.filter.enabled: false
  # Lazily, so that nothing is read before the caller's key has been checked.
  servlet.multipart: {resolve-lazily: true, max-file-size: 51MB, max-request-size: 51MB}
  web.resources.add-mappings: false
  # Timing every request costs more than it tells: Waybill's own figures say how orders are doing.
  autoconfigure.exclude: org.springframework.boot.webmvc.autoconfigure.WebMvcObservationAutoConfiguration
  mvc.publish-request-handled-events: false
management:
  endpoints.web.exposure.include: health,prometheus
  endpoint.health:
    probes.enabled: true
    group.readiness.include: readinessState,database
  metrics.distribution.slo.waybill.paid.to.submitted: 1s,10s,1m,5m,30m,2h
camel:
  main:
    name: waybill
    # RouteFiles loads them, so that a team's routes can replace the built-in ones.
    routes-collector-enabled: false
    shutdown-timeout: 5
  health.enabled: false
logging:
  pattern.console: "%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0}%replace( [%X{order}]){' \\[\\]', ''}: %msg%n"
  level:
    root: warn
    dev.waybill: info
    # Each of these repeats a failure that Waybill reports in its own words.
    org.springframework.boot.SpringApplication: "off"
    org.springframework.boot.diagnostics: "off"
    org.springframework.boot.tomcat.servlet.DeferredServletContainerInitializers: "off"
    org.springframework.boot.web.server.servlet.context: error
    org.springframework.context.annotation: error
    org.apache.camel.component.file.remote: error
    org.apache.camel.support.task: error
    # It advises against the short YAML forms, which are the readable ones.
    org.apache.camel.dsl.yaml.common.YamlDeserializerBase: error
    # It warns that Camel stopped soon after it started, as it does in every command that ends.
    org.apache.camel.spring.boot.SpringBootCamelContext: error
