package dev.waybill.provider.supplier.server;

import dev.waybill.outbox.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Folders of this machine, such as a mounted share. */
final class LocalFolders implements FileServer {
    private interface Operation<T> {
        T run() throws IOException;
    }

    @Override
    public String scheme() {
        return "file";
    }

    @Override
    public String resolve(String folder) {
        return Path.of(folder).toAbsolutePath().normalize().toString();
    }

    /** A missing folder is not made: it may be a share that is not mounted, which would swallow orders. */
    @Override
    public void upload(String path, byte[] content, Runnable opened) throws Refusal {
        store(path, content, opened);
    }

    @Override
    public void store(String path, byte[] content, Runnable opened) throws Refusal {
        try (OutputStream file = run(() -> Files.newOutputStream(
                Path.of(path),
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.SYNC))) {
            flushFolderOf(path);
            opened.run();
            file.write(content);
        } catch (IOException e) {
            throw Failure.of(Failure.Kind.TRANSIENT, String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void makeFolder(String path) throws Refusal {
        run(() -> Files.createDirectory(Path.of(path)));
    }

    @Override
    public void rename(String from, String to, Runnable sending) throws Refusal {
        sending.run();
        run(() -> Files.move(Path.of(from), Path.of(to), StandardCopyOption.ATOMIC_MOVE));
        flushFolderOf(to);
    }

    @Override
    public void delete(String path) throws Refusal {
        run(() -> {
            Files.delete(Path.of(path));
            return path;
        });
    }

    @Override
    public Optional<Listed> find(String path) throws Refusal {
        return run(() -> attributes(Path.of(path)).map(file -> listed(FileServer.nameOf(path), file)));
    }

    @Override
    public List<Listed> list(String folder) throws Refusal {
        return run(() -> {
            List<Listed> files = new ArrayList<>();
            try (DirectoryStream<Path> entries = Files.newDirectoryStream(Path.of(folder))) {
                for (Path entry : entries) {
                    attributes(entry)
                            .filter(BasicFileAttributes::isRegularFile)
                            .ifPresent(
                                    file -> files.add(listed(entry.getFileName().toString(), file)));
                }
            }
            return files;
        });
    }

    /** Only a listing tells a file from a link. */
    @Override
    public List<Listed> list(String folder, List<String> names) throws Refusal {
        return list(folder);
    }

    @Override
    public byte[] download(String path, int mostBytes) throws Refusal {
        return run(() -> {
            try (InputStream file = Files.newInputStream(Path.of(path), LinkOption.NOFOLLOW_LINKS)) {
                return file.readNBytes(mostBytes);
            }
        });
    }

    @Override
    public void close() {
        // Nothing stays open.
    }

    private static Listed listed(String name, BasicFileAttributes file) {
        return new Listed(name, file.size(), file.lastModifiedTime().toMillis());
    }

    /** Links are not followed, because a supplier could point one at any file of this machine. */
    private static Optional<BasicFileAttributes> attributes(Path path) throws IOException {
        try {
            return Optional.of(Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS));
        } catch (NoSuchFileException absent) {
            return Optional.empty();
        }
    }

    /** A name that has been committed must survive a power cut. */
    private static void flushFolderOf(String path) {
        try (FileChannel folder = FileChannel.open(Path.of(path).resolveSibling("."))) {
            folder.force(true);
        } catch (IOException unsupported) {
            // Windows and some shares cannot flush a folder.
        }
    }

    private static <T> T run(Operation<T> operation) throws Refusal {
        try {
            return operation.run();
        } catch (NoSuchFileException e) {
            throw new Refusal(Refusal.Why.NO_SUCH_FILE, "No such file or folder");
        } catch (AccessDeniedException e) {
            throw new Refusal(Refusal.Why.DENIED, "Permission denied");
        } catch (AtomicMoveNotSupportedException | InvalidPathException e) {
            throw new Refusal(Refusal.Why.DENIED, String.valueOf(e.getMessage()));
        } catch (IOException e) {
            // On a network share the operation may have happened all the same.
            throw Failure.of(Failure.Kind.TRANSIENT, String.valueOf(e.getMessage()));
        }
    }
}
