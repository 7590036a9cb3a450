package dev.waybill.carrier;

import dev.waybill.json.Json;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * A walk over the parcels that are due. It is the subject of each of its pieces of work.
 *
 * @param startedAt parcels that are asked about alone belong to it if they were due by then, so that it has an end
 * @param dueBy the same for all the others
 * @param passedOver parcels that could not even be postponed, and would otherwise stay first in line
 */
record Round(Instant startedAt, Instant dueBy, List<Long> passedOver) {

    static Round from(Instant start) {
        return new Round(start, start, List.of());
    }

    static Round parse(String subject) {
        return subject.startsWith("{") ? Json.read(subject, Round.class) : from(Instant.parse(subject));
    }

    String subject() {
        return equals(from(startedAt)) ? startedAt.toString() : Json.write(this);
    }

    Round extendedTo(Instant now) {
        return new Round(startedAt, now, passedOver);
    }

    Round without(List<Long> parcels) {
        return new Round(
                startedAt,
                dueBy,
                Stream.concat(passedOver.stream(), parcels.stream()).toList());
    }
}
