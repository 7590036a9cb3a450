package dev.waybill.provider.supplier;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.outbox.Failure;
import dev.waybill.provider.supplier.inbox.Inbox;
import dev.waybill.provider.supplier.server.FileServer;
import dev.waybill.provider.supplier.server.FileServer.Refusal;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A folder that a supplier collects from, and the manner of putting a whole file into it. */
final class DropZone implements Outlet {
    static final String DIRECT = "direct-upload";
    static final String WITHOUT_RENAMES = "Try staging-path or done-file, or else " + DIRECT + ": true";

    private static final Logger log = LoggerFactory.getLogger(DropZone.class);

    final FileServer server;
    final String folder;

    /** Where uploads wait for their rename. */
    final String staging;

    /** The suffix of the file that says another is whole; null if there is none. */
    final @Nullable String doneSuffix;

    /** The file is written under its final name, and nothing follows. */
    final boolean direct;

    /** Whether the server showed the last file that was looked for straight after its upload. */
    volatile boolean showedLastUpload;

    /** Temporary files that no committed record names. */
    private final Queue<String> litter = new ConcurrentLinkedQueue<>();

    private DropZone(FileServer server, String folder, String staging, @Nullable String doneSuffix, boolean direct) {
        this.server = server;
        this.folder = folder;
        this.staging = staging;
        this.doneSuffix = doneSuffix;
        this.direct = direct;
    }

    static DropZone read(FileServer server, String folder, Section settings) {
        String staging = settings.optional("staging-path", Format.TEXT);
        String doneSuffix = settings.optional("done-file", Inbox.DONE_SUFFIX);
        boolean direct = settings.optional(DIRECT, Format.FLAG, false);
        if (staging != null && doneSuffix != null) {
            settings.fault("done-file", "cannot be combined with staging-path");
        } else if (direct && (staging != null || doneSuffix != null)) {
            settings.fault(DIRECT, "cannot be combined with staging-path or done-file");
        }
        return new DropZone(server, folder, staging == null ? folder : server.resolve(staging), doneSuffix, direct);
    }

    DropZone withFolder(String other) {
        return new DropZone(server, other, staging.equals(folder) ? other : staging, doneSuffix, direct);
    }

    boolean renames() {
        return doneSuffix == null && !direct;
    }

    String pathOf(OrderFile file) {
        return FileServer.in(folder, file.name());
    }

    String newTemporaryPath() {
        return FileServer.in(staging, server.temporaryName());
    }

    String referenceTo(String path) {
        return server.scheme() + ":" + path;
    }

    Failure refusedUpload(String path, Refusal refusal) {
        return refusal.asFailure(
                "Cannot upload to " + FileServer.folderOf(path),
                adviceOnUpload(refusal, renames() ? "set " + DIRECT + ": true" : "check file-name"));
    }

    /** Permissions are the usual cause, so they come first. */
    static String adviceOnUpload(Refusal refusal, String ifOnlyOrderNames) {
        if (refusal.ofFolder) {
            return "Check the path, or ask the supplier for the folder or for permission to make it";
        }
        return refusal.why == Refusal.Why.DENIED
                ? "Check that the account has permission to write in that folder. If it has, and the server accepts only the names of orders, "
                        + ifOnlyOrderNames
                : "";
    }

    /** An upload makes its own folder, but from a staging folder the rename is the first to need the other. */
    void moveIn(String temporary, String target, Runnable sending) throws Refusal {
        if (!staging.equals(folder) && !server.shows(FileServer.in(folder, "")) && server.shows(temporary)) {
            server.makeFolder(FileServer.in(folder, ""));
        }
        server.rename(temporary, target, sending);
    }

    /** Deletes a file now, if that can be done. */
    void discard(String path) {
        discardLater(path);
        sweep();
    }

    /** For a server that does not answer: the file is deleted after the next upload that works. */
    void discardLater(String path) {
        litter.add(path);
    }

    void sweep() {
        for (String path = litter.poll(); path != null; path = litter.poll()) {
            try {
                server.delete(path);
            } catch (Refusal | Failure e) {
                log.debug("Left {} behind: {}", path, e.getMessage());
            }
        }
    }
}
