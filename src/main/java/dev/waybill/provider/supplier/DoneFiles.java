package dev.waybill.provider.supplier;

import dev.waybill.outbox.Failure;
import dev.waybill.provider.supplier.server.FileServer;
import dev.waybill.provider.supplier.server.FileServer.Refusal;
import java.util.Arrays;
import org.apache.camel.Body;
import org.apache.camel.Variable;
import org.springframework.stereotype.Component;

/** The steps for a server that refuses renames: the file goes under its own name, and an empty one says it is whole. */
@Component("doneFiles")
public class DoneFiles {
    public String upload(@Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        DropZone zone = dispatch.zone();
        OrderFile file = dispatch.file();
        String path = zone.pathOf(file);
        boolean ours = path.contains(dispatch.reference());
        if (!ours && (zone.server.shows(path + zone.doneSuffix) || holdsAnother(zone.server, path, file.content()))) {
            throw Failure.of(Failure.Kind.TRANSIENT, "An earlier file named " + path + " has not been collected")
                    .withoutRedelivery();
        }
        if (!zone.server.shows(path + zone.doneSuffix)) {
            try {
                zone.server.upload(path, file.content());
            } catch (Refusal refusal) {
                throw refusal.asFailure("Cannot upload to " + zone.folder);
            }
        }
        return path;
    }

    /** A broken upload of this same file may be written over. */
    private static boolean holdsAnother(FileServer server, String path, byte[] content) {
        try {
            byte[] there = server.shows(path) ? server.download(path, content.length + 1) : new byte[0];
            return there.length > content.length || !Arrays.equals(there, Arrays.copyOf(content, there.length));
        } catch (Refusal unreadable) {
            return true;
        }
    }

    public void commit(@Body String path, @Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        dispatch.handOver(path);
    }

    public String announce(@Body String path, @Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        DropZone zone = dispatch.zone();
        try {
            zone.server.store(path + zone.doneSuffix, new byte[0]);
        } catch (Refusal refusal) {
            if (refusal.why != Refusal.Why.DENIED) {
                // The file is whole as soon as it is opened, so a later complaint proves nothing.
                throw Failure.of(
                        Failure.Kind.UNKNOWN_OUTCOME,
                        "Cannot write " + path + zone.doneSuffix + ": " + refusal.getMessage());
            }
            dispatch.neverArrived();
            throw refusal.asFailure("Cannot write " + path + zone.doneSuffix);
        } catch (Failure unanswered) {
            throw Failure.of(Failure.Kind.UNKNOWN_OUTCOME, unanswered.reason());
        }
        return zone.referenceTo(path);
    }

    /** A file with no done file proves nothing: some suppliers take the one and leave the other. */
    public String recover(@Variable(Dispatch.VARIABLE) Dispatch dispatch) {
        DropZone zone = dispatch.zone();
        String path = dispatch.note().orElseThrow();
        try {
            if (path.startsWith(zone.folder)
                    && zone.server.exists(FileServer.folderOf(path))
                    && (zone.server.exists(path + zone.doneSuffix) || !zone.server.exists(path))) {
                return zone.referenceTo(path);
            }
        } catch (Refusal refusal) {
            throw dispatch.askAPerson("Cannot see whether " + path + " was delivered: " + refusal.getMessage());
        }
        throw dispatch.askAPerson("The done file for " + path + " was either never written or has been collected");
    }
}
