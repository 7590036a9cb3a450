package dev.waybill.outbox;

import dev.waybill.storage.Database;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.stereotype.Component;

/** Claims work for this node and keeps the claims alive. A node that stops renewing loses them to another. */
@Component
class Leases {
    private final Database database;
    private final WorkTable table;
    private final OutboxSettings settings;
    private final Clock clock;
    private final Set<Attempt> held = ConcurrentHashMap.newKeySet();

    Leases(Database database, WorkTable table, OutboxSettings settings, Clock clock) {
        this.database = database;
        this.table = table;
        this.settings = settings;
        this.clock = clock;
    }

    /** Those that another node has claimed meanwhile are left out. */
    List<Attempt> claim(Lane lane, List<Long> ready) {
        Instant now = clock.instant();
        if (ready.isEmpty()) {
            return List.of();
        }
        List<Attempt> claimed = database.writeAndGet(
                () -> table.claim(lane, ready, now, clock.instant().plus(settings.lease())));
        held.addAll(claimed);
        return claimed;
    }

    /** If the attempt recorded no outcome, its lease runs out and the work is claimed again. */
    void letGo(Attempt attempt) {
        held.remove(attempt);
    }

    void renew() {
        for (Attempt attempt : held) {
            database.write(() -> table.extendLease(attempt, clock.instant().plus(settings.lease())));
        }
    }

    /** Whatever this node held before it started, it is no longer running. */
    void releaseFromLastRun() {
        database.write(() -> table.releaseOwnLeases(clock.instant()));
    }
}
