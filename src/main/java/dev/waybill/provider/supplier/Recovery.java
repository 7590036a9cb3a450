package dev.waybill.provider.supplier;

import dev.waybill.outbox.Failure;
import dev.waybill.provider.supplier.Upload.Stage;
import dev.waybill.provider.supplier.server.FileServer;
import dev.waybill.provider.supplier.server.FileServer.Listed;
import dev.waybill.provider.supplier.server.FileServer.Refusal;
import java.time.Duration;
import java.util.Optional;

/**
 * Finds out what became of an upload, and finishes it if it can. A file goes again only if the first copy was still on
 * the server, and so had not been taken. It goes by what was committed, since the settings may have changed.
 */
final class Recovery {
    private enum Found {
        GONE,
        EMPTY,
        PART,
        WHOLE,
        /** The server does not say, or has a file that may be another's. */
        UNKNOWN
    }

    private enum Removal {
        DELETED,
        STILL_THERE,
        GONE
    }

    private final Dispatch dispatch;
    private final Delivery delivery;
    private final DropZone zone;
    private final FileServer server;

    Recovery(Dispatch dispatch) {
        this.dispatch = dispatch;
        delivery = new Delivery(dispatch);
        zone = dispatch.zone();
        server = zone.server;
    }

    /** Returns the provider reference if the file is delivered, and otherwise throws. */
    String run() {
        String note = dispatch.note().orElseThrow();
        if (note.startsWith(Dispatch.DELIVERED)) {
            return note.substring(Dispatch.DELIVERED.length());
        } else if (note.startsWith(Dispatch.ASKED)) {
            throw dispatch.askAPerson(note.substring(Dispatch.ASKED.length()));
        }
        Upload upload = Upload.fromNote(note, zone);
        if (upload == null) {
            throw dispatch.askAPerson("It may have gone by the transport that was configured before");
        } else if (upload.withdrawn()) {
            return withdraw(upload);
        } else if (upload.temporary() != null) {
            return ofStaged(upload);
        }
        return upload.doneFile() == null ? ofDirect(upload) : ofDoneFile(upload, upload.doneFile());
    }

    /** A refusal does not show that the file is still there. */
    String renameOrTakeBack(Upload upload) {
        try {
            return delivery.rename(upload);
        } catch (Refusal refusal) {
            try {
                return takeBack(upload, refusal);
            } catch (Failure failure) {
                // Running this step again could rename a file that is noted as withdrawn.
                throw failure.withoutRedelivery();
            }
        }
    }

    private String ofStaged(Upload upload) {
        Found found = look(upload);
        if (found == Found.GONE) {
            return ofGone(upload);
        } else if (found != Found.WHOLE) {
            return withdraw(upload);
        }
        // It is still there, so no rename has happened. From now on only another rename can explain its going.
        boolean renaming = dispatch.wanted() && zone.renames();
        Upload whole = upload.at(renaming ? Stage.SEEN : Stage.UNSEEN);
        if (whole.stage() != upload.stage()) {
            dispatch.keepNote(whole.toNote());
        }
        return renaming ? renameOrTakeBack(whole) : withdraw(whole);
    }

    /** A file with no done file proves nothing once that may have been written: some suppliers take one and leave the other. */
    private String ofDoneFile(Upload upload, String doneFile) {
        if (upload.stage() != Stage.WRITING) {
            if (server.shows(doneFile)) {
                return delivered(upload);
            } else if (look(upload) == Found.GONE) {
                return ofGone(upload);
            }
            throw dispatch.askAPerson(
                    "The done file for " + upload.target() + " was either never written or has been collected");
        }
        Found found = look(upload);
        if (found == Found.GONE) {
            return ofGone(upload);
        } else if (found == Found.UNKNOWN && !delivery.isOurs(upload.target())) {
            throw cannotTell(upload);
        } else if (found != Found.WHOLE || !dispatch.wanted() || zone.doneSuffix == null) {
            return withdraw(upload);
        }
        dispatch.keepNote(upload.at(Stage.SEEN).toNote());
        return delivery.writeDoneFile(upload);
    }

    /** The supplier may act on any byte that was under the final name. */
    private String ofDirect(Upload upload) {
        return switch (look(upload)) {
            case WHOLE -> delivered(upload);
            case EMPTY -> withdraw(upload);
            case GONE -> ofGone(upload);
            case UNKNOWN -> throw cannotTell(upload);
            case PART -> {
                zone.discard(upload.target());
                throw dispatch.askAPerson(
                        "Only a part of " + upload.target() + " was written, and the supplier may have read it");
            }
        };
    }

    private String ofGone(Upload upload) {
        String folder = FileServer.folderOf(upload.path());
        if (upload.stage() == Stage.SEEN) {
            if (!server.shows(folder)) {
                throw Failure.of(
                        Failure.Kind.UNKNOWN_OUTCOME,
                        folder + " has gone, so only the supplier can say whether " + upload.target() + " arrived");
            }
            return delivered(upload);
        } else if (upload.temporary() == null) {
            throw dispatch.askAPerson("The upload of " + upload.target()
                    + " was not confirmed and the file is not there, so the supplier may have taken it");
        } else if (delivery.isOurs(upload.target()) && server.shows(upload.target())) {
            return delivered(upload);
        }
        throw dispatch.askAPerson(
                "%s was uploaded as %s, which has gone, so the supplier may have taken or deleted it. If its server takes each file as the upload closes, set %s: true"
                        .formatted(upload.target(), upload.path(), DropZone.DIRECT));
    }

