package dev.waybill.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/** Files that hold keys or customers' addresses. */
final class PrivateFiles {
    private PrivateFiles() {}

    /** A new, empty file that only its owner can read, where the file system has owners. */
    static Path create(Path file) throws IOException {
        return file.getFileSystem().supportedFileAttributeViews().contains("posix")
                ? Files.createFile(
                        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
                : Files.createFile(file);
    }

    static CommandFailed failed(Path file, IOException cause) {
        return new CommandFailed(
                CommandFailed.REFUSED,
                cause instanceof FileAlreadyExistsException
                        ? file + " is there already"
                        : "Cannot write " + file + ": " + cause);
    }
}
