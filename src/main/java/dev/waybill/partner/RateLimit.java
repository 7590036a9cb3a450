package dev.waybill.partner;

import dev.waybill.config.Format;
import dev.waybill.json.Worded;
import dev.waybill.outbox.Attempt;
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
 * At most so many calls to an account in any window, across restarts and nodes.
 *
 * <p>A call holds one of the account's slots until a window after it <em>ends</em>. The partner counts it at some
 * moment before that, so no delay on the wire can squeeze an extra call into the partner's window.
 */
public final class RateLimit {
    public enum Window implements Worded {
        MINUTE,
        DAY;

        Duration length() {
            return this == MINUTE ? Duration.ofMinutes(1) : Duration.ofDays(1);
        }
    }

    /**
     * @param calls 0 for no limit
     * @param shared orders or checkouts draw on it too, so work that yields leaves them a fifth
     * @param even the calls go one at a time, spread over the window
     */
    public record Quota(int calls, Window window, boolean shared, boolean even) {
        public Quota(int calls, Window window) {
            this(calls, window, true, false);
        }

        /** How long a slot stays taken after its call. */
        public Duration rest() {
            return even && calls > 0 ? window.length().dividedBy(calls) : window.length();
        }

        int slots(boolean yields) {
            if (even) {
                return 1;
            }
            return yields && shared ? calls - calls / 5 : calls;
        }
    }

    public static final Format<Integer> CALLS = Format.number(0, Integer.MAX_VALUE);

    /** What is left of this minute's calls. */
    public record Budget(int left, int of) {}

    private record Slot(int number, Instant freeAt) {}

    /** A slot taken for a call that has yet to be made. */
    private record Booking(RateLimit limit, int slot) {}

    private static final String BOOKING = "waybillBooking";

    private final String account;
    private final Quota quota;
    private final Duration longestCall;
    private final Database database;
    private final Clock clock;

    RateLimit(String account, Quota quota, Duration longestCall, Database database, Clock clock) {
        this.account = account;
        this.quota = quota;
        this.longestCall = longestCall;
        this.database = database;
        this.clock = clock;
    }

    /**
     * Work that {@link Attempt#YIELDS yields} leaves a fifth of the budget for orders and checkouts, and pauses only
     * its own task. A call that this limit stops gives back the slot that it has just taken from another, such as the day's.
     *
     * @throws Failure when the budget is spent
     */
    public void takeSlot(@Body Call call, Exchange exchange) {
        boolean yields = exchange.getVariable(Attempt.YIELDS) != null;
        if (quota.calls == 0) {
            return;
        }
        try {
            int slot = database.writeAndGet(() -> take(call, yields));
            exchange.setProperty(account, slot);
            exchange.setProperty(BOOKING, new Booking(this, slot));
        } catch (Failure spent) {
            if (exchange.removeProperty(BOOKING) instanceof Booking other && !other.limit.equals(this)) {
                database.write(() -> other.limit.hold(other.slot, clock.instant()));
            }
            throw spent;
        }
    }

    /** Without it, the slot is held as if the call had taken as long as it can. */
    public void endCall(Exchange exchange) {
        exchange.removeProperty(BOOKING);
        if (exchange.removeProperty(account) instanceof Integer slot) {
            database.write(() -> hold(slot, clock.instant().plus(quota.rest()).plusMillis(1)));
        }
    }

    /** Empty if there is no limit. */
    Optional<Budget> budget() {
        return quota.calls == 0
                ? Optional.empty()
                : Optional.of(new Budget(
                        Math.max(
                                0,
                                quota.calls
                                        - database.sql(
                                                        "SELECT count(*) FROM rate_slots WHERE account = ? AND free_at > ?",
                                                        account,
                                                        clock.millis())
                                                .query(Integer.class)
                                                .single()),
                        quota.calls));
    }

    private int take(Call call, boolean yields) {
        int usable = quota.slots(yields);
        database.lock("rate " + account);
        Instant now = clock.instant();
        Duration window = quota.rest();
        Optional<Slot> soonest = database.sql(
                        "SELECT slot, free_at FROM rate_slots WHERE account = ? AND slot < ? ORDER BY free_at LIMIT 1",
                        account,
                        usable)
                .query((row, n) -> new Slot(row.getInt("slot"), Columns.instant(row, "free_at")))
                .optional();
        int slot = soonest.filter(free -> !free.freeAt.isAfter(now))
                .map(Slot::number)
                .orElseGet(this::firstUnused);
        if (slot >= usable) {
            Duration wait = Collections.min(List.of(Duration.between(now, soonest.orElseThrow().freeAt), window));
            String reason = "Keeping to " + quota.calls + " requests a " + quota.window.word();
            throw call.unsent(yields ? Failure.yielded(reason, wait) : Failure.throttled(reason, wait));
        }
        hold(slot, now.plus(longestCall).plus(window));
        return slot;
    }

    private int firstUnused() {
        return database.sql("SELECT coalesce(max(slot) + 1, 0) FROM rate_slots WHERE account = ?", account)
                .query(Integer.class)
                .single();
    }

    private void hold(int slot, Instant until) {
        database.sql("""
                INSERT INTO rate_slots (account, slot, free_at) VALUES (?, ?, ?)
                ON CONFLICT (account, slot) DO UPDATE SET free_at = excluded.free_at""", account, slot, until.toEpochMilli()).run();
    }
}
