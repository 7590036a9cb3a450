package dev.waybill.access;

import dev.waybill.json.Worded;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Set;
import org.springframework.web.method.HandlerMethod;

/** Each scope includes those before it. */
public enum Scope implements Worded {
    READ,
    WRITE,
    ADMIN;

    public boolean includes(Scope other) {
        return compareTo(other) >= 0;
    }

    public static Scope neededFor(HttpServletRequest request, Object handler) {
        Needs needs = handler instanceof HandlerMethod method ? method.getMethodAnnotation(Needs.class) : null;
        if (needs != null) {
            return needs.value();
        }
        return Set.of("GET", "HEAD").contains(request.getMethod()) ? READ : WRITE;
    }
}
