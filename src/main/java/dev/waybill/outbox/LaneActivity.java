package dev.waybill.outbox;

import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Counts attempts by their outcome, and notes each lane's last success to within a few seconds. */
@Component
class LaneActivity {
    private static final Duration PRECISION = Duration.ofSeconds(5);

    private final MeterRegistry meters;
    private final Database database;
    private final Clock clock;
    private final Map<Lane, Instant> noted = new ConcurrentHashMap<>();

    LaneActivity(MeterRegistry meters, Database database, Clock clock) {
        this.meters = meters;
        this.database = database;
        this.clock = clock;
    }

    void record(Lane lane, @Nullable Failure failure) {
        meters.counter(
                        "waybill.attempts",
                        "partner",
                        lane.name(),
                        "outcome",
                        failure == null ? "done" : failure.kind().word())
                .increment();
        Instant now = clock.instant();
        if (failure == null
                && noted.getOrDefault(lane, Instant.EPOCH).plus(PRECISION).isBefore(now)) {
            noted.put(lane, now);
            database.write(() -> database.sql(
                            "INSERT INTO lane_successes (lane, at) VALUES (?, ?) ON CONFLICT (lane) DO UPDATE SET at = excluded.at",
                            lane.name(),
                            now.toEpochMilli())
                    .run());
        }
    }

    Optional<Instant> lastSuccess(Lane lane) {
        return database.sql("SELECT at FROM lane_successes WHERE lane = ?", lane.name())
                .query((row, n) -> Columns.instant(row, "at"))
                .optional();
    }
}
