package dev.waybill.provider.supplier.server;

import com.jcraft.jsch.ChannelSftp;
import com.jcraft.jsch.SftpATTRS;
import com.jcraft.jsch.SftpException;
import dev.waybill.outbox.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;

/**
 * SFTP on the client that Camel's component is built on, with connections that stay open. The component leaves no room
 * for a commit between opening a file and writing it, and cannot ask for a file's size without listing its folder.
 */
final class SftpServer implements FileServer {
    private interface Operation<T> {
        T run(ChannelSftp sftp) throws SftpException, IOException;
    }

    private interface Command {
        void run(ChannelSftp sftp) throws SftpException, IOException;
    }

    private final SftpSettings settings;
    private final Deque<SftpConnection> idle = new ConcurrentLinkedDeque<>();

    SftpServer(SftpSettings settings) {
        this.settings = settings;
    }

    @Override
    public String scheme() {
        return "sftp";
    }

    @Override
    public void makeFolder(String path) throws Refusal {
        Refusal first = null;
        for (String folder : FileServer.foldersDownTo(path)) {
            try {
                if (!shows(folder)) {
                    perform(sftp -> sftp.mkdir(belowHome(folder)));
                }
                first = null;
            } catch (Refusal refusal) {
                // A folder above may be there without being shown.
                first = first == null ? refusal : first;
            }
        }
        // Another worker may have made it.
        if (first != null && !shows(path)) {
            throw first;
        }
    }

    @Override
    public void store(String path, byte[] content, Runnable opened) throws Refusal {
        perform(sftp -> {
            OutputStream file = sftp.put(literal(path));
            try {
                opened.run();
            } catch (RuntimeException stopped) {
                file.close();
                throw stopped;
            }
            // It is not closed after a failed write: JSch would wait for the reply that it has just read.
            file.write(content);
            file.close();
        });
    }

    @Override
    public void storeEmpty(String path, Runnable sending) throws Refusal {
        perform(sftp -> {
            sending.run();
            sftp.put(literal(path)).close();
        });
    }

    @Override
    public void rename(String from, String to, Runnable sending) throws Refusal {
        perform(sftp -> {
            sending.run();
            sftp.rename(literal(from), literal(to));
        });
    }

    @Override
    public void delete(String path) throws Refusal {
        perform(sftp -> sftp.rm(literal(path)));
    }

    @Override
    public Optional<Listed> find(String path) throws Refusal {
        try {
            return Optional.of(listed(FileServer.nameOf(path), run(sftp -> sftp.lstat(literal(path)))));
        } catch (Refusal refusal) {
            if (refusal.why == Refusal.Why.NO_SUCH_FILE) {
                return Optional.empty();
            }
            throw refusal;
        }
    }

    @Override
    public List<Listed> list(String folder) throws Refusal {
        return run(sftp -> sftp.ls(literal(folder)).stream()
                .filter(file -> !file.getAttrs().isDir() && !file.getAttrs().isLink())
                .map(file -> listed(file.getFilename(), file.getAttrs()))
                .toList());
    }

    @Override
    public byte[] download(String path, int mostBytes) throws Refusal {
        return run(sftp -> {
            try (InputStream content = sftp.get(literal(path))) {
                return content.readNBytes(mostBytes);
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

    /** JSch takes a relative path to be below the login folder. */
    private static String belowHome(String path) {
        return path.matches(HOME + "/?") ? "." : path.replaceFirst("^" + HOME + "/", "");
    }

    /** JSch reads a name as a pattern. */
    private static String literal(String path) {
        return belowHome(path).replaceAll("[\\\\*?]", "\\\\$0");
    }

    private static Listed listed(String name, SftpATTRS file) {
        return new Listed(name, file.getSize(), Integer.toUnsignedLong(file.getMTime()) * 1000);
    }

    private void perform(Command command) throws Refusal {
        run(sftp -> {
            command.run(sftp);
            return true;
        });
    }

    private <T> T run(Operation<T> operation) throws Refusal {
        SftpConnection connection = Objects.requireNonNullElseGet(idle.pollFirst(), () -> new SftpConnection(settings));
        CompletableFuture<Void> deadline =
                new CompletableFuture<Void>().orTimeout(settings.timeout().toMillis(), TimeUnit.MILLISECONDS);
        // Socket timeouts do not end a write that the server has stopped reading. Closing the socket does.
        var unused = deadline.exceptionally(late -> {
            connection.cut();
            return null;
        });
        try {
            return operation.run(connection.open());
        } catch (SftpException | IOException e) {
            if (e instanceof SftpException answer && answer.getCause() == null && connection.isConnected()) {
                throw refusal(answer);
            }
            // Even after an answer: the replies to the other writes of that file are still to come.
            boolean answered = connection.isConnected() && e.getCause() instanceof SftpException;
            connection.cut();
            throw deadline.isDone()
                    ? tooSlow()
                    : Failure.of(
                            Failure.Kind.TRANSIENT,
                            answered
                                    ? settings.address() + " answered " + e.getMessage()
                                    : "The connection to " + settings.address() + " was lost");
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
            case ChannelSftp.SSH_FX_PERMISSION_DENIED, ChannelSftp.SSH_FX_OP_UNSUPPORTED -> Refusal.Why.DENIED;
            default -> Refusal.Why.OTHER;
        };
        return new Refusal(why, String.valueOf(answer.getMessage()));
    }
}
