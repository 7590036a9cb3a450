package dev.waybill.provider.supplier.inbox;

import static java.util.stream.Collectors.joining;

import dev.waybill.outbox.Failure;
import dev.waybill.provider.supplier.inbox.Sightings.Sighting;
import dev.waybill.storage.BadItems;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The folders and files that failed during one look. They fail it only once the rest have been dealt with. */
public final class Setbacks {

    private final List<Failure> failures = new ArrayList<>();
    private final List<Sighting> unreadStock = new ArrayList<>();
    private boolean missedAFolder;

    /** @throws RuntimeException what was thrown, if it is no one item's: the database is out, or the login is refused */
    void add(String what, RuntimeException thrown) {
        if (BadItems.isOutage(thrown) || (thrown instanceof Failure failure && !failure.costsAnAttempt())) {
            throw thrown;
        }
        failures.add(Failure.of(
                thrown instanceof Failure failure ? failure.kind() : Failure.Kind.TRANSIENT,
                what + BadItems.reasonFor(thrown)));
    }

    void addFolder(RuntimeException thrown) {
        add("", thrown);
        missedAFolder = true;
    }

    void addFile(Sighting sighting, RuntimeException thrown) {
        add(sighting.file().name() + ": ", thrown);
        if (sighting.kind() == FileKind.STOCK && sighting.stage() == Sightings.Stage.NEW) {
            unreadStock.add(sighting);
        }
    }

    /** The stock files that have failed since this was last asked. */
    List<Sighting> takeUnreadStock() {
        List<Sighting> taken = List.copyOf(unreadStock);
        unreadStock.clear();
        return taken;
    }

    boolean missedAFolder() {
        return missedAFolder;
    }

    /** All of them as one, which is retried if any of them may pass. */
    Optional<Failure> failure() {
        boolean lasting = failures.stream().allMatch(failure -> failure.kind() == Failure.Kind.REFUSED);
        return failures.isEmpty()
                ? Optional.empty()
                : Optional.of(Failure.of(
                                lasting ? Failure.Kind.REFUSED : Failure.Kind.TRANSIENT,
                                failures.stream().map(Failure::reason).collect(joining("; ")))
                        .withoutRedelivery());
    }
}
