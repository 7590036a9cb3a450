package dev.waybill.outbox;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * @param delays the first attempt is followed by one retry after each
 * @param lease how long after a node's last sign of life its work is taken over
 * @param tick the longest a lane goes without looking for work that another node left
 */
public record OutboxSettings(List<Duration> delays, Duration lease, Duration tick) {
    private static final List<Duration> DEFAULT_DELAYS =
            Stream.of(5, 15, 30, 60, 120).map(Duration::ofMinutes).toList();
    private static final Duration LONGEST_PROBE_INTERVAL = Duration.ofMinutes(5);

    public static OutboxSettings read(Section waybill) {
        Section retry = waybill.section("retry");
        Section outbox = waybill.section("outbox");
        return new OutboxSettings(
                retry.has("delays") ? retry.list("delays", Format.DURATION) : DEFAULT_DELAYS,
                outbox.optional("lease", Format.DURATION, Duration.ofSeconds(60)),
                outbox.optional("tick", Format.DURATION, Duration.ofSeconds(1)));
    }

    Optional<Duration> delayAfter(int failedAttempts) {
        if (failedAttempts > delays.size()) {
            return Optional.empty();
        }
        return Optional.of(spread(delays.get(failedAttempts - 1)));
    }

    /** Up to a tenth is added, so that work which failed together does not come back together. */
    static Duration spread(Duration delay) {
        return delay.plusMillis(ThreadLocalRandom.current().nextLong(delay.toMillis() / 10 + 1));
    }

    /** As patient as the first retry: servers lock out an account that tries a bad password too often. */
    Duration probeInterval() {
        return delays.isEmpty()
                ? LONGEST_PROBE_INTERVAL
                : Collections.min(List.of(delays.get(0), LONGEST_PROBE_INTERVAL));
    }
}
