package dev.waybill.provider.supplier.server;

import static java.util.stream.Collectors.joining;

import dev.waybill.outbox.Failure;
import dev.waybill.text.Text;
import java.util.Arrays;
import java.util.List;

/**
 * A supplier's server. Paths are absolute. An operation that the server answers with "no" throws {@link Refusal};
 * one that gets no answer throws {@link Failure}.
 */
public interface FileServer extends AutoCloseable {
    /** The server answered, so the operation is known not to have happened. */
    final class Refusal extends Exception {
        public enum Why {
            NO_SUCH_FILE,
            DENIED,
            OTHER
        }

        public final Why why;

        public Refusal(Why why, String message) {
            super(message, null, false, false);
            this.why = why;
        }

        /** Anything but a denial may pass, as a full disk does. */
        public Failure asFailure(String what) {
            return Failure.of(
                    why == Why.DENIED ? Failure.Kind.REFUSED : Failure.Kind.TRANSIENT, what + ": " + getMessage());
        }
    }

    /** @param modified epoch milliseconds, as precise as the server is */
    record Listed(String name, long size, long modified) {}

    static String in(String folder, String name) {
        return folder.endsWith("/") ? folder + name : folder + "/" + name;
    }

    /** With its closing slash. */
    static String folderOf(String path) {
        return path.substring(0, path.lastIndexOf('/') + 1);
    }

    /** Starts the provider reference of a file delivered here. */
    String scheme();

    /** A configured folder, as a path on this server. */
    default String resolve(String folder) {
        return Arrays.stream(folder.split("[/\\\\]"))
                .map(segment -> segment.replace("..", ""))
                .filter(segment -> !segment.isBlank() && !segment.equals("."))
                .collect(joining("/", "/", ""));
    }

    /** A new name that the supplier will pass over. */
    default String temporaryName() {
        return "." + Text.newId() + ".part";
    }

    /** Makes the folder only if it is missing, so an account needs no right to. */
    default void upload(String path, byte[] content) throws Refusal {
        try {
            store(path, content);
        } catch (Refusal refusal) {
            if (refusal.why != Refusal.Why.NO_SUCH_FILE) {
                throw refusal;
            }
            makeFolder(folderOf(path));
            store(path, content);
        }
    }

    void store(String path, byte[] content) throws Refusal;

    void makeFolder(String path) throws Refusal;

    void rename(String from, String to) throws Refusal;

    void delete(String path) throws Refusal;

    /** False only if the server says that there is no such file. A folder's path ends in a slash. */
    boolean exists(String path) throws Refusal;

    /** Files only. */
    List<Listed> list(String folder) throws Refusal;

    /** Stops after so many bytes. */
    byte[] download(String path, int mostBytes) throws Refusal;

    /** Some drop zones allow writing and no looking. */
    default boolean shows(String path) {
        try {
            return exists(path);
        } catch (Refusal refusal) {
            return false;
        }
    }

    @Override
    void close();
}
