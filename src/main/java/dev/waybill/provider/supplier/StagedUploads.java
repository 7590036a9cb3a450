package dev.waybill.provider.supplier;

import dev.waybill.json.Json;
import dev.waybill.outbox.Failure;
import dev.waybill.outbox.LeaseLost;
import dev.waybill.provider.supplier.server.FileServer;
import dev.waybill.provider.supplier.server.FileServer.Refusal;
import java.time.Duration;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** The steps of the staged upload. A temporary file that has been committed is the only evidence of what happened. */
@Component("stagedUploads")
public class StagedUploads {
    /**
     * Kept with the handover.
     *
     * @param withdrawn Waybill has set about deleting the temporary file, so its absence no longer means delivery
     */
    public record Staged(String temporary, String target, boolean withdrawn) {}

    public Staged upload(@Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        DropZone zone = dispatch.zone();
        OrderFile file = dispatch.file();
        Staged staged = new Staged(FileServer.in(zone.staging, zone.server.temporaryName()), zone.pathOf(file), false);
        zone.upload(staged.temporary, file.content());
        return staged;
    }

    public void commit(@Body Staged staged, @Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        try {
            dispatch.handOver(Json.write(staged));
        } catch (Failure | LeaseLost rolledBack) {
            dispatch.zone().discard(staged.temporary);
            throw rolledBack;
        }
    }

    /** The first try at the rename, so a refusal proves that the supplier never saw the file. */
    public String rename(@Body Staged staged, @Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        try {
            return moveIntoPlace(staged, dispatch);
        } catch (Refusal refusal) {
            throw abandon(staged, dispatch, refusal);
        }
    }

    /** If the temporary file is gone, the rename happened, even if the supplier has collected the order since. */
    public String recover(@Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        Staged staged = Json.read(
                dispatch.note()
                        .filter(note -> note.startsWith("{"))
                        .orElseThrow(() ->
                                dispatch.askAPerson("It may have gone by the transport that was configured before")),
                Staged.class);
        DropZone zone = dispatch.zone();
        if (staged.withdrawn) {
            return withdraw(staged, dispatch);
        } else if (wasRenamed(staged, zone.server)) {
            return zone.referenceTo(staged.target);
        } else if (!dispatch.wanted()) {
            return withdraw(staged, dispatch);
        }
        try {
            return moveIntoPlace(staged, dispatch);
        } catch (Refusal refusal) {
            // An attempt that outlived its lease may have got there first.
            if (wasRenamed(staged, zone.server)) {
                return zone.referenceTo(staged.target);
            }
            throw abandon(staged, dispatch, refusal);
        }
    }

    /** Never overwrites. A file of the same name is this one only if the name holds its reference. */
    private static String moveIntoPlace(Staged staged, Dispatch dispatch) throws Refusal {
        DropZone zone = dispatch.zone();
        if (!zone.server.shows(staged.target)) {
            try {
                zone.moveIn(staged.temporary, staged.target);
            } catch (Failure unanswered) {
                throw Failure.of(Failure.Kind.UNKNOWN_OUTCOME, unanswered.reason());
            }
        } else if (staged.target.contains(dispatch.reference())) {
            zone.discard(staged.temporary);
        } else {
            throw new Refusal(Refusal.Why.OTHER, "an earlier file of that name has not been collected");
        }
        return zone.referenceTo(staged.target);
    }

    private static boolean wasRenamed(Staged staged, FileServer server) {
        String parent = FileServer.folderOf(staged.temporary);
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
    private static String withdraw(Staged staged, Dispatch dispatch) {
        DropZone zone = dispatch.zone();
        dispatch.keepNote(Json.write(new Staged(staged.temporary, staged.target, true)));
        try {
            zone.server.delete(staged.temporary);
        } catch (Refusal refusal) {
            if (refusal.why == Refusal.Why.NO_SUCH_FILE && (!staged.withdrawn || zone.server.shows(staged.target))) {
                if (staged.withdrawn && !staged.target.contains(dispatch.reference())) {
                    throw dispatch.askAPerson(staged.target + " may be this order or another");
                }
                return zone.referenceTo(staged.target);
            }
        }
        dispatch.neverArrived();
        throw Failure.notYet("It never arrived", Duration.ZERO);
    }

    /** The commit goes before the file, or a crash in between would look like a delivery. */
    private static Failure abandon(Staged staged, Dispatch dispatch, Refusal refusal) {
        dispatch.neverArrived();
        dispatch.zone().discard(staged.temporary);
        return refusal.asFailure("Cannot rename the upload to " + staged.target).withoutRedelivery();
    }
}
