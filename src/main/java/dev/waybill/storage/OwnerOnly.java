package dev.waybill.storage;

import static java.nio.file.attribute.PosixFilePermission.OWNER_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.OWNER_READ;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;

/**
 * Files and folders that their owner alone can read, where the file system has owners. A new one has its mode from the
 * call that creates it, so nobody else can open it in between.
 */
public final class OwnerOnly {
    private static final Set<PosixFilePermission> FILE = Set.of(OWNER_READ, OWNER_WRITE);
    private static final Set<PosixFilePermission> ALL = Set.of(OWNER_READ, OWNER_WRITE, OWNER_EXECUTE);

    private OwnerOnly() {}

    /** @throws FileAlreadyExistsException rather than overwrite */
    public static Path createFile(Path file) throws IOException {
        return Files.createFile(file, mode(file, FILE));
    }

    /** It never opens a file that is there: closing that would release this process's locks on it. */
    static void createFileIfAbsent(Path file) throws IOException {
        try {
            createFile(file);
        } catch (FileAlreadyExistsException there) {
            // As wanted.
        }
    }

    /** Missing parents get the usual mode, since other things may come to live in them. */
    static void createFolderIfAbsent(Path folder) throws IOException {
        Path parent = folder.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(folder)) {
            if (!Files.isDirectory(parent)) {
                Files.createDirectories(parent);
            }
            Files.createDirectories(folder, mode(folder, ALL));
        }
    }

    static boolean isOpenToOthers(Path path) throws IOException {
        return hasModes(path) && Files.exists(path) && !ALL.containsAll(Files.getPosixFilePermissions(path));
    }

    /** Takes away what the group and others may do, and gives the owner nothing new. */
    static void closeToOthers(Path path) throws IOException {
        Set<PosixFilePermission> kept = new HashSet<>(Files.getPosixFilePermissions(path));
        kept.retainAll(ALL);
        Files.setPosixFilePermissions(path, kept);
    }

    private static FileAttribute<?>[] mode(Path path, Set<PosixFilePermission> permissions) {
        return hasModes(path)
                ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(permissions)}
                : new FileAttribute<?>[0];
    }

    private static boolean hasModes(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