    private Found look(Upload upload) {
        Optional<Listed> file;
        try {
            file = server.find(upload.path());
        } catch (Refusal refusal) {
            if (refusal.why == Refusal.Why.NOT_SHOWN && upload.stage() == Stage.SEEN && upload.size() > 0) {
                // The same question did show it after its upload. The first release, which kept no size, did not ask.
                return Found.GONE;
            } else if (refusal.why == Refusal.Why.OTHER) {
                throw Failure.of(
                        Failure.Kind.UNKNOWN_OUTCOME,
                        "Cannot see whether " + upload.target() + " was delivered: " + refusal.getMessage());
            }
            return Found.UNKNOWN;
        }
        if (file.isEmpty()) {
            return Found.GONE;
        } else if (upload.stage() != Stage.WRITING) {
            return Found.WHOLE;
        }
        long size = file.get().size();
        boolean ours = upload.temporary() != null
                || delivery.isOurs(upload.target())
                || delivery.startsAsOurs(upload.target());
        if (!ours || size < 0 || size > upload.size()) {
            return Found.UNKNOWN;
        }
        return size == upload.size() ? Found.WHOLE : size == 0 ? Found.EMPTY : Found.PART;
    }

    /** One that cannot be deleted stays in doubt, so that no other copy goes to this supplier or the next. */
    private String takeBack(Upload upload, Refusal refusal) {
        Upload unreleased = upload.at(Stage.UNSEEN);
        dispatch.keepNote(unreleased.toNote());
        Removal removal = remove(unreleased);
        Failure failure = refusal.asFailure(
                "Cannot rename the upload to " + upload.target(),
                refusal.why == Refusal.Why.DENIED ? DropZone.WITHOUT_RENAMES : "");
        if (removal == Removal.GONE) {
            return ofGone(unreleased);
        } else if (removal == Removal.STILL_THERE) {
            String doubt = failure.reason() + ". " + leftBehind(upload);
            // A refusal that may pass is retried, and the retry renames the same file.
            throw failure.kind() == Failure.Kind.REFUSED
                    ? dispatch.askAPerson(doubt)
                    : Failure.of(Failure.Kind.UNKNOWN_OUTCOME, doubt);
        }
        dispatch.neverArrived();
        throw failure.withoutRedelivery();
    }

    private static String leftBehind(Upload upload) {
        return "A complete copy is still on the server as " + upload.path()
                + " and cannot be deleted, so the supplier may act on it. Have them delete it before anything is sent again";
    }

    /** The file goes before the doubt ends, so that no late rename can deliver what has been called back. */
    private String withdraw(Upload upload) {
        Removal removal = remove(upload);
        if (removal == Removal.STILL_THERE) {
            Found left = look(upload);
            if (left != Found.EMPTY && left != Found.PART) {
                throw dispatch.askAPerson(leftBehind(upload));
            }
        } else if (removal == Removal.GONE) {
            if (!upload.withdrawn()) {
                return ofGone(upload);
            } else if (upload.temporary() != null && server.shows(upload.target())) {
                if (!delivery.isOurs(upload.target())) {
                    throw dispatch.askAPerson(upload.target() + " may be this order or another");
                }
                return delivered(upload);
            }
        }
        dispatch.neverArrived();
        throw Failure.notYet("It never arrived", Duration.ZERO);
    }

    private Removal remove(Upload upload) {
        if (upload.withdrawn() && upload.temporary() == null && !delivery.isOurs(upload.target())) {
            // The name may be another order's by now. An upload writes over what is left of this one.
            return Removal.DELETED;
        } else if (server.shows(upload.path())) {
            dispatch.keepNote(upload.asWithdrawn().toNote());
        }
        try {
            server.delete(upload.path());
            return Removal.DELETED;
        } catch (Refusal refusal) {
            dispatch.keepNote(upload.toNote());
            if (refusal.why == Refusal.Why.NO_SUCH_FILE
                    || (refusal.why == Refusal.Why.NOT_SHOWN && upload.withdrawn())) {
                return Removal.GONE;
            } else if (server.shows(upload.path())) {
                if (upload.withdrawn()) {
                    // No deletion has worked, so whoever removes it now may be taking it.
                    dispatch.keepNote(upload.at(upload.stage() == Stage.SEEN ? Stage.UNSEEN : upload.stage())
                            .toNote());
                }
                return Removal.STILL_THERE;
            }
            throw cannotTell(upload, ", and " + upload.path() + " could not be deleted");
        }
    }

    private Failure cannotTell(Upload upload) {
        return cannotTell(upload, "");
    }

    private Failure cannotTell(Upload upload, String more) {
        return dispatch.askAPerson("The server does not show whether " + upload.target() + " was delivered" + more
                + (upload.temporary() == null ? "" : ". If it forbids renaming, set " + DropZone.DIRECT + ": true"));
    }

    private String delivered(Upload upload) {
        return zone.referenceTo(upload.target());
    }
}
