package dev.waybill.proof.torture;

import static java.util.stream.Collectors.joining;

import dev.waybill.sandbox.Sandbox;
import dev.waybill.sandbox.SupplierSandbox;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** The supplier: it takes each file the moment that it shows, and answers with tracking files. */
final class Collector implements AutoCloseable {

    private final Sandbox sandbox;
    private final ScheduledExecutorService clerks = Executors.newScheduledThreadPool(2);
    private final Queue<String> faults = new ConcurrentLinkedQueue<>();
    private int answered;

    Collector(Sandbox sandbox) throws IOException {
        this.sandbox = sandbox;
        Files.createDirectories(sandbox.dropZone());
        every(2, this::collect);
        every(1000, this::answer);
    }

    /** Every order file that has shown. Tracking files show too, when Waybill archives them. */
    List<SupplierSandbox.Delivery> orders() {
        return sandbox.supplier().deliveries().stream()
                .filter(file -> !file.path().startsWith("/tracking/"))
                .toList();
    }

    static String orderNumber(SupplierSandbox.Delivery file) {
        return file.path().replaceAll(".*/|-.*", "");
    }

    /** A header and the order's two lines. */
    static boolean isWhole(String csv) {
        return csv.endsWith("\r\n") && csv.lines().count() == 3;
    }

    private interface Chore {
        void run() throws IOException;
    }

    private void every(int millis, Chore chore) {
        var unused = clerks.scheduleWithFixedDelay(
                () -> {
                    try {
                        chore.run();
                    } catch (NoSuchFileException takenByAFault) {
                        // The sandbox collects a file itself when it loses the rename's reply.
                    } catch (IOException e) {
                        faults.add("The supplier could not work: " + e);
                    }
                },
                0,
                millis,
                TimeUnit.MILLISECONDS);
    }

    private void collect() throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(sandbox.dropZone(), "*.csv")) {
            for (Path file : files) {
                if (!isWhole(Files.readString(file))) {
                    faults.add("The supplier collected part of " + file.getFileName());
                }
                Files.delete(file);
            }
        }
    }

    private void answer() throws IOException {
        List<SupplierSandbox.Delivery> all = orders();
        if (all.size() > answered) {
            String rows = all.stream()
                    .skip(answered)
                    .map(file -> "%1$s,DHL,JD%1$s\n".formatted(orderNumber(file)))
                    .collect(joining());
            Path draft = sandbox.supplier().leave("/draft.csv", "Order Number,Carrier,Tracking Number\n" + rows);
            Files.move(draft, draft.resolveSibling("tracking/" + all.size() + ".csv"), StandardCopyOption.ATOMIC_MOVE);
            answered = all.size();
        }
    }

    List<String> faults() {
        return List.copyOf(faults);
    }

    @Override
    public void close() {
        clerks.shutdownNow();
    }
}
