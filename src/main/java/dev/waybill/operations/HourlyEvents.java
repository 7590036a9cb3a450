package dev.waybill.operations;

import dev.waybill.event.Event;
import dev.waybill.event.EventType;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/**
 * How many orders and parcels passed each stage in each hour. Counts are gathered in memory and written every few
 * seconds, so that a chart costs orders nothing; a crash loses those seconds from the chart alone.
 */
@Component
public class HourlyEvents implements AutoCloseable {
    public record Hour(Instant start, long received, long submitted, long shipped, long delivered) {}

    private record Key(Instant hour, EventType type) {}

    private static final Logger log = LoggerFactory.getLogger(HourlyEvents.class);
    private static final List<EventType> STAGES = List.of(
            EventType.ORDER_RECEIVED,
            EventType.FULFILMENT_SUBMITTED,
            EventType.SHIPMENT_SHIPPED,
            EventType.SHIPMENT_DELIVERED);

    private final Database database;
    private final Clock clock;
    private final Map<Key, Long> unwritten = new ConcurrentHashMap<>();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();

    @SuppressWarnings("FutureReturnValueIgnored") // The task catches its own failures and ends with its executor.
    HourlyEvents(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
        timer.scheduleWithFixedDelay(this::write, 5, 5, TimeUnit.SECONDS);
    }

    @EventListener
    void on(Event event) {
        if (STAGES.contains(event.type())) {
            database.afterCommit(() ->
                    unwritten.merge(new Key(event.at().truncatedTo(ChronoUnit.HOURS), event.type()), 1L, Long::sum));
        }
    }

    /** Twenty-four hours, ending with this one. */
    public List<Hour> lastDay() {
        write();
        Instant first = clock.instant().truncatedTo(ChronoUnit.HOURS).minus(Duration.ofHours(23));
        Map<Key, Long> counts = new HashMap<>();
        database.sql("SELECT * FROM hourly_events WHERE hour >= ?", first.toEpochMilli())
                .query(row -> {
                    counts.put(
                            new Key(Columns.instant(row, "hour"), EventType.valueOf(row.getString("type"))),
                            row.getLong("events"));
                });
        return Stream.iterate(first, hour -> hour.plus(Duration.ofHours(1)))
                .limit(24)
                .map(hour -> {
                    long[] each = STAGES.stream()
                            .mapToLong(type -> counts.getOrDefault(new Key(hour, type), 0L))
                            .toArray();
                    return new Hour(hour, each[0], each[1], each[2], each[3]);
                })
                .toList();
    }

    private synchronized void write() {
        try {
            Map.copyOf(unwritten).forEach((key, count) -> {
                database.write(() -> database.sql(
                                "INSERT INTO hourly_events (hour, type, events) VALUES (?, ?, ?) ON CONFLICT (hour, type) DO UPDATE SET events = hourly_events.events + excluded.events",
                                key.hour.toEpochMilli(),
                                key.type.name(),
                                count)
                        .run());
                unwritten.computeIfPresent(key, (same, now) -> now.equals(count) ? null : now - count);
            });
        } catch (RuntimeException e) {
            log.warn("Cannot write the hourly counts: {}", e.getMessage());
        }
    }

    @Override
    public void close() {
        timer.shutdown();
        write();
    }
}
