package dev.waybill.carrier;

import static java.util.stream.Collectors.joining;

import dev.waybill.text.Text;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Gathers one reply's scans and puts them in order. */
public final class Scans {
    /** @param offset null where the carrier gave none */
    public record Stamp(LocalDateTime local, @Nullable ZoneOffset offset) {
        /** ISO 8601, with or without an offset or a time of day. */
        public static Optional<Stamp> parse(String text) {
            try {
                TemporalAccessor time =
                        DateTimeFormatter.ISO_DATE_TIME.parse(text.length() == 10 ? text + "T00:00" : text);
                return Optional.of(new Stamp(LocalDateTime.from(time), time.query(TemporalQueries.offset())));
            } catch (DateTimeParseException e) {
                return Optional.empty();
            }
        }

        public LocalDate day() {
            return local.toLocalDate();
        }
    }

    private record Entry(
            String code,
            String description,
            String place,
            Stamp stamp,
            Meaning meaning,
            @Nullable String id) {}

    private final List<Entry> oldestFirst = new ArrayList<>();

    /** Add them newest first, as carriers list them: that order settles a tie. */
    public void add(String code, String description, Stream<JsonNode> place, Stamp stamp, Meaning meaning) {
        add(code, description, place, stamp, meaning, null);
    }

    /** For a carrier that gives each scan an id. */
    public void add(
            String code,
            String description,
            Stream<JsonNode> place,
            Stamp stamp,
            Meaning meaning,
            @Nullable String id) {
        String where = place.map(part -> part.asString("").strip())
                .filter(part -> !part.isEmpty())
                .distinct()
                .collect(joining(", "));
        oldestFirst.add(
                0,
                new Entry(
                        Text.oneLine(code, 40),
                        Text.oneLine(description, 300),
                        Text.oneLine(where, 200),
                        stamp,
                        meaning,
                        id));
    }

    public List<Scan> inOrder() {
        return oldestFirst.stream()
                .map(entry -> new Scan(
                        entry.code,
                        entry.description,
                        entry.place,
                        entry.stamp.local,
                        entry.stamp.local.toInstant(offsetOf(entry.stamp)),
                        entry.meaning.status(),
                        entry.meaning.late(),
                        entry.id))
                .sorted(Comparator.comparing(Scan::at))
                .toList();
    }

    /** A scan with no offset takes that of the one nearest to it in time, which was most likely made nearby. */
    private ZoneOffset offsetOf(Stamp stamp) {
        return Stream.concat(Stream.of(stamp), oldestFirst.stream().map(Entry::stamp))
                .filter(other -> other.offset != null)
                .min(Comparator.comparing(
                        other -> Duration.between(other.local, stamp.local).abs()))
                .map(Stamp::offset)
                .orElse(ZoneOffset.UTC);
    }
}
