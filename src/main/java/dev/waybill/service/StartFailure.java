package dev.waybill.service;

import dev.waybill.config.ConfigurationException;
import org.apache.camel.FailedToCreateRouteException;
import org.flywaydb.core.api.FlywayException;
import org.springframework.boot.web.server.PortInUseException;
import org.springframework.core.NestedExceptionUtils;

/** Digs the fault that a person can fix out of Spring's wrapping. */
final class StartFailure {
    private StartFailure() {}

    static RuntimeException explain(RuntimeException thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            if (cause instanceof ConfigurationException fault) {
                return fault;
            } else if (cause instanceof PortInUseException taken) {
                return new ConfigurationException("server.port: " + taken.getPort() + " is in use");
            } else if (cause instanceof FailedToCreateRouteException route) {
                return new ConfigurationException("Route " + route.getRouteId() + ": "
                        + NestedExceptionUtils.getMostSpecificCause(route).getMessage());
            } else if (cause instanceof FlywayException schema) {
                return new ConfigurationException("The database cannot be migrated: " + schema.getMessage());
            }
        }
        return thrown;
    }
}
