package dev.waybill.provider.supplier;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.outbox.Failure;
import dev.waybill.provider.supplier.server.FileServer;
import dev.waybill.provider.supplier.server.FileServer.Refusal;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Finds out what kind of server a drop zone is on, with a file whose name and text are not an order's. */
final class DropZoneCheck {
    private enum Fate {
        STAYS,
        GONE,
        HIDDEN
    }

    /** A server that takes each upload does so a moment after it has confirmed it. */
    private static final Duration WATCH = Duration.ofSeconds(1);

    private static final String DOUBT =
            "; the server does not show its files, so a person is asked whenever a reply is lost";

    private final DropZone zone;
    private final FileServer server;
    private final @Nullable String repeatingName;

    /** @param repeatingName the setting that can give two files one name; null if every name is new */
    DropZoneCheck(DropZone zone, @Nullable String repeatingName) {
        this.zone = zone;
        this.repeatingName = repeatingName;
        server = zone.server;
    }

    static byte[] text() {
        return "A test by Waybill. It is not an order.\n".getBytes(UTF_8);
    }

    /** Says what it found, or throws a {@link Failure} that names the setting to change. */
    String run() {
        String first = zone.newTemporaryPath();
        try {
            server.upload(first, text(), () -> {});
        } catch (Refusal refusal) {
            zone.discard(first);
            throw zone.renames()
                    ? zone.refusedUpload(first, refusal)
                    : refusal.asFailure(
                            "Cannot upload a test file to " + zone.folder,
                            DropZone.adviceOnUpload(refusal, "only a real order can test it"));
        }
        Fate fate = watch(first);
        String doubt = fate == Fate.STAYS ? "" : hidden(fate);
        if (zone.doneSuffix != null && fate != Fate.GONE) {
            return delete("wrote", first) + doubt;
        }
        String last = FileServer.in(zone.folder, server.temporaryName());
        try {
            zone.moveIn(first, last, () -> {});
        } catch (Refusal refusal) {
            return withoutRename(first, fate, refusal) + (fate == Fate.HIDDEN ? hidden(fate) : "");
        }
        return delete("wrote, renamed", last)
                + doubt
                + (zone.direct && fate == Fate.STAYS
                        ? "; the server kept the file and allows renames, so it may not need " + DropZone.DIRECT
                        : "");
    }

    /** A file that is said to have gone, and can still be renamed, is hidden in a way that a direct upload cannot notice. */
    private String hidden(Fate fate) {
        return repeatingName == null
                ? DOUBT
                : "%s; %s can give two files one name, and the second %s. Put {=Reference} in it"
                        .formatted(
                                DOUBT,
                                repeatingName,
                                zone.direct && fate == Fate.GONE
                                        ? "would overwrite the first"
                                        : "becomes a dead letter so that it does not overwrite the first");
    }

    private String withoutRename(String path, Fate fate, Refusal refusal) {
        boolean taken = fate == Fate.GONE || look(path) == Fate.GONE;
        String takes = "takes each file away as its upload closes";
        if (!zone.renames()) {
            return taken
                    ? "wrote a file in " + zone.folder + "; the server " + takes
                    : delete("wrote", path) + "; the server does not allow renames";
        }
        zone.discard(path);
        throw Failure.refused(
                taken
                        ? "The server %s: a test file in %s was gone before its rename. Set %s: true"
                                .formatted(takes, zone.staging, DropZone.DIRECT)
                        : "Cannot rename a test file into %s: %s. %s"
                                .formatted(zone.folder, refusal.getMessage(), DropZone.WITHOUT_RENAMES));
    }

    private Fate watch(String path) {
        Fate atOnce = look(path);
        if (atOnce == Fate.GONE) {
            return atOnce;
        }
        try {
            Thread.sleep(WATCH.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        Fate later = look(path);
        return atOnce == Fate.STAYS && later == Fate.HIDDEN ? Fate.GONE : later;
    }

    private Fate look(String path) {
        try {
            return server.exists(path) ? Fate.STAYS : Fate.GONE;
        } catch (Refusal refusal) {
            return Fate.HIDDEN;
        }
    }

    private String delete(String done, String path) {
        try {
            server.delete(path);
            return done + " and deleted a file in " + zone.folder;
        } catch (Refusal refusal) {
            if (refusal.why == Refusal.Why.NO_SUCH_FILE) {
                return done.replace(",", " and") + " a file in " + zone.folder
                        + ", and the server took it away from there"
                        + (zone.renames() && zone.staging.equals(zone.folder)
                                ? "; it takes .part files too, so set staging-path or " + DropZone.DIRECT + ": true"
                                : "; orders can be delivered");
            }
            return done + " and could not delete " + path + " (" + refusal.getMessage() + "); orders can be delivered";
        }
    }
}
