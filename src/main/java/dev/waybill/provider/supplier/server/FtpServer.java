package dev.waybill.provider.supplier.server;

import static java.util.Objects.requireNonNull;

import dev.waybill.outbox.Failure;
import dev.waybill.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.commons.net.ftp.FTPClient;
import org.apache.commons.net.ftp.FTPFile;
import org.apache.commons.net.ftp.FTPReply;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;

/** FTP on the client that Camel's component is built on. The component hides the reply codes that recovery needs. */
final class FtpServer implements FileServer {
    private interface Operation<T> {
        T run(FtpConnection connection) throws IOException, Refusal;
    }

    private static final int TLS_SESSION_NOT_RESUMED = 522;

    /** It sends an empty listing, and says this in a reply that means success. */
    private static final String VSFTPD_CANNOT_LIST = "failed to open directory";

    private final FtpSettings settings;
    private final Deque<FtpConnection> idle = new ConcurrentLinkedDeque<>();
    private final ExecutorService callers = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "ftp");
        thread.setDaemon(true);
        return thread;
    });

    FtpServer(FtpSettings settings) {
        this.settings = settings;
    }

    @Override
    public String scheme() {
        return "ftp";
    }

    /** With no leading dot: FTP servers hide or forbid such names, and recovery must be able to see the file. */
    @Override
    public String temporaryName() {
        return Text.newId() + ".part";
    }

    /** Some servers take the bytes before they find that the folder is missing, which would leave the file in doubt. */
    @Override
    public void upload(String path, byte[] content, Runnable opened) throws Refusal {
        try {
            if (!exists(FileServer.folderOf(path))) {
                makeFolder(FileServer.folderOf(path));
            }
        } catch (Refusal unmade) {
            // It may be there all the same, for an account that may only write.
        }
        FileServer.super.upload(path, content, opened);
    }

    @Override
    public void store(String path, byte[] content, Runnable opened) throws Refusal {
        store(path, content, () -> {}, opened);
    }

    @Override
    public void storeEmpty(String path, Runnable sending) throws Refusal {
        store(path, new byte[0], sending, () -> {});
    }

    private void store(String path, byte[] content, Runnable sending, Runnable opened) throws Refusal {
        if (!settings.nameCharset().newEncoder().canEncode(path)) {
            throw new Refusal(
                    Refusal.Why.DENIED,
                    "its name cannot be written in " + settings.nameCharset() + " (ftp.name-charset)");
        }
        FtpConnection connection = borrow();
        OutputStream file = run(connection, () -> {
            FTPClient ftp = connection.open();
            sending.run();
            OutputStream stream = ftp.storeFileStream(connection.absolute(path));
            if (stream == null) {
                Refusal refusal = refusal(ftp);
                throw ftp.changeWorkingDirectory(connection.absolute(FileServer.folderOf(path)))
                        ? refusal
                        : new Refusal(Refusal.Why.NO_SUCH_FILE, String.valueOf(refusal.getMessage()));
            }
            return stream;
        });
        try {
            opened.run();
        } catch (RuntimeException stopped) {
            connection.cut();
            throw stopped;
        }
        run(connection, () -> {
            file.write(content);
            if (!connection.endUpload(file)) {
                throw Failure.of(
                        Failure.Kind.TRANSIENT,
                        settings.address() + " answered "
                                + refusal(connection.client()).getMessage());
            }
            return true;
        });
        idle.addFirst(connection);
    }

    /** A folder above may be one that cannot be entered, so only the last has to work. */
    @Override
    public void makeFolder(String path) throws Refusal {
        run(connection -> {
            FTPClient ftp = connection.client();
            boolean there = true;
            for (String folder : FileServer.foldersDownTo(path)) {
                there = ftp.changeWorkingDirectory(connection.absolute(folder))
                        || ftp.makeDirectory(connection.absolute(folder));
            }
            return require(ftp, there);
        });
    }

    /** RNFR only names the file, and RNTO moves it. */
    @Override
    public void rename(String from, String to, Runnable sending) throws Refusal {
        run(connection -> {
            FTPClient ftp = connection.client();
            require(ftp, FTPReply.isPositiveIntermediate(ftp.rnfr(connection.absolute(from))));
            sending.run();
            return require(ftp, FTPReply.isPositiveCompletion(ftp.rnto(connection.absolute(to))));
        });
    }

    @Override
    public void delete(String path) throws Refusal {
        run(connection -> {
            if (!connection.client().deleteFile(connection.absolute(path))) {
                Refusal refusal = refusal(connection.client());
                throw find(connection, path).isPresent()
                        ? refusal
                        : new Refusal(Refusal.Why.NO_SUCH_FILE, "No such file");
            }
            return true;
        });
    }

    @Override
    public boolean exists(String path) throws Refusal {
        return run(connection -> path.endsWith("/")
                ? connection.client().changeWorkingDirectory(connection.absolute(path))
                : find(connection, path).isPresent());
    }

    @Override
    public Optional<Listed> find(String path) throws Refusal {
        return run(connection -> find(connection, path));
    }

    /** 550 means both "no such file" and "not allowed", so only a listing without the name shows that it is gone. */
    private static Optional<Listed> find(FtpConnection connection, String path) throws IOException, Refusal {
        FTPClient ftp = connection.client();
        String name = FileServer.nameOf(path);
        String size =
                Objects.toString(ftp.getSize(connection.absolute(path)), "").strip();
        if (size.matches("\\d{1,18}")) {
            Instant modified = ftp.mdtmInstant(connection.absolute(path));
            return Optional.of(new Listed(name, Long.parseLong(size), millis(modified)));
        }
        boolean unavailable = ftp.getReplyCode() == FTPReply.FILE_UNAVAILABLE;
        try {
            return list(connection, FileServer.folderOf(path)).stream()
                    .filter(file -> file.name().equals(name))
                    .findAny();
        } catch (Refusal unlisted) {
            throw unavailable && unlisted.why == Refusal.Why.DENIED
                    ? new Refusal(Refusal.Why.NOT_SHOWN, String.valueOf(unlisted.getMessage()))
                    : unlisted;
        }
    }

    @Override
    public List<Listed> list(String folder) throws Refusal {
        return run(connection -> list(connection, folder));
    }

    private static List<Listed> list(FtpConnection connection, String folder) throws IOException, Refusal {
        FTPClient ftp = connection.client();
        require(ftp, ftp.changeWorkingDirectory(connection.absolute(folder)));
        FTPFile[] files = ftp.hasFeature("MLST") ? ftp.mlistDir() : ftp.listFiles();
        require(ftp, FTPReply.isPositiveCompletion(ftp.getReplyCode()));
        if (ftp.getReplyString().contains(VSFTPD_CANNOT_LIST)) {
            throw new Refusal(Refusal.Why.DENIED, reply(ftp));
        }
        return Arrays.stream(files)
                .filter(file -> file != null && file.isFile())
                .map(file -> new Listed(file.getName(), file.getSize(), millis(file.getTimestampInstant())))
                .toList();
    }

    private static long millis(@Nullable Instant time) {
        return time == null ? 0 : time.toEpochMilli();
    }

    @Override
    public byte[] download(String path, int mostBytes) throws Refusal {
        return run(connection -> {
            FTPClient ftp = connection.client();
            byte[] content;
            try (InputStream file = ftp.retrieveFileStream(connection.absolute(path))) {
                require(ftp, file != null);
                content = requireNonNull(file).readNBytes(mostBytes);
            }
            require(ftp, ftp.completePendingCommand() || content.length == mostBytes);
            return content;
        });
    }

    @Override
    public void close() {
        idle.forEach(FtpConnection::cut);
        callers.shutdownNow();
    }

    private FtpConnection borrow() {
        return Objects.requireNonNullElseGet(idle.pollFirst(), () -> new FtpConnection(settings));
    }

    private <T> T run(Operation<T> operation) throws Refusal {
        FtpConnection connection = borrow();
        T value = run(connection, () -> {
            connection.open();
            return operation.run(connection);
        });
        idle.addFirst(connection);
        return value;
    }

    /**
     * On a thread of its own, because no socket timeout ends a write that the server has stopped reading. If this
     * throws, the connection is no longer the caller's.
     */
    private <T> T run(FtpConnection connection, Callable<T> step) throws Refusal {
        Future<T> result = callers.submit(step);
        try {
            return result.get(settings.timeout().toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Refusal refusal) {
                if (refusal.why == Refusal.Why.OTHER) {
                    // A server that has forgotten the TLS session refuses every transfer until the next login.
                    connection.cut();
                } else {
                    idle.addFirst(connection);
                }
                throw refusal;
            }
            String advice = connection.adviceOnSilence();
            connection.cut();
            throw e.getCause() instanceof Failure failure
                    ? failure
                    : Failure.of(
                            Failure.Kind.TRANSIENT,
                            "The connection to " + settings.address() + " failed: "
                                    + NestedExceptionUtils.getMostSpecificCause(e)
                                            .getMessage() + advice);
        } catch (TimeoutException | InterruptedException e) {
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            String advice = connection.adviceOnSilence();
            connection.cut();
            throw Failure.of(Failure.Kind.TRANSIENT, settings.address() + " did not answer in time" + advice)
                    .withoutRedelivery();
        }
    }

    private static boolean require(FTPClient ftp, boolean done) throws Refusal {
        if (!done) {
            throw refusal(ftp);
        }
        return true;
    }

    private static Refusal refusal(FTPClient ftp) {
        int code = ftp.getReplyCode();
        boolean lasting = FTPReply.isNegativePermanent(code)
                && code != FTPReply.STORAGE_ALLOCATION_EXCEEDED
                && code != TLS_SESSION_NOT_RESUMED;
        return new Refusal(lasting ? Refusal.Why.DENIED : Refusal.Why.OTHER, reply(ftp));
    }

    private static String reply(FTPClient ftp) {
        return Text.oneLine(ftp.getReplyString(), 200).replaceFirst("\\.$", "");
    }
}
