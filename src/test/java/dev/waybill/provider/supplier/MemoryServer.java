package dev.waybill.provider.supplier;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.provider.supplier.server.FileServer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A server that can be stopped before and after each thing that it does. */
final class MemoryServer implements FileServer {
    enum Kind {
        ORDINARY,
        TAKES_EVERY_UPLOAD,
        /** It collects whatever has a final name, or a done file if there are any, as soon as it can. */
        COLLECTS_AT_ONCE,
        FORBIDS_RENAMES,
        FORBIDS_DELETES,
        FORBIDS_RENAMES_AND_DELETES,
        SHOWS_NOTHING
    }

    final Map<String, String> files = new HashMap<>();
    final List<String> taken = new ArrayList<>();
    Runnable mishap = () -> {};

    Runnable afterRename = () -> {};

    /** How many renames and done files it has been sent. */
    int releases;

    private final Kind kind;
    private final boolean doneFiles;

    MemoryServer(Kind kind, boolean doneFiles) {
        this.kind = kind;
        this.doneFiles = doneFiles;
    }

    /** What the supplier has taken or would take, whole or not. */
    List<String> received() {
        List<String> all = new ArrayList<>(taken);
        files.keySet().stream().filter(this::isReleased).map(files::get).forEach(all::add);
        all.removeIf(String::isEmpty);
        return all;
    }

    private boolean isReleased(String path) {
        return path.endsWith(".csv") && (!doneFiles || files.containsKey(path + ".done"));
    }

    @Override
    public String scheme() {
        return "memory";
    }

    @Override
    public void store(String path, byte[] content, Runnable opened) {
        mishap.run();
        files.put(path, "");
        try {
            mishap.run();
            opened.run();
            mishap.run();
            files.put(path, new String(content, 0, content.length / 2, UTF_8));
            mishap.run();
            files.put(path, new String(content, UTF_8));
        } finally {
            if (kind == Kind.TAKES_EVERY_UPLOAD) {
                taken.add(files.remove(path));
            }
            collect();
        }
        mishap.run();
    }

    @Override
    public void storeEmpty(String path, Runnable sending) {
        mishap.run();
        sending.run();
        releases++;
        store(path, new byte[0], () -> {});
    }

    @Override
    public void rename(String from, String to, Runnable sending) throws Refusal {
        mishap.run();
        sending.run();
        releases++;
        ask(Kind.FORBIDS_RENAMES, from);
        files.put(to, files.remove(from));
        afterRename.run();
        collect();
        mishap.run();
    }

    @Override
    public void delete(String path) throws Refusal {
        ask(Kind.FORBIDS_DELETES, path);
        files.remove(path);
        mishap.run();
    }

    @Override
    public Optional<Listed> find(String path) throws Refusal {
        ask(Kind.SHOWS_NOTHING, null);
        return Optional.ofNullable(path.endsWith("/") ? "" : files.get(path))
                .map(text -> new Listed(FileServer.nameOf(path), text.length(), 0));
    }

    @Override
    public byte[] download(String path, int mostBytes) throws Refusal {
        ask(Kind.SHOWS_NOTHING, path);
        return files.get(path).getBytes(UTF_8);
    }

    @Override
    public void makeFolder(String path) {
        throw new UnsupportedOperationException("Every folder is there");
    }

    @Override
    public List<Listed> list(String folder) throws Refusal {
        throw new Refusal(Refusal.Why.DENIED, "A delivery must not need a listing");
    }

    @Override
    public void close() {}

    private void ask(Kind forbidding, String path) throws Refusal {
        mishap.run();
        if (kind == forbidding || (kind == Kind.FORBIDS_RENAMES_AND_DELETES && forbidding != Kind.SHOWS_NOTHING)) {
            throw new Refusal(Refusal.Why.DENIED, "Permission denied");
        } else if (path != null && !files.containsKey(path)) {
            throw new Refusal(Refusal.Why.NO_SUCH_FILE, "No such file");
        }
    }

    private void collect() {
        if (kind == Kind.COLLECTS_AT_ONCE) {
            for (String path : files.keySet().stream().filter(this::isReleased).toList()) {
                taken.add(files.remove(path));
                files.remove(path + ".done");
            }
        }
    }
}
