package dev.waybill.proof.benchmark;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.sandbox.ApiClient;
import java.io.IOException;
import java.util.Random;
import java.util.stream.IntStream;

/** Large jobs in a heap of 256 MB. Running out of it ends the process, and so the benchmark. */
final class SmallHeap {

    private static final String SMALL = "-Xmx256m -XX:+ExitOnOutOfMemoryError";
    private static final int MANY = 100_000;

    private SmallHeap() {}

    static void measure() throws Exception {
        try (Site site = new Site()) {
            Load load = site.start(SMALL, site.quickShipBob());
            site.pause("providers.shipbob", true);
            load.put(MANY);
            int backlog = site.rig.lane("providers.shipbob").path("backlog").asInt();
            long start = System.nanoTime();
            site.pause("providers.shipbob", false);
            load.awaitEvents(MANY);
            Comparison.report(
                    "A backlog with -Xmx256m",
                    "%d drained in %.0f s".formatted(backlog, (System.nanoTime() - start) / 1e9),
                    "100,000 drain",
                    backlog >= MANY);
        }
        try (Site many = new Site();
                Site few = new Site()) {
            importMappings(few, 1000);
            double seconds = importMappings(many, MANY);
            Comparison.report(
                    "100,000 mappings with -Xmx256m", "imported in %.0f s".formatted(seconds), "they import", true);
            Comparison.of(9, () -> lookUp(many, MANY), () -> lookUp(few, 1000))
                    .atMost(2, "ms to look one up in 100,000 mappings, to 1,000");
        }
    }

    private static double importMappings(Site site, int count) throws IOException {
        site.start(SMALL, "waybill: {catalog: {requests-per-minute: {read: 0}}}");
        String csv = IntStream.range(0, count)
                .mapToObj("SKU-%1$d,channel,shop,sku,web-%1$d\nSKU-%1$d,provider,acme,sku,A%1$d\n"::formatted)
                .collect(joining("", "canonical_sku,scope,source,id_type,value\n", ""));
        long start = System.nanoTime();
        ApiClient.Response report = site.rig.api.post("/mappings/import", csv);
        assertThat(report.json().path("changed").asInt(0)).as(report.text()).isEqualTo(count);
        return (System.nanoTime() - start) / 1e9;
    }

    private static double lookUp(Site site, int count) {
        Random random = new Random(count);
        return Comparison.millis(
                2000,
                () -> assertThat(site.rig
                                .api
                                .get("/mappings/lookup?scope=channel&source=shop&type=sku&value=web-"
                                        + random.nextInt(count))
                                .status())
                        .isEqualTo(200));
    }
}
