package dev.waybill.provider.supplier;

import static java.util.Objects.requireNonNull;

import dev.waybill.outbox.Failure;
import dev.waybill.outbox.LeaseLost;
import dev.waybill.provider.supplier.Upload.Stage;
import dev.waybill.provider.supplier.server.FileServer;
import dev.waybill.provider.supplier.server.FileServer.Refusal;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;

/** What one dispatch does on a supplier's server. Each change there follows the commit that says it may have happened. */
final class Delivery {
    private final Dispatch dispatch;
    private final DropZone zone;
    private final FileServer server;

    Delivery(Dispatch dispatch) {
        this.dispatch = dispatch;
        zone = dispatch.zone();
        server = zone.server;
    }

    /** The commit comes once the file is open, so that after any crash the file is there unless someone took it. */
    Upload uploadUnderTemporaryName() {
        OrderFile file = dispatch.file();
        Upload upload = Upload.of(zone, file);
        NameGuard name = guardName(upload);
        AtomicBoolean opened = new AtomicBoolean();
        AtomicBoolean committed = new AtomicBoolean();
        try {
            server.upload(upload.path(), file.content(), () -> {
                opened.set(true);
                dispatch.handOver(upload.toNote());
                committed.set(true);
                name.check();
            });
        } catch (Refusal refusal) {
            zone.discard(upload.path());
            throw zone.refusedUpload(upload.path(), refusal);
        } catch (Failure | LeaseLost stopped) {
            if (committed.get()) {
                throw unfinished(upload, stopped);
            } else if (opened.get()) {
                zone.discard(upload.path());
            } else {
                zone.discardLater(upload.path());
            }
            throw stopped;
        }
        zone.sweep();
        return upload;
    }

    /** The commit comes first, because opening the file empties it, which a node that has lost its lease must not do. */
    Upload uploadUnderOwnName() {
        OrderFile file = dispatch.file();
        Upload upload = Upload.of(zone, file);
        boolean announced = upload.doneFile() != null && server.shows(upload.doneFile());
        boolean there = server.shows(upload.target());
        if (!isOurs(upload.target())
                && (announced || (there && (!startsAsOurs(upload.target()) || dispatch.sharesItsName())))) {
            throw Failure.of(
                            Failure.Kind.TRANSIENT,
                            "An earlier file named " + upload.target() + " has not been collected")
                    .withoutRedelivery();
        } else if (announced) {
            return upload;
        }
        NameGuard name = guardName(upload);
        dispatch.handOver(upload.toNote());
        AtomicBoolean opened = new AtomicBoolean();
        try {
            name.check();
            server.upload(upload.target(), file.content(), () -> opened.set(true));
        } catch (Refusal refusal) {
            dispatch.neverArrived();
            throw zone.refusedUpload(upload.target(), refusal);
        } catch (Failure unanswered) {
            if (opened.get()) {
                throw unfinished(upload, unanswered);
            }
            dispatch.neverArrived();
            throw unanswered;
        }
        return upload;
    }

    /** Commits that it may be released from now on. This is the last moment at which a cancellation stops it. */
    void commit(Upload upload) {
        boolean seen = server.shows(upload.path());
        zone.showedLastUpload = seen;
        dispatch.handOver(upload.at(seen ? Stage.SEEN : Stage.UNSEEN).toNote());
    }

    private NameGuard guardName(Upload upload) {
        NameGuard name = new NameGuard(dispatch, upload.target(), isOurs(upload.target()));
        name.check();
        return name;
    }

    /** Never overwrites. A file of the same name is this one only if the name holds its reference. */
    String rename(Upload upload) throws Refusal {
        AtomicBoolean sent = new AtomicBoolean();
        try {
            if (!server.shows(upload.target())) {
                zone.moveIn(upload.path(), upload.target(), () -> sent.set(true));
            } else if (isOurs(upload.target())) {
                zone.discard(upload.path());
            } else {
                throw new Refusal(Refusal.Why.OTHER, "an earlier file of that name has not been collected");
            }
        } catch (Failure unanswered) {
            throw unreleased(unanswered, sent.get(), upload.at(Stage.UNSEEN));
        }
        return zone.referenceTo(upload.target());
    }

    String writeDoneFile(Upload upload) {
        String doneFile = requireNonNull(upload.doneFile());
        AtomicBoolean sent = new AtomicBoolean();
        try {
            server.storeEmpty(doneFile, () -> sent.set(true));
        } catch (Refusal refusal) {
            if (refusal.why != Refusal.Why.DENIED) {
                // An FTP server makes the file before it finds that it has no data connection.
                throw Failure.of(
                        Failure.Kind.UNKNOWN_OUTCOME, "Cannot write " + doneFile + ": " + refusal.getMessage());
            }
            dispatch.keepNote(upload.at(Stage.WRITING).toNote());
            throw refusal.asFailure("Cannot write " + doneFile);
        } catch (Failure unanswered) {
            throw unreleased(unanswered, sent.get(), upload.at(Stage.WRITING));
        }
        return zone.referenceTo(upload.target());
    }

    /**
     * If the request that releases the file never went, that is committed, so that a file which the supplier's
     * housekeeping then deletes does not pass for delivered.
     */
    private Failure unreleased(Failure failure, boolean sent, Upload ifUnsent) {
        if (!sent) {
            dispatch.keepNote(ifUnsent.toNote());
        }
        // A refused login pauses the lane as usual. Nothing else may repeat the step without its commit.
        return !sent && failure.kind() == Failure.Kind.CREDENTIALS
                ? failure
                : Failure.of(Failure.Kind.UNKNOWN_OUTCOME, failure.reason());
    }

    /** Whether no other order's file can have this name. */
    boolean isOurs(String path) {
        return path.contains(dispatch.reference());
    }

    /** Whether the file there is this one, or a broken upload of it. */
    boolean startsAsOurs(String path) {
        byte[] content = dispatch.file().content();
        try {
            byte[] there = server.download(path, content.length + 1);
            return there.length <= content.length && Arrays.equals(there, Arrays.copyOf(content, there.length));
        } catch (Refusal unreadable) {
            return false;
        }
    }

    private static Failure unfinished(Upload upload, RuntimeException cause) {
        return Failure.of(
                Failure.Kind.UNKNOWN_OUTCOME, "The upload of " + upload.path() + " broke off: " + cause.getMessage());
    }
}
