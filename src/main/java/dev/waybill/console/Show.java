package dev.waybill.console;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.json.Json;
import dev.waybill.json.Worded;
import dev.waybill.order.Units;
import dev.waybill.outbox.DeadLetter;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/** How pages write times, statuses and bodies. Times are in UTC. */
public record Show(Instant now) {
    public record Place(int units, String name, String tone) {}

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("d MMM, HH:mm:ss", Locale.ENGLISH).withZone(ZoneOffset.UTC);
    private static final Map<String, String> TASKS = Map.ofEntries(
            Map.entry("submit", "Could not be sent to %s"),
            Map.entry("cancel", "Could not be cancelled at %s"),
            Map.entry("change-in-place", "Could not be released at %s"),
            Map.entry("discrepancy", "What %s holds differs from the order"),
            Map.entry("route", "No provider can take a line"),
            Map.entry("swap", "New units may replace ones that are already out"),
            Map.entry("unclear-refund", "Which units were refunded?"),
            Map.entry("waived-but-sent", "Units that need not ship are going all the same"),
            Map.entry("screen", "Hooks could not run"),
            Map.entry("publish", "%s could not be told"),
            Map.entry("read", "Could not be taken from %s"),
            Map.entry("reread", "Could not be read again from %s"),
            Map.entry("look-up", "Could not be looked up at %s"),
            Map.entry("missing-at-provider", "%s no longer shows the order"),
            Map.entry("live-at-provider", "Cancelled here, but going ahead at %s"),
            Map.entry("unreadable-at-provider", "News from %s cannot be taken"),
            Map.entry("stalled", "Not moving at %s"),
            Map.entry("missing-in-store", "%s no longer shows the order"),
            Map.entry("unrecorded-parcel", "%s no longer has a parcel"),
            Map.entry("shipped-twice", "Shipped, and also fulfilled by someone else in %s"),
            Map.entry("unpaid", "Still not paid in full in %s"),
            Map.entry("held", "Paid, and held for too long"),
            Map.entry("stranded", "Nothing will move the order on"),
            Map.entry("stopped-route", "Work is waiting for a stopped route"),
            Map.entry("booking", "Its place in a batch could not be recorded"),
            Map.entry("batch", "A batch could not be sent to %s"),
            Map.entry("refund", "%s has not made a refund"));

    public String time(Instant at) {
        return TIME.format(at);
    }

    public String ago(@Nullable Instant at) {
        if (at == null) {
            return "–";
        }
        long seconds = Duration.between(at, now).abs().toSeconds();
        String span = seconds < 90
                ? seconds + " s"
                : seconds < 5400
                        ? Math.round(seconds / 60.0) + " min"
                        : seconds < 172_800 ? Math.round(seconds / 3600.0) + " h" : seconds / 86_400 + " days";
        return seconds < 5 ? "just now" : at.isAfter(now) ? "in " + span : span + " ago";
    }

    public String words(Object name) {
        return (name instanceof Worded worded ? worded.word() : name.toString()).replaceAll("[._]", " ");
    }

    /** The colour of a status or an event. */
    public String tone(Object name) {
        String words = words(name);
        return words.matches(
                        ".*(failed|exception$|blocked|opened|refused|returned|stalled|stuck|overdue|never|needs).*")
                ? "bad"
                : words.matches(".*(waiting|held|cancelling|retrying|throttled|paused|stopped).*")
                        ? "warn"
                        : words.matches("ok|done|started|connected|.*(delivered|(?<!partially )shipped)")
                                ? "good"
                                : words.matches(".*(submitted|transit|delivery|pickup|partially).*") ? "busy" : "plain";
    }

    public String headline(DeadLetter letter) {
        String partner = requireNonNullElse(letter.partner(), "Waybill");
        return TASKS.getOrDefault(letter.kind(), "%s: " + letter.kind().replace('-', ' ') + " failed")
                .formatted(partner);
    }

    public boolean isAboutUnits(DeadLetter letter) {
        return DeadLetter.ABOUT_UNITS.contains(letter.kind());
    }

    /** The places that hold any of a line's units. */
    public List<Place> places(Units units) {
        return Stream.of(
                        new Place(units.unplaced(), "unplaced", "bad"),
                        new Place(units.waiting(), "waiting", "warn"),
                        new Place(units.atProvider(), "at provider", ""),
                        new Place(units.shipped(), "shipped", "good"),
                        new Place(units.elsewhere(), "elsewhere", ""),
                        new Place(units.returned(), "returned", ""),
                        new Place(units.cancelled(), "cancelled", ""))
                .filter(place -> place.units > 0)
                .toList();
    }

    public String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    public String body(String text) {
        try {
            return text.isBlank() ? text : Json.MAPPER.readTree(text).toPrettyString();
        } catch (JacksonException notJson) {
            return text;
        }
    }
}
