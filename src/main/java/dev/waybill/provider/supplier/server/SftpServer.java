package dev.waybill.provider.supplier.server;

import com.jcraft.jsch.ChannelSftp;
import com.jcraft.jsch.SftpException;
import dev.waybill.outbox.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.component.file.FileComponent;
import org.apache.camel.component.file.GenericFile;
import org.apache.camel.component.file.GenericFileOperationFailedException;
import org.apache.camel.support.DefaultExchange;

/**
 * Camel's SFTP operations on connections that stay open. Its producer does upload and rename in one go, which leaves
 * no room for the commit between them.
 */
final class SftpServer implements FileServer {
    private final SftpSettings settings;
    private final Supplier<CamelContext> camel;
    private final Deque<SftpConnection> idle = new ConcurrentLinkedDeque<>();

    SftpServer(SftpSettings settings, Supplier<CamelContext> camel) {
        this.settings = settings;
        this.camel = camel;
    }

    @Override
    public String scheme() {
        return "sftp";
    }

    @Override
    public void makeFolder(String path) throws Refusal {
        run(sftp -> sftp.buildDirectory(resolve(path), true));
    }

    @Override
    public void store(String path, byte[] content) throws Refusal {
        Exchange file = new DefaultExchange(camel.get());
        file.getMessage().setBody(content);
        run(sftp -> sftp.storeFile(path, file, content.length));
    }

    @Override
    public void rename(String from, String to) throws Refusal {
        run(sftp -> sftp.renameFile(from, to));
    }

    @Override
    public void delete(String path) throws Refusal {
        run(sftp -> sftp.deleteFile(path));
    }

    /** Camel's own check lists the folder, and servers often leave dot files out of listings. This one is a stat. */
    @Override
    public boolean exists(String path) throws Refusal {
        try {
            run(sftp -> sftp.isSymbolicLink(path));
            return true;
        } catch (Refusal refusal) {
            if (refusal.why == Refusal.Why.NO_SUCH_FILE) {
                return false;
            }
            throw refusal;
        }
    }

    @Override
    public List<Listed> list(String folder) throws Refusal {
        return run(sftp -> Arrays.stream(sftp.listFiles(folder))
                .filter(file -> !file.isDirectory() && !file.isSymbolicLink())
                .map(file -> new Listed(file.getFilename(), file.getFileLength(), file.getLastModified()))
                .toList());
    }

    @Override
    public byte[] download(String path, int mostBytes) throws Refusal {
        GenericFile<Object> file = new GenericFile<>();
        Exchange exchange = new DefaultExchange(camel.get());
        exchange.setProperty(FileComponent.FILE_EXCHANGE_FILE, file);
        return run(sftp -> {
            sftp.retrieveFile(path, exchange, -1);
            try (InputStream content = (InputStream) file.getBody()) {
                return content.readNBytes(mostBytes);
            } catch (IOException e) {
                throw new GenericFileOperationFailedException("Cannot read " + path, e);
            }
        });
    }

    boolean isPinned() {
        return !settings.hostKeys().isEmpty();
    }

    @Override
    public void close() {
        idle.forEach(SftpConnection::cut);
    }

    private <T> T run(Function<SftpConnection, T> operation) throws Refusal {
        SftpConnection connection =
                Objects.requireNonNullElseGet(idle.pollFirst(), () -> new SftpConnection(settings, camel.get()));
        CompletableFuture<Void> deadline =
                new CompletableFuture<Void>().orTimeout(settings.timeout().toMillis(), TimeUnit.MILLISECONDS);
        // Socket timeouts do not end a write that the server has stopped reading. Closing the socket does.
        var unused = deadline.exceptionally(late -> {
            connection.cut();
            return null;
        });
        try {
            connection.open();
            return operation.apply(connection);
        } catch (GenericFileOperationFailedException e) {
            if (e.getCause() instanceof SftpException answer && answer.getCause() == null && connection.isConnected()) {
                throw refusal(answer);
            }
            connection.cut();
            throw deadline.isDone()
                    ? tooSlow()
                    : Failure.of(Failure.Kind.TRANSIENT, "The connection to " + settings.address() + " was lost");
        } catch (Failure e) {
            throw deadline.isDone() ? tooSlow() : e;
        } finally {
            if (deadline.complete(null) && connection.isConnected()) {
                idle.addFirst(connection);
            }
        }
    }

    private Failure tooSlow() {
        return Failure.of(Failure.Kind.TRANSIENT, settings.address() + " did not answer in time")
                .withoutRedelivery();
    }

    private static Refusal refusal(SftpException answer) {
        Refusal.Why why = switch (answer.id) {
            case ChannelSftp.SSH_FX_NO_SUCH_FILE -> Refusal.Why.NO_SUCH_FILE;
            case ChannelSftp.SSH_FX_PERMISSION_DENIED -> Refusal.Why.DENIED;
            default -> Refusal.Why.OTHER;
        };
        return new Refusal(why, String.valueOf(answer.getMessage()));
    }
}
