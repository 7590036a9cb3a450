package dev.waybill.outbox;

import com.fasterxml.jackson.annotation.JsonValue;
import org.jspecify.annotations.Nullable;

/** One partner's queue, with workers of its own. It is named after its settings: {@code providers.acme}. */
public record Lane(@JsonValue String name) {
    public static Lane of(String group, String partner) {
        return new Lane(group + "." + partner);
    }

    /** Null for Waybill's own lanes. */
    public @Nullable String partner() {
        int dot = name.indexOf('.');
        return dot < 0 ? null : name.substring(dot + 1);
    }

    @Override
    public String toString() {
        return name;
    }
}
