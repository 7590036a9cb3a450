package dev.waybill.provider.supplier;

import dev.waybill.json.Json;
import dev.waybill.order.Submission;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.LeaseLost;
import dev.waybill.provider.supplier.FileServer.Refusal;
import dev.waybill.shipment.Facts;
import dev.waybill.text.Text;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The steps of the staged upload. A temporary file that has been committed is the only evidence of what happened. */
public final class DropZone implements AutoCloseable {
    /**
     * Kept with the handover.
     *
     * @param withdrawn Waybill has set about deleting the temporary file, so its absence no longer means delivery
     */
    public record Staged(String temporary, String target, boolean withdrawn) {}

    private static final Logger log = LoggerFactory.getLogger(DropZone.class);

    private final FileServer server;
    private final String folder;

    /** Temporary files that no committed record names. */
    private final Queue<String> litter = new ConcurrentLinkedQueue<>();

    DropZone(FileServer server, String folder) {
        this.server = server;
        this.folder = folder;
    }

    public Staged upload(OrderFile file) {
        Staged staged = new Staged(in("." + Text.newId() + ".part"), in(file.name()), false);
        try {
            server.upload(staged.temporary, file.content());
        } catch (Refusal refusal) {
            litter.add(staged.temporary);
            sweep();
            throw failure("Cannot upload to " + folder, refusal);
        } catch (Failure unanswered) {
            litter.add(staged.temporary);
            throw unanswered;
        }
        sweep();
        return staged;
    }

    public void commitStaged(@Body Staged staged, @Variable(Submission.VARIABLE) Submission submission) {
        try {
            submission.handOver(Json.write(staged));
        } catch (Failure | LeaseLost rolledBack) {
            discard(staged);
            throw rolledBack;
        }
    }

    /** The first try at the rename, so a refusal proves that the supplier never saw the file. */
    public Facts rename(@Body Staged staged, @Variable(Submission.VARIABLE) Submission submission) {
        try {
            return moveIntoPlace(staged);
        } catch (Refusal refusal) {
            throw abandon(staged, submission, refusal);
        }
    }

    /** If the temporary file is gone, the rename happened, even if the supplier has collected the order since. */
    public Facts recover(@Variable(Submission.VARIABLE) Submission submission) {
        Staged staged = Json.read(submission.note().orElseThrow(), Staged.class);
        if (staged.withdrawn) {
            return withdraw(staged, submission);
        } else if (wasRenamed(staged)) {
            return delivered(staged);
        } else if (!submission.wanted()) {
            return withdraw(staged, submission);
        }
        try {
            return moveIntoPlace(staged);
        } catch (Refusal refusal) {
            // An attempt that outlived its lease may have got there first.
            if (wasRenamed(staged)) {
                return delivered(staged);
            }
            throw abandon(staged, submission, refusal);
        }
    }

    String check() {
        try {
            return "logged in; " + folder + (server.exists(folder) ? " is there" : " will be made for the first order");
        } catch (Refusal refusal) {
            throw failure("Cannot read " + folder, refusal);
        }
    }

    @Override
    public void close() {
        server.close();
    }

    /** Never overwrites. The name holds the fulfilment's reference, so a file that has it is this order. */
    private Facts moveIntoPlace(Staged staged) throws Refusal {
        if (isVisible(staged.target)) {
            discard(staged);
            return delivered(staged);
        }
        try {
            server.rename(staged.temporary, staged.target);
        } catch (Failure unanswered) {
            throw Failure.of(Failure.Kind.UNKNOWN_OUTCOME, unanswered.reason());
        }
        return delivered(staged);
    }

    private boolean wasRenamed(Staged staged) {
        String parent = staged.temporary.substring(0, staged.temporary.lastIndexOf('/') + 1);
        try {
            if (server.exists(staged.temporary)) {
                return false;
            } else if (server.exists(parent)) {
                return true;
            }
        } catch (Refusal refusal) {
            throw Failure.of(
                    Failure.Kind.UNKNOWN_OUTCOME,
                    "Cannot see whether " + staged.target + " was delivered: " + refusal.getMessage());
        }
        throw Failure.of(
                Failure.Kind.UNKNOWN_OUTCOME,
                parent + " has gone, so only the supplier can say whether " + staged.target + " arrived");
    }

    /** The file goes before the commit, so that no late rename can deliver what has been called back. */
    private Facts withdraw(Staged staged, Submission submission) {
        submission.keepNote(Json.write(new Staged(staged.temporary, staged.target, true)));
        try {
            server.delete(staged.temporary);
        } catch (Refusal refusal) {
            if (refusal.why == Refusal.Why.NO_SUCH_FILE && (!staged.withdrawn || isVisible(staged.target))) {
                return delivered(staged);
            }
        }
        submission.neverArrived();
        throw Failure.notYet("It never arrived", Duration.ZERO);
    }

    /** The commit goes before the file, or a crash in between would look like a delivery. */
    private Failure abandon(Staged staged, Submission submission, Refusal refusal) {
        submission.neverArrived();
        discard(staged);
        return failure("Cannot rename the upload to " + staged.target, refusal).withoutRedelivery();
    }

    /** Some drop zones allow writing and no looking. */
    private boolean isVisible(String path) {
        try {
            return server.exists(path);
        } catch (Refusal refusal) {
            return false;
        }
    }

    private void discard(Staged staged) {
        litter.add(staged.temporary);
        sweep();
    }

    private void sweep() {
        for (String path = litter.poll(); path != null; path = litter.poll()) {
            try {
                server.delete(path);
            } catch (Refusal | Failure e) {
                log.debug("Left {} behind: {}", path, e.getMessage());
            }
        }
    }

    private Facts delivered(Staged staged) {
        return Facts.accepted(server.scheme() + ":" + staged.target);
    }

    private String in(String name) {
        return folder.endsWith("/") ? folder + name : folder + "/" + name;
    }

    /** Anything but a denial may pass, as a full disk does. */
    private static Failure failure(String what, Refusal refusal) {
        return Failure.of(
                refusal.why == Refusal.Why.DENIED ? Failure.Kind.REFUSED : Failure.Kind.TRANSIENT,
                what + ": " + refusal.getMessage());
    }
}
