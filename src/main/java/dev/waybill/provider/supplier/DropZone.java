package dev.waybill.provider.supplier;

import static java.nio.charset.StandardCharsets.UTF_8;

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
    private static final Logger log = LoggerFactory.getLogger(DropZone.class);

    final FileServer server;
    final String folder;

    /** Where uploads wait for their rename. */
    final String staging;

    /** The suffix of the file that says another is whole; null when a rename does. */
    final @Nullable String doneSuffix;

    /** Temporary files that no committed record names. */
    private final Queue<String> litter = new ConcurrentLinkedQueue<>();

    private DropZone(FileServer server, String folder, String staging, @Nullable String doneSuffix) {
        this.server = server;
        this.folder = folder;
        this.staging = staging;
        this.doneSuffix = doneSuffix;
    }

    static DropZone read(FileServer server, String folder, Section settings) {
        String staging = settings.optional("staging-path", Format.TEXT);
        String doneSuffix = settings.optional("done-file", Inbox.DONE_SUFFIX);
        if (staging != null && doneSuffix != null) {
            settings.fault("done-file", "cannot be combined with staging-path");
        }
        return new DropZone(server, folder, staging == null ? folder : server.resolve(staging), doneSuffix);
    }

    DropZone withFolder(String other) {
        return new DropZone(server, other, staging.equals(folder) ? other : staging, doneSuffix);
    }

    String pathOf(OrderFile file) {
        return FileServer.in(folder, file.name());
    }

    String referenceTo(String path) {
        return server.scheme() + ":" + path;
    }

    /** Leaves no part of the file behind, if that can be helped. */
    void upload(String path, byte[] content) {
        try {
            server.upload(path, content);
        } catch (Refusal refusal) {
            discard(path);
            throw refusal.asFailure("Cannot upload to " + FileServer.folderOf(path));
        } catch (Failure unanswered) {
            litter.add(path);
            throw unanswered;
        }
        sweep();
    }

    void discard(String path) {
        litter.add(path);
        sweep();
    }

    /** Tries every operation that a delivery needs, on a file that the supplier passes over. */
    String check() {
        String first = FileServer.in(staging, server.temporaryName());
        String last = doneSuffix == null ? FileServer.in(folder, server.temporaryName()) : first;
        upload(first, "A test by Waybill. It is not an order.\n".getBytes(UTF_8));
        try {
            if (doneSuffix == null) {
                if (!server.exists(first)) {
                    throw new Refusal(Refusal.Why.OTHER, "the server does not show it");
                }
                moveIn(first, last);
            }
        } catch (Refusal refusal) {
            discard(first);
            throw Failure.refused("Cannot rename a test file into " + folder + ": " + refusal.getMessage()
                    + ". Try staging-path or done-file");
        }
        String tried = doneSuffix == null ? "wrote, renamed and " : "wrote and ";
        try {
            server.delete(last);
            return tried + "deleted a file in " + folder;
        } catch (Refusal refusal) {
            return tried + "could not delete " + last + " (" + refusal.getMessage() + "); orders can be delivered";
        }
    }

    /** An upload makes its own folder, but from a staging folder the rename is the first to need the other. */
    void moveIn(String temporary, String target) throws Refusal {
        if (!staging.equals(folder) && !server.shows(FileServer.in(folder, "")) && server.shows(temporary)) {
            server.makeFolder(FileServer.in(folder, ""));
        }
        server.rename(temporary, target);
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
}
