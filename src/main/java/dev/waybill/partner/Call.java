package dev.waybill.partner;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.config.Secret;
import dev.waybill.outbox.Failure;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriUtils;

/**
 * One HTTP request to a partner.
 *
 * @param path follows the partner's URL, query included; any text in it has been through {@link #encode}
 * @param headers all there will be: nothing is inherited from the exchange
 * @param safeToRepeat false for a call that creates something; its failures then say whether anything was sent
 * @param expected error statuses that the route reads for itself
 * @param secrets what it carries that must not come back in an error
 */
public record Call(
        Method method,
        String path,
        Map<String, String> headers,
        @Nullable Object payload,
        boolean safeToRepeat,
        Set<Integer> expected,
        List<Secret> secrets) {
    public enum Method {
        GET,
        POST,
        PUT,
        PATCH,
        DELETE
    }

    public static Call get(String path) {
        return get(path, Map.of());
    }

    public static Call get(String path, Map<String, String> headers) {
        return of(Method.GET, path, headers, null).repeatable();
    }

    public static Call post(String path, Map<String, String> headers, @Nullable Object payload) {
        return of(Method.POST, path, headers, payload);
    }

    /** For a change that sets values, and so is safe to repeat. */
    public static Call put(String path, Object payload) {
        return of(Method.PUT, path, Map.of(), payload).repeatable();
    }

    public static Call of(Method method, String path, Map<String, String> headers, @Nullable Object payload) {
        return new Call(method, path, headers, payload, false, Set.of(), List.of());
    }

    /** Makes text one path segment or one query value. */
    public static String encode(String text) {
        return UriUtils.encode(text, UTF_8);
    }

    public Call repeatable() {
        return new Call(method, path, headers, payload, true, expected, secrets);
    }

    public Call expecting(Integer... statuses) {
        Set<Integer> all = new HashSet<>(expected);
        all.addAll(List.of(statuses));
        return new Call(method, path, headers, payload, safeToRepeat, all, secrets);
    }

    public Call withHeader(String name, String value) {
        Map<String, String> all = new HashMap<>(headers);
        all.put(name, value);
        return new Call(method, path, all, payload, safeToRepeat, expected, secrets);
    }

    public Call withQuery(String name, String value) {
        return new Call(
                method,
                path + (path.contains("?") ? "&" : "?") + name + "=" + encode(value),
                headers,
                payload,
                safeToRepeat,
                expected,
                secrets);
    }

    public Call carrying(List<Secret> more) {
        return new Call(
                method,
                path,
                headers,
                payload,
                safeToRepeat,
                expected,
                Stream.concat(secrets.stream(), more.stream()).toList());
    }

    /** The failure of a call that provably had no effect. */
    public Failure unsent(Failure failure) {
        return safeToRepeat ? failure : failure.withNothingSent();
    }

    /** Some servers quote the request in their complaint. */
    String mask(String text) {
        String masked = text;
        for (Secret secret : secrets) {
            String plain = secret.reveal();
            // Hiding a very short one would garble the text, and so give it away.
            if (plain.length() >= 4) {
                masked = masked.replace(plain, secret.toString())
                        .replace(URLEncoder.encode(plain, UTF_8), secret.toString());
            }
        }
        return masked;
    }

    /** Without the headers and payload, which hold a token and an address. */
    @Override
    public String toString() {
        return method + " " + path.split("\\?", 2)[0];
    }
}
