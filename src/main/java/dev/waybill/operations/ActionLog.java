package dev.waybill.operations;

import dev.waybill.access.ApiKeys;
import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.event.Timeline;
import dev.waybill.outbox.Lane;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Clock;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Puts on the timeline who did what to a partner or the catalogue. Orders and dead letters record their own. */
@Component
public class ActionLog implements HandlerInterceptor, WebMvcConfigurer {
    private final Timeline timeline;
    private final Clock clock;

    ActionLog(Timeline timeline, Clock clock) {
        this.timeline = timeline;
        this.clock = clock;
    }

    public void record(@Nullable Lane partner, String what, String by) {
        timeline.record(Event.notice(EventType.STAFF_ACTED, clock.instant(), null, partner, what + " by " + by));
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this)
                .addPathPatterns(
                        "/api/v1/partners/*/resume",
                        "/api/v1/partners/*/test",
                        "/api/v1/audit",
                        "/api/v1/providers/**",
                        "/api/v1/carriers/**",
                        "/api/v1/stores/*/poll",
                        "/api/v1/*/import");
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception thrown) {
        if (request.getMethod().equals("POST")
                && response.getStatus() / 100 == 2
                && request.getAttribute(ApiKeys.CALLER) instanceof String caller) {
            record(
                    null,
                    "POST " + request.getRequestURI()
                            + (request.getQueryString() == null ? "" : "?" + request.getQueryString()),
                    caller);
        }
    }
}
