package dev.waybill.partner;

import dev.waybill.text.Text;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a sync has done so far. It is carried from each step to the next, and ends in the partner's log.
 *
 * @param errors the first hundred
 */
public record SyncResult(int done, int unchanged, int failed, List<String> errors) {
    public static final SyncResult NONE = new SyncResult(0, 0, 0, List.of());

    public SyncResult plus(int moreDone, int moreUnchanged, List<String> moreErrors) {
        return new SyncResult(
                done + moreDone,
                unchanged + moreUnchanged,
                failed + moreErrors.size(),
                Stream.concat(errors.stream(), moreErrors.stream().map(error -> Text.oneLine(error, 400)))
                        .limit(100)
                        .toList());
    }

    public SyncResult and(SyncResult more) {
        return new SyncResult(
                done + more.done, unchanged + more.unchanged, failed + more.failed, plus(0, 0, more.errors).errors);
    }

    public String describe() {
        return "%d changed, %d unchanged, %d failed".formatted(done, unchanged, failed);
    }
}
