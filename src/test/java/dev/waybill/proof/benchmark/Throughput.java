package dev.waybill.proof.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.testing.DurablePostgres;
import dev.waybill.testing.ServiceProcess;

/** Orders from the PUT, through ShipBob, to the store's event. One warm site on SQLite is in every comparison. */
final class Throughput implements AutoCloseable {

    private static final int TURNS = 5;

    private static final String SECOND_PROVIDER = """
            waybill:
              providers:
                sick: {type: shipbob, base-url: '%s', token: t, requests-per-minute: 0, workers: 32, poll-interval: 1000h}
              routing: [{sku: SICK, provider: sick}, {provider: shipbob}]
            """;

    private final Timing timing;
    private Site site;
    private QuickPartners sick;
    private Load sqlite;

    Throughput(Timing timing) {
        this.timing = timing;
    }

    void againstTheRelay() throws Exception {
        Load waybill = sqlite();
        try (QuickPartners partners = new QuickPartners(site.rig.shipBob);
                ServiceProcess process = new ServiceProcess(
                        ServiceProcess.java(Relay.class, partners.url()), site.rig.sandbox.folder())) {
            Load relay = warm(new Load(process.awaitPort(), partners, "MUG"));
            Comparison.of(TURNS, () -> turn(waybill), () -> turn(relay))
                    .atLeast(0.35, "Orders/s on SQLite, to the relay");
            Comparison.of(3, () -> waybill.p99Millis(500), () -> relay.p99Millis(500))
                    .atMost(10, "p99 ms to the provider's call at 50 orders/s, to the relay");
        }
        Comparison.of(TURNS, this::whileAnotherHangs, () -> turn(waybill))
                .atLeast(0.9, "Orders/s while another provider hangs, to none hanging");
    }

    private double whileAnotherHangs() throws Exception {
        int stuck = 1000;
        sick.hang();
        sqlite.of("SICK").put(stuck);
        double rate = turn(sqlite);
        assertThat(site.rig.lane("providers.sick").path("backlog").asInt()).isEqualTo(stuck);
        sick.release();
        sqlite.awaitEvents(stuck);
        return rate;
    }

    void onPostgres() throws Exception {
        Load against = sqlite();
        try (Site other = new Site();
                DurablePostgres postgres =
                        new DurablePostgres(other.rig.sandbox.folder().resolve("postgres"))) {
            Load load = warm(other.start("", other.quickShipBob(), postgres.overlay()));
            Comparison.of(TURNS, () -> turn(load), () -> turn(against))
                    .atLeast(0.6, "Orders/s on PostgreSQL, to SQLite");
            other.stop();
        }
    }

    void withHistory() throws Exception {
        Load empty = sqlite();
        try (Site full = new Site()) {
            History.fill(full, 1_000_000);
            Load load = warm(full.start("", full.quickShipBob()));
            Comparison.of(TURNS, () -> turn(load), () -> {
                        site.rig.awaitQuiet("stores.shop");
                        History.forget(site);
                        return turn(empty);
                    })
                    .atLeast(0.8, "Orders/s with 1,000,000 finished orders, to none");
        }
    }

    private Load sqlite() throws Exception {
        if (site == null) {
            site = new Site();
            sick = new QuickPartners(site.rig.shipBob);
            sqlite = warm(site.start("", site.quickShipBob(), SECOND_PROVIDER.formatted(sick.url())));
        }
        return sqlite;
    }

    private Load warm(Load load) throws Exception {
        return load.warmUp(timing.warmUp());
    }

    private double turn(Load load) throws Exception {
        return load.ordersPerSecond(timing.turn());
    }

    @Override
    public void close() {
        if (site != null) {
            site.close();
            sick.close();
        }
    }
}
