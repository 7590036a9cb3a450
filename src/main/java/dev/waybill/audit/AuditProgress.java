package dev.waybill.audit;

import dev.waybill.json.Json;
import dev.waybill.outbox.Attempt;
import dev.waybill.text.Text;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How far one part's audit has got. It is the subject of the audit's work, so a crash repeats one step at most.
 *
 * @param stage counts from 0, and each part has its own stages
 * @param cursor where the stage's next step starts; empty for its first
 * @param checked how many orders have been compared
 * @param followedUp how many of those needed a direct read or some other work
 * @param unchecked what could not be compared, and why
 * @param failedSteps in a row
 */
public record AuditProgress(
        Instant startedAt,
        int stage,
        String cursor,
        int checked,
        int followedUp,
        List<String> unchecked,
        int failedSteps) {

    private static final int MOST_REMARKS = 20;

    static AuditProgress start(Instant now) {
        return new AuditProgress(now.truncatedTo(ChronoUnit.MILLIS), 0, "", 0, 0, List.of(), 0);
    }

    public static AuditProgress of(Attempt attempt) {
        return Json.read(attempt.work().subject(), AuditProgress.class);
    }

    /** @param next null when the stage is over */
    public AuditProgress movedTo(@Nullable String next) {
        return new AuditProgress(
                startedAt,
                next == null ? stage + 1 : stage,
                next == null ? "" : next,
                checked,
                followedUp,
                unchecked,
                failedSteps);
    }

    public AuditProgress plus(int moreChecked, int moreFollowedUp) {
        return new AuditProgress(
                startedAt, stage, cursor, checked + moreChecked, followedUp + moreFollowedUp, unchecked, 0);
    }

    public AuditProgress withUnchecked(List<String> moreUnchecked) {
        List<String> all = Stream.concat(
                        unchecked.stream(), moreUnchecked.stream().map(text -> Text.oneLine(text, 400)))
                .distinct()
                .limit(MOST_REMARKS)
                .toList();
        return new AuditProgress(startedAt, stage, cursor, checked, followedUp, all, failedSteps);
    }

    public AuditProgress afterFailedStep(String whatIsUnchecked) {
        return new AuditProgress(startedAt, stage, cursor, checked, followedUp, unchecked, failedSteps + 1)
                .withUnchecked(List.of(whatIsUnchecked));
    }
}
