package dev.waybill.naming;

import dev.waybill.partner.FormerNames;
import dev.waybill.provider.Providers;
import dev.waybill.store.Stores;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Serves a URL that has a former name as if it had the current one, since partners' webhooks still point there and
 * few of them follow a redirect. It comes before every check of keys and signatures, which apply as ever.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 1)
class FormerUrls extends OncePerRequestFilter {
    private static final Pattern NAMED = Pattern.compile("/(?:api/v1|webhooks)/(store|provider)s/([^/]+)");

    private final Map<String, FormerNames> byKind;

    FormerUrls(Stores stores, Providers providers) {
        byKind = Map.of("store", stores.formerNames(), "provider", providers.formerNames());
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return byKind.values().stream().allMatch(FormerNames.NONE::equals);
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        chain.doFilter(new Renamed(request), response);
    }

    private String current(String kind, String name) {
        return byKind.getOrDefault(kind, FormerNames.NONE).current(name);
    }

    private final class Renamed extends HttpServletRequestWrapper {
        Renamed(HttpServletRequest request) {
            super(request);
        }

        @Override
        public String getRequestURI() {
            return renamePath(super.getRequestURI(), getContextPath().length());
        }

        @Override
        public String getServletPath() {
            return renamePath(super.getServletPath(), 0);
        }

        /** For {@code ?store=} and {@code ?provider=}, as in a search or a bookmark of the console. */
        @Override
        public @Nullable String getParameter(String name) {
            String value = super.getParameter(name);
            return value == null ? null : current(name, value);
        }

        @Override
        public String @Nullable [] getParameterValues(String name) {
            String[] values = super.getParameterValues(name);
            return values == null
                    ? null
                    : Arrays.stream(values).map(value -> current(name, value)).toArray(String[]::new);
        }

        private String renamePath(String path, int start) {
            Matcher named = NAMED.matcher(path).region(start, path.length());
            return named.lookingAt()
                    ? path.substring(0, named.start(2))
                            + current(named.group(1), named.group(2))
                            + path.substring(named.end(2))
                    : path;
        }
    }
}
