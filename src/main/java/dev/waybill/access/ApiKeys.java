package dev.waybill.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.config.Format;
import dev.waybill.config.Secret;
import dev.waybill.config.Section;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

public record ApiKeys(List<ApiKey> keys) {
    /** The request attribute that holds the name of the caller's key. */
    public static final String CALLER = "waybill.caller";

    public record ApiKey(String name, Secret key, Scope scope) {}

    public static ApiKeys read(Section waybill) {
        List<ApiKey> keys = new ArrayList<>();
        for (Section entry : waybill.sections("api-keys")) {
            ApiKey key = new ApiKey(
                    entry.required("name", Format.TEXT),
                    entry.required("key", Format.SECRET),
                    entry.required("scope", Format.oneOf(Scope.class)));
            if (!key.key.reveal().isEmpty() && keys.stream().anyMatch(other -> other.key.equals(key.key))) {
                entry.fault("key", "is the same as an earlier key");
            }
            keys.add(key);
        }
        return new ApiKeys(List.copyOf(keys));
    }

    Optional<ApiKey> find(String presented) {
        byte[] bytes = presented.getBytes(UTF_8);
        return keys.stream()
                .filter(key -> MessageDigest.isEqual(bytes, key.key.reveal().getBytes(UTF_8)))
                .findFirst();
    }
}
