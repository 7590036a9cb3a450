package dev.waybill.partner;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP request to a partner.
 *
 * @param path follows the partner's URL, query included; made from Waybill's and the partner's ids only
 * @param headers all there will be: nothing is inherited from the exchange
 * @param safeToRepeat false for a call that creates something; its failures then say whether anything was sent
 * @param expected error statuses that the route reads for itself
 */
public record Call(
        Method method,
        String path,
        Map<String, String> headers,
        @Nullable Object payload,
        boolean safeToRepeat,
        Set<Integer> expected) {
    public enum Method {
        GET,
        POST
    }

    public static Call get(String path, Map<String, String> headers) {
        return new Call(Method.GET, path, headers, null, true, Set.of());
    }

    public static Call post(String path, Map<String, String> headers, @Nullable Object payload) {
        return new Call(Method.POST, path, headers, payload, false, Set.of());
    }

    public Call repeatable() {
        return new Call(method, path, headers, payload, true, expected);
    }

    public Call expecting(Integer... statuses) {
        return new Call(method, path, headers, payload, safeToRepeat, Set.of(statuses));
    }

    /** Without the headers and payload, which hold a token and an address. */
    @Override
    public String toString() {
        return method + " " + path.split("\\?", 2)[0];
    }
}
