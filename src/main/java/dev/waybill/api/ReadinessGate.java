package dev.waybill.api;

import dev.waybill.json.Json;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.availability.ApplicationAvailability;
import org.springframework.boot.availability.ReadinessState;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Tomcat listens before the routes are up and after they are down. In those times this answers 503. It goes by the
 * same state as the readiness probe, so the two cannot disagree.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
class ReadinessGate extends OncePerRequestFilter {
    private record Problem(String title, int status, String detail, String instance) {}

    private static final String RETRY_AFTER_SECONDS = "5";

    private final ApplicationAvailability availability;
    private final List<String> monitoringPaths;
    private final Duration grace;

    /** Each request that was let in holds the read lock. */
    private final ReadWriteLock running = new ReentrantReadWriteLock();

    ReadinessGate(
            ApplicationAvailability availability,
            @Value("${management.endpoints.web.base-path:/actuator}") String actuator,
            @Value("${spring.lifecycle.timeout-per-shutdown-phase}") Duration grace) {
        this.availability = availability;
        this.grace = grace;
        String base = actuator.replaceAll("/$", "");
        monitoringPaths = List.of(base + "/health", base + "/prometheus", "/livez", "/readyz");
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return monitoringPaths.stream().anyMatch(request.getServletPath()::startsWith);
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Lock admission = running.readLock();
        // Locked before the state is read, so that shutdown either waits for this request or has it refused.
        if (admission.tryLock()) {
            try {
                if (availability.getReadinessState() == ReadinessState.ACCEPTING_TRAFFIC) {
                    chain.doFilter(request, response);
                    return;
                }
            } finally {
                admission.unlock();
            }
        }
        refuse(request, response);
    }

    /** Spring has withdrawn readiness by now. The routes stop next, and requests that were let in still need them. */
    @EventListener(ContextClosedEvent.class)
    @Order(Ordered.HIGHEST_PRECEDENCE + 1)
    void awaitRunningRequests() throws InterruptedException {
        if (running.writeLock().tryLock(grace.toMillis(), TimeUnit.MILLISECONDS)) {
            running.writeLock().unlock();
        }
    }

    static void askToRetry(HttpServletResponse response) {
        response.setHeader(HttpHeaders.RETRY_AFTER, RETRY_AFTER_SECONDS);
    }

    private static void refuse(HttpServletRequest request, HttpServletResponse response) throws IOException {
        HttpStatus status = HttpStatus.SERVICE_UNAVAILABLE;
        response.setStatus(status.value());
        askToRetry(response);
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.getOutputStream()
                .write(Json.MAPPER.writeValueAsBytes(new Problem(
                        status.getReasonPhrase(),
                        status.value(),
                        "Waybill is starting or stopping, and did not act on the request. Send it again.",
                        request.getRequestURI())));
    }
}
