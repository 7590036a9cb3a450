package dev.waybill.storage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Closes an existing data folder to other users. What cannot be closed is a warning and no reason to stop shipping:
 * many mounts belong to root, or have no modes.
 */
final class DataPermissions {
    private static final Logger log = LoggerFactory.getLogger(DataPermissions.class);

    /** With SQLite's side files, and copies such as {@code waybill.db.old}. */
    private static final Pattern OURS = Pattern.compile("waybill\\.db.*|encryption\\.key.*|node-id");

    private DataPermissions() {}

    static void tighten(Path folder) {
        try (Stream<Path> listing = Files.list(folder)) {
            List<Path> entries = listing.toList();
            entries.stream().filter(DataPermissions::isOurs).forEach(DataPermissions::close);
            // Closing /tmp, a project or a home folder would lock people out of what is not Waybill's.
            boolean shared = Files.isSameFile(folder, Path.of("."))
                    || !entries.stream().allMatch(entry -> isOurs(entry) || entry.endsWith("lost+found"));
            if (!shared) {
                close(folder);
            } else if (OwnerOnly.isOpenToOthers(folder)) {
                log.warn(
                        "The data folder {} has other uses, so it stays open to other users and only Waybill's files are closed to them. Give waybill.data-dir a folder of its own",
                        folder);
            }
        } catch (IOException e) {
            log.warn("Cannot check who may read the data folder {}: {}", folder, e.toString());
        }
    }

    private static boolean isOurs(Path entry) {
        return OURS.matcher(String.valueOf(entry.getFileName())).matches();
    }

    private static void close(Path path) {
        try {
            if (OwnerOnly.isOpenToOthers(path)) {
                OwnerOnly.closeToOthers(path);
                // Some mounts accept the change and ignore it.
                if (OwnerOnly.isOpenToOthers(path)) {
                    warnStillOpen(path, "its file system keeps no modes");
                }
            }
        } catch (IOException e) {
            warnStillOpen(path, e.toString());
        }
    }

    private static void warnStillOpen(Path path, String why) {
        log.warn(
                "Other users have access to {}, and Waybill cannot change that ({}). Make Waybill's user its owner, or restrict the mount",
                path,
                why);
    }
}
