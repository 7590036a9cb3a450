package dev.waybill.sandbox;

import java.time.Clock;
import java.time.Instant;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** The bearer tokens that a stand-in has issued, each good for its life and no longer. */
public final class AccessTokens {
    public static final String CLIENT_ID = "sandbox-client";
    /** With characters that a wrong encoding would change. */
    public static final String CLIENT_SECRET = "a+b&c%d-secret";

    private final Clock clock;
    private final Map<String, Instant> expiries = new ConcurrentHashMap<>();

    AccessTokens(Clock clock) {
        this.clock = clock;
    }

    String issue(long seconds) {
        String token = "access-" + UUID.randomUUID();
        expiries.put(token, clock.instant().plusSeconds(seconds));
        return token;
    }

    public boolean accepts(String token) {
        return expiries.getOrDefault(token, Instant.MIN).isAfter(clock.instant());
    }

    public void revokeAll() {
        expiries.clear();
    }
}
