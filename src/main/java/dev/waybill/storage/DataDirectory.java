package dev.waybill.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.config.ConfigurationException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** The data folder, held by one process at a time. Holding it proves that this node's previous run is over. */
final class DataDirectory implements AutoCloseable {
    private final FileChannel file;
    private final String nodeId;

    DataDirectory(StorageSettings settings) {
        Path folder = settings.dataDir();
        try {
            OwnerOnly.createFolderIfAbsent(folder);
            DataPermissions.tighten(folder);
            Path idFile = folder.resolve("node-id");
            OwnerOnly.createFileIfAbsent(idFile);
            file = FileChannel.open(idFile, StandardOpenOption.READ, StandardOpenOption.WRITE);
            if (tryLock()) {
                nodeId = storedId();
            } else if (settings.postgres() != null) {
                nodeId = UUID.randomUUID().toString();
            } else {
                file.close();
                throw new ConfigurationException("waybill.data-dir: another Waybill is running on " + folder
                        + ". SQLite serves one process; set waybill.database to run several");
            }
        } catch (IOException e) {
            throw new ConfigurationException("waybill.data-dir: cannot use " + folder + ": " + e);
        }
    }

    String nodeId() {
        return nodeId;
    }

    private boolean tryLock() throws IOException {
        try {
            return file.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }

    private String storedId() throws IOException {
        ByteBuffer stored = ByteBuffer.allocate(36);
        if (file.read(stored) == stored.capacity()) {
            return UTF_8.decode(stored.flip()).toString();
        }
        String id = UUID.randomUUID().toString();
        file.write(UTF_8.encode(id), 0);
        return id;
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
