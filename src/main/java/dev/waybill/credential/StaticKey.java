package dev.waybill.credential;

import dev.waybill.config.Secret;
import org.jspecify.annotations.Nullable;

/** A key or personal token that never changes by itself. */
public record StaticKey(@Nullable String header, Secret key) implements Connection {
    public static Connection bearer(Secret key) {
        return new StaticKey(null, key);
    }

    @Override
    public String account() {
        return key.reveal();
    }
}
