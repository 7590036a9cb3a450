package dev.waybill.partner;

import dev.waybill.outbox.Failure;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.camel.Body;
import org.apache.camel.Exchange;

/**
 * At most so many calls to an account in any 60 seconds, across restarts and nodes.
 *
 * <p>A call holds one of the account's slots until 60 seconds after it <em>ends</em>. The partner counts it at some
 * moment before that, so no delay on the wire can squeeze an extra call into the partner's window.
 */
public final class RateLimit {
    private static final Duration WINDOW = Duration.ofSeconds(60);
    private static final String SLOT = "waybillRateSlot";

    private record Slot(int number, Instant freeAt) {}

    private final String account;
    private final int perMinute;
    private final Duration longestCall;
    private final Database database;
    private final Clock clock;

    /** @param perMinute 0 for no limit */
    RateLimit(String account, int perMinute, Duration longestCall, Database database, Clock clock) {
        this.account = account;
        this.perMinute = perMinute;
        this.longestCall = longestCall;
        this.database = database;
        this.clock = clock;
    }

    /** @throws Failure throttled, when the minute's budget is spent */
    public void takeSlot(@Body Call call, Exchange exchange) {
        if (perMinute > 0) {
            exchange.setProperty(SLOT, database.writeAndGet(() -> take(call)));
        }
    }

    public void endCall(Exchange exchange) {
        if (exchange.removeProperty(SLOT) instanceof Integer slot) {
            database.write(() -> hold(slot, clock.instant().plus(WINDOW).plusMillis(1)));
        }
    }

    private int take(Call call) {
        database.lock("rate " + account);
        Instant now = clock.instant();
        Optional<Slot> soonest = database.sql(
                        "SELECT slot, free_at FROM rate_slots WHERE account = ? AND slot < ? ORDER BY free_at LIMIT 1",
                        account,
                        perMinute)
                .query((row, n) -> new Slot(row.getInt("slot"), Columns.instant(row, "free_at")))
                .optional();
        int slot = soonest.filter(free -> !free.freeAt.isAfter(now))
                .map(Slot::number)
                .orElseGet(this::firstUnused);
        if (slot >= perMinute) {
            Duration wait = Duration.between(now, soonest.orElseThrow().freeAt);
            throw HttpLink.unsent(
                    call,
                    Failure.throttled(
                            "Keeping to " + perMinute + " requests a minute", Collections.min(List.of(wait, WINDOW))));
        }
        hold(slot, now.plus(longestCall).plus(WINDOW));
        return slot;
    }

    private int firstUnused() {
        return database.sql("SELECT coalesce(max(slot) + 1, 0) FROM rate_slots WHERE account = ?")
                .param(account)
                .query(Integer.class)
                .single();
    }

    private void hold(int slot, Instant until) {
        database.sql("""
                        INSERT INTO rate_slots (account, slot, free_at) VALUES (?, ?, ?)
                        ON CONFLICT (account, slot) DO UPDATE SET free_at = excluded.free_at""", account, slot, until.toEpochMilli()).update();
    }
}
