package dev.waybill.catalog.mapping;

import static java.util.Objects.requireNonNull;

import dev.waybill.access.ApiKeys;
import dev.waybill.catalog.CatalogSettings;
import dev.waybill.json.Worded;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Keeps each API key to so many calls of each sort in any minute, on this node. */
@Component
class KeyLimits implements HandlerInterceptor, WebMvcConfigurer {
    private static final Duration WINDOW = Duration.ofMinutes(1);

    private enum Sort implements Worded {
        READ,
        WRITE,
        BULK
    }

    private record Budget(Object caller, Sort sort) {}

    private final CatalogSettings.Limits limits;
    private final Clock clock;
    private final Map<Budget, Deque<Instant>> calls = new HashMap<>();

    KeyLimits(CatalogSettings settings, Clock clock) {
        limits = settings.perMinute();
        this.clock = clock;
    }

    /** After the guard that finds out whose key it is. */
    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this)
                .order(1)
                .addPathPatterns("/api/v1/mappings/**", "/api/v1/bundles/**", "/api/v1/webhooks/**");
    }

    @Override
    public synchronized boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        Sort sort = handler instanceof HandlerMethod method && method.getBeanType() == BulkApi.class
                ? Sort.BULK
                : request.getMethod().equals("GET") ? Sort.READ : Sort.WRITE;
        int limit = switch (sort) {
            case READ -> limits.read();
            case WRITE -> limits.write();
            case BULK -> limits.bulk();
        };
        if (limit == 0) {
            return true;
        }
        Instant now = clock.instant();
        Deque<Instant> freeAt = calls.computeIfAbsent(
                new Budget(requireNonNull(request.getAttribute(ApiKeys.CALLER)), sort), any -> new ArrayDeque<>());
        while (!freeAt.isEmpty() && !freeAt.getFirst().isAfter(now)) {
            freeAt.removeFirst();
        }
        if (freeAt.size() >= limit) {
            long seconds =
                    Duration.between(now, freeAt.getFirst()).plusMillis(999).toSeconds();
            response.setHeader("Retry-After", Long.toString(Math.max(1, seconds)));
            throw MappingError.Code.RATE_LIMITED.of(
                    "A key may make %d %s calls a minute".formatted(limit, sort.word()),
                    Map.of("limit", limit, "retry_after", seconds));
        }
        freeAt.addLast(now.plus(WINDOW));
        return true;
    }
}
