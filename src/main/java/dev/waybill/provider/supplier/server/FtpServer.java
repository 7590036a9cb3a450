package dev.waybill.provider.supplier.server;

import static java.util.Objects.requireNonNull;

import dev.waybill.outbox.Failure;
import dev.waybill.text.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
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
import org.springframework.core.NestedExceptionUtils;

/** FTP on the client that Camel's component is built on. The component hides the reply codes that recovery needs. */
final class FtpServer implements FileServer {
    private interface Operation<T> {
        T run(FTPClient ftp) throws IOException, Refusal;
    }

    private static final int TLS_SESSION_NOT_RESUMED = 522;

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

    @Override
    public void store(String path, byte[] content) throws Refusal {
        if (!settings.nameCharset().newEncoder().canEncode(path)) {
            throw new Refusal(Refusal.Why.DENIED, "its name cannot be written in " + settings.nameCharset());
        }
        run(ftp -> {
            if (!ftp.storeFile(path, new ByteArrayInputStream(content))) {
                Refusal refusal = refusal(ftp);
                throw ftp.changeWorkingDirectory(FileServer.folderOf(path))
                        ? refusal
                        : new Refusal(Refusal.Why.NO_SUCH_FILE, String.valueOf(refusal.getMessage()));
            }
            return true;
        });
    }

    @Override
    public void makeFolder(String path) throws Refusal {
        run(ftp -> {
            String folder = "";
            for (String segment : path.substring(1).split("/")) {
                folder = folder + "/" + segment;
                require(ftp, ftp.changeWorkingDirectory(folder) || ftp.makeDirectory(folder));
            }
            return true;
        });
    }

    @Override
    public void rename(String from, String to) throws Refusal {
        run(ftp -> require(ftp, ftp.rename(from, to)));
    }

    @Override
    public void delete(String path) throws Refusal {
        run(ftp -> {
            if (!ftp.deleteFile(path)) {
                Refusal refusal = refusal(ftp);
                throw exists(ftp, path) ? refusal : new Refusal(Refusal.Why.NO_SUCH_FILE, "No such file");
            }
            return true;
        });
    }

    @Override
    public boolean exists(String path) throws Refusal {
        return run(ftp -> path.endsWith("/") ? ftp.changeWorkingDirectory(path) : exists(ftp, path));
    }

    /** 550 means both "no such file" and "not allowed", so only a listing without the name shows that it is gone. */
    private static boolean exists(FTPClient ftp, String path) throws IOException, Refusal {
        String folder = FileServer.folderOf(path);
        return ftp.getSize(path) != null
                || list(ftp, folder).stream().anyMatch(file -> path.equals(folder + file.name()));
    }

    @Override
    public List<Listed> list(String folder) throws Refusal {
        return run(ftp -> list(ftp, folder));
    }

    private static List<Listed> list(FTPClient ftp, String folder) throws IOException, Refusal {
        require(ftp, ftp.changeWorkingDirectory(folder));
        FTPFile[] files = ftp.hasFeature("MLST") ? ftp.mlistDir() : ftp.listFiles();
        require(ftp, FTPReply.isPositiveCompletion(ftp.getReplyCode()));
        return Arrays.stream(files)
                .filter(file -> file != null && file.isFile())
                .map(file -> new Listed(
                        file.getName(),
                        file.getSize(),
                        file.getTimestampInstant() == null
                                ? 0
                                : file.getTimestampInstant().toEpochMilli()))
                .toList();
    }

    @Override
    public byte[] download(String path, int mostBytes) throws Refusal {
        return run(ftp -> {
            byte[] content;
            try (InputStream file = ftp.retrieveFileStream(path)) {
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

    /** On a thread of its own, because no socket timeout ends a write that the server has stopped reading. */
    private <T> T run(Operation<T> operation) throws Refusal {
        FtpConnection connection = Objects.requireNonNullElseGet(idle.pollFirst(), () -> new FtpConnection(settings));
        Future<T> result = callers.submit(() -> {
            connection.open();
            return operation.run(connection.client);
        });
        try {
            T value = result.get(settings.timeout().toMillis(), TimeUnit.MILLISECONDS);
            idle.addFirst(connection);
            return value;
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Refusal refusal) {
                idle.addFirst(connection);
                throw refusal;
            }
            connection.cut();
            throw e.getCause() instanceof Failure failure
                    ? failure
                    : Failure.of(
                            Failure.Kind.TRANSIENT,
                            "The connection to " + settings.address() + " failed: "
                                    + NestedExceptionUtils.getMostSpecificCause(e)
                                            .getMessage());
        } catch (TimeoutException | InterruptedException e) {
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            connection.cut();
            throw Failure.of(Failure.Kind.TRANSIENT, settings.address() + " did not answer in time")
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
        boolean lasting = FTPReply.isNegativePermanent(code) && code != FTPReply.STORAGE_ALLOCATION_EXCEEDED;
        return new Refusal(
                lasting ? Refusal.Why.DENIED : Refusal.Why.OTHER,
                Text.oneLine(ftp.getReplyString(), 200)
                        + (code == TLS_SESSION_NOT_RESUMED
                                ? " (the server wants the TLS session reused, which Java's FTP client cannot do; ask for SFTP)"
                                : ""));
    }
}
