package dev.waybill.provider.supplier.server;

import static java.util.stream.Collectors.joining;

import dev.waybill.outbox.Failure;
import dev.waybill.text.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A supplier's server. Paths are absolute, or start with {@link #HOME}. An operation that the server answers with "no"
 * throws {@link Refusal}; one that gets no answer throws {@link Failure}.
 */
public interface FileServer extends AutoCloseable {
    /** Stands for the login folder at the start of a path. */
    String HOME = "~";

    /** The server answered, so the operation is known not to have happened. */
    final class Refusal extends Exception {
        public enum Why {
            NO_SUCH_FILE,
            DENIED,
            /** Either of those: FTP has one code for both. */
            NOT_SHOWN,
            OTHER
        }

        public final Why why;

        /** It is about the file's folder, so no other name or manner of uploading would help. */
        public final boolean ofFolder;

        public Refusal(Why why, String message) {
            this(why, message, false);
        }

        private Refusal(Why why, String message, boolean ofFolder) {
            super(message, null, false, false);
            this.why = why;
            this.ofFolder = ofFolder;
        }

        public Failure asFailure(String what) {
            return asFailure(what, "");
        }

        /** Anything but a denial may pass, as a full disk does. */
        public Failure asFailure(String what, String advice) {
            return Failure.of(
                    why == Why.DENIED || why == Why.NOT_SHOWN ? Failure.Kind.REFUSED : Failure.Kind.TRANSIENT,
                    what + ": " + getMessage() + (advice.isEmpty() ? "" : ". " + advice));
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

    /** Each folder from the top down to this one, with no closing slash. */
    static List<String> foldersDownTo(String folder) {
        List<String> folders = new ArrayList<>();
        String path = in(folder, "");
        for (int slash = path.indexOf('/', 1); slash > 0; slash = path.indexOf('/', slash + 1)) {
            folders.add(path.substring(0, slash));
        }
        folders.remove(HOME);
        return folders;
    }

    static String nameOf(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** Starts the provider reference of a file delivered here. */
    String scheme();

    /** A configured folder, as a path on this server. */
    default String resolve(String folder) {
        String path = Arrays.stream(folder.split("[/\\\\]"))
                .map(segment -> segment.replace("..", ""))
                .filter(segment -> !segment.isBlank() && !segment.equals("."))
                .collect(joining("/"));
        return folder.equals(HOME) || folder.startsWith(HOME + "/") ? path : "/" + path;
    }

    /** A new name that the supplier will pass over. */
    default String temporaryName() {
        return "." + Text.newId() + ".part";
    }

    /** Makes the folder only if it is missing, so an account needs no right to. */
    default void upload(String path, byte[] content, Runnable opened) throws Refusal {
        try {
            store(path, content, opened);
        } catch (Refusal refusal) {
            if (refusal.why != Refusal.Why.NO_SUCH_FILE) {
                throw refusal;
            }
            try {
                makeFolder(folderOf(path));
            } catch (Refusal unmade) {
                throw new Refusal(
                        unmade.why,
                        "the folder is missing and cannot be made (" + unmade.getMessage() + ")"
                                + (path.startsWith(HOME) ? "" : ". A path below the login folder starts with ~/"),
                        true);
            }
            store(path, content, opened);
        }
    }

    /**
     * @param opened runs on the calling thread when the file is open and no byte of it has gone. From then on the
     *     server may have any of them, so even its "no" is a {@link Failure}
     */
    void store(String path, byte[] content, Runnable opened) throws Refusal;

    void makeFolder(String path) throws Refusal;

    /** @param sending runs just before the request that could make the file; a failure before it has made nothing */
    default void storeEmpty(String path, Runnable sending) throws Refusal {
        sending.run();
        store(path, new byte[0], () -> {});
    }

    /** @param sending runs just before the request that moves the file; a failure before it has moved nothing */
    void rename(String from, String to, Runnable sending) throws Refusal;

    default void rename(String from, String to) throws Refusal {
        rename(from, to, () -> {});
    }

    void delete(String path) throws Refusal;

    /** Empty only if the server says that there is no such file. It needs no right to list the folder. */
    Optional<Listed> find(String path) throws Refusal;

    /** A folder's path ends in a slash. */
    default boolean exists(String path) throws Refusal {
        return find(path).isPresent();
    }

    /** Files only. */
    List<Listed> list(String folder) throws Refusal;

    /** Where the folder cannot be listed, or is always shown as empty, asks for each of these names instead. */
    default List<Listed> list(String folder, List<String> names) throws Refusal {
        try {
            List<Listed> files = list(folder);
            if (!files.isEmpty()) {
                return files;
            }
        } catch (Refusal refusal) {
            if (refusal.why != Refusal.Why.DENIED || !shows(in(folder, ""))) {
                throw refusal;
            } else if (names.isEmpty()) {
                throw new Refusal(refusal.why, refusal.getMessage() + ". Give each file's exact name in files");
            }
        }
        List<Listed> found = new ArrayList<>();
        for (String name : names) {
            try {
                find(in(folder, name)).ifPresent(found::add);
            } catch (Refusal refusal) {
                if (refusal.why != Refusal.Why.NOT_SHOWN) {
                    throw refusal;
                }
            }
        }
        return found;
    }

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
