package dev.waybill.service;

import static java.util.Objects.requireNonNull;

import dev.waybill.config.ConfigFile;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.Route;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.web.server.context.WebServerApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.StandardEnvironment;

/** A running Waybill. */
public final class Service implements AutoCloseable {
    @SpringBootApplication(scanBasePackages = "dev.waybill", proxyBeanMethods = false)
    static class Parts {}

    private final ConfigurableApplicationContext context;

    private Service(ConfigurableApplicationContext context) {
        this.context = context;
    }

    /** @param extensions more Spring components, such as hooks */
    public static Service start(ConfigFile file, Clock clock, Class<?>... extensions) {
        return start(file, clock, new Rehearsal(null), extensions);
    }

    /** For trying connections: it has scratch storage and no port, and starts no route that could take in an order. */
    public static Service rehearse(ConfigFile file, Clock clock, Path scratch) {
        Service service = start(file, clock, new Rehearsal(scratch));
        CamelContext camel = service.bean(CamelContext.class);
        for (Route route : camel.getRoutes()) {
            if (route.getEndpoint().getEndpointUri().startsWith("direct:")) {
                try {
                    camel.getRouteController().startRoute(route.getId());
                } catch (Exception e) {
                    service.close();
                    throw new IllegalStateException("Cannot start route " + route.getId(), e);
                }
            }
        }
        return service;
    }

    private static Service start(ConfigFile file, Clock clock, Rehearsal rehearsal, Class<?>... extensions) {
        SpringApplication application = new SpringApplication(Parts.class);
        application.addPrimarySources(List.of(extensions));
        StandardEnvironment environment = new StandardEnvironment();
        MutablePropertySources properties = environment.getPropertySources();
        file.springProperties().forEach(properties::addLast);
        // An application.yaml that happens to be in the working folder is somebody else's.
        Map<String, Object> fixed = new HashMap<>(Map.of("spring.config.location", "classpath:/application.yaml"));
        if (rehearsal.scratch() != null) {
            fixed.putAll(Map.of("spring.main.web-application-type", "none", "camel.main.auto-startup", false));
        }
        properties.addFirst(new MapPropertySource("fixed", fixed));
        application.setEnvironment(environment);
        application.addInitializers((GenericApplicationContext context) -> {
            context.registerBean(ConfigFile.class, () -> file);
            context.registerBean(Clock.class, () -> clock);
            context.registerBean(Rehearsal.class, () -> rehearsal);
        });
        try {
            return new Service(application.run());
        } catch (RuntimeException e) {
            throw StartFailure.explain(e);
        }
    }

    public int port() {
        return requireNonNull(((WebServerApplicationContext) context).getWebServer())
                .getPort();
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    @Override
    public void close() {
        context.close();
    }
}
