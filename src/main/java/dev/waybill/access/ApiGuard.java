package dev.waybill.access;

import dev.waybill.api.ApiException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Guards everything under /api. It matches paths as the controllers do, so no spelling of a path slips past. */
@Component
class ApiGuard implements HandlerInterceptor, WebMvcConfigurer {
    private static final String BEARER = "Bearer ";

    private final ApiKeys keys;

    ApiGuard(ApiKeys keys) {
        this.keys = keys;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/api/**");
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        ApiKeys.ApiKey key = Optional.ofNullable(request.getHeader(HttpHeaders.AUTHORIZATION))
                .filter(header -> header.regionMatches(true, 0, BEARER, 0, BEARER.length()))
                .flatMap(header -> keys.find(header.substring(BEARER.length()).strip()))
                .orElseThrow(() -> {
                    response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
                    return new ApiException(
                            HttpStatus.UNAUTHORIZED, "Send a valid API key as 'Authorization: Bearer <key>'.");
                });
        Scope needed = Scope.neededFor(request, handler);
        if (!key.scope().includes(needed)) {
            throw new ApiException(
                    HttpStatus.FORBIDDEN,
                    "This call needs the %s scope; the key has %s."
                            .formatted(needed.word(), key.scope().word()));
        }
        // Spring drops ";..." from a path segment, which would make one order of "a;1" and "a;2".
        if (request.getRequestURI().contains(";")) {
            throw new ApiException(HttpStatus.BAD_REQUEST, "A semicolon in a path must be percent-encoded.");
        }
        request.setAttribute(ApiKeys.CALLER, key.name());
        return true;
    }
}
