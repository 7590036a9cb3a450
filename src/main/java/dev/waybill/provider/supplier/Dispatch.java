package dev.waybill.provider.supplier;

import dev.waybill.label.Label;
import dev.waybill.outbox.Failure;
import java.util.Optional;

/**
 * One attempt at getting a file to a supplier: an order, a batch or a cancellation. Routes find it in the {@code
 * dispatch} variable. It keeps to the rules of a {@link Submission}.
 */
public abstract class Dispatch {
    static final String VARIABLE = "dispatch";

    /** Starts a note that holds what a person has been asked. */
    static final String ASKED = "asked:";

    /** Starts a note that holds the provider reference of a file whose work has yet to end. */
    static final String DELIVERED = "delivered:";

    final Outlet outlet;

    Dispatch(Outlet outlet) {
        this.outlet = outlet;
    }

    public boolean isMail() {
        return outlet instanceof Outlet.Addressees;
    }

    public boolean usesDoneFile() {
        return outlet instanceof DropZone zone && zone.doneSuffix != null;
    }

    public boolean uploadsDirectly() {
        return outlet instanceof DropZone zone && zone.direct;
    }

    public boolean inDoubt() {
        return note().isPresent();
    }

    DropZone zone() {
        return (DropZone) outlet;
    }

    /** False when it was called off while in doubt: find out, but do not send. */
    boolean wanted() {
        return true;
    }

    abstract String reference();

    abstract OrderFile file();

    /** Whether another file of this name has gone to the same folder, or set out before this one. */
    abstract boolean sharesItsName();

    abstract CoverNote cover(Label subject);

    /** How to find out whether it arrived; present while it may have. */
    abstract Optional<String> note();

    abstract void keepNote(String note);

    void handOver(String note) {
        keepNote(note);
    }

    abstract void neverArrived();

    /** Commits the end of the work. */
    abstract void delivered(String providerReference);

    /** Completes "Ask the supplier, then ...". */
    abstract String waysToSettle();

    /** Whether a person says "send it again" by replaying the dead letter that asks them. Any other replay only retries. */
    boolean isAnsweredByReplay() {
        return true;
    }

    Failure askAPerson(String doubt) {
        if (isAnsweredByReplay()) {
            keepNote(ASKED + doubt);
        }
        return Failure.of(Failure.Kind.UNKNOWN_OUTCOME, doubt + ". Ask the supplier, then " + waysToSettle() + ".")
                .withoutRetry();
    }
}
