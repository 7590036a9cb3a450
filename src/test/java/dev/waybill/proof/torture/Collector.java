package dev.waybill.proof.torture;

import dev.waybill.sandbox.Sandbox;
import dev.waybill.sandbox.SupplierSandbox;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** The supplier: it takes each file the moment that it shows, and answers with rejections and tracking files. */
final class Collector implements AutoCloseable {

    private final Sandbox sandbox;
    private final ScheduledExecutorService clerks = Executors.newScheduledThreadPool(2);
    private final Queue<String> faults = new ConcurrentLinkedQueue<>();
    private final Set<String> seen = ConcurrentHashMap.newKeySet();
    private final Set<String> keptBack = ConcurrentHashMap.newKeySet();
    private final List<SupplierSandbox.Delivery> unanswered = new ArrayList<>();
    private int taken;
    private int filesLeft;

    Collector(Sandbox sandbox) throws IOException {
        this.sandbox = sandbox;
        Files.createDirectories(sandbox.dropZone());
        every(2, this::collect);
        every(1000, this::answer);
    }

    /** Every order file that has shown. Its own files show too, when Waybill archives them. */
    List<SupplierSandbox.Delivery> orders() {
        return sandbox.supplier().deliveries().stream()
                .filter(file ->
                        !file.path().startsWith("/tracking/") && !file.path().startsWith("/answers/"))
                .toList();
    }

    static String orderNumber(SupplierSandbox.Delivery file) {
        return file.path().replaceAll(".*/|-.*", "");
    }

    /** A header and the order's two lines. */
    static boolean isWhole(String csv) {
        return csv.endsWith("\r\n") && csv.lines().count() == 3;
    }

    /** By SKU: a whole file's units, less those that the supplier rejects. */
    static Map<String, Integer> acceptedUnits(SupplierSandbox.Delivery file) {
        Map<String, Integer> units = new HashMap<>();
        // The default columns begin with the order number, SKU, product name and quantity.
        file.text()
                .lines()
                .skip(1)
                .map(row -> row.split(",", -1))
                .forEach(cells -> units.merge(cells[1], Integer.parseInt(cells[3]), Integer::sum));
        units.remove(Sale.WOK);
        return units;
    }

    boolean has(String number) {
        return seen.contains(number);
    }

    /** The supplier takes the order and says nothing of it. */
    void keepBack(String number) {
        keptBack.add(number);
    }

    void letGo(String number) {
        keptBack.remove(number);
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
        StringBuilder parcels = new StringBuilder();
        StringBuilder rejections = new StringBuilder();
        unanswered.addAll(all.subList(taken, all.size()));
        taken = all.size();
        for (SupplierSandbox.Delivery file : List.copyOf(unanswered)) {
            String number = orderNumber(file);
            seen.add(number);
            if (keptBack.contains(number)) {
                continue;
            }
            unanswered.remove(file);
            if (file.text().contains(Sale.WOK)) {
                rejections.append("%s,rejected,Discontinued,%s,1\n".formatted(number, Sale.WOK));
                // Either file may be read first, and a row with no SKU would ship the wok too.
                parcels.append("%1$s,DHL,JD%1$s,%2$s,1\n".formatted(number, Sale.PAN));
            } else {
                parcels.append("%1$s,DHL,JD%1$s,,\n".formatted(number));
            }
        }
        leave("answers", "Order Number,Status,Reason,SKU,Qty\n", rejections);
        leave("tracking", "Order Number,Carrier,Tracking Number,SKU,Qty\n", parcels);
    }

    private void leave(String folder, String header, CharSequence rows) throws IOException {
        if (!rows.isEmpty()) {
            Path draft = sandbox.supplier().leave("/draft.csv", header + rows);
            Path into = Files.createDirectories(draft.resolveSibling(folder));
            Files.move(draft, into.resolve(filesLeft++ + ".csv"), StandardCopyOption.ATOMIC_MOVE);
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
