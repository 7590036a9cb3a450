package dev.waybill.cli;

import dev.waybill.storage.OwnerOnly;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;

/** Files that hold keys or customers' addresses. */
final class PrivateFiles {
    private PrivateFiles() {}

    /** A new, empty file that only its owner can read, where the file system has owners. */
    static Path create(Path file) throws IOException {
        return OwnerOnly.createFile(file);
    }

    static CommandFailed failed(Path file, IOException cause) {
        return new CommandFailed(
                CommandFailed.REFUSED,
                cause instanceof FileAlreadyExistsException
                        ? file + " is there already"
                        : "Cannot write " + file + ": " + cause);
    }
}
