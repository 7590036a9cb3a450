package dev.waybill.provider.supplier;

import static dev.waybill.testing.Rig.soon;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import dev.waybill.testing.TestOrder;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.JsonNode;

/** The supplier's server answers no question about its files, and every file has the same name. */
class HidingServerTest {
    @ParameterizedTest
    @EnumSource
    void aSecondFileOfOneNameWaitsForAMendedFileName(Storage storage, @TempDir Path folder) throws Exception {
        try (FtpSite site = new FtpSite(folder, false);
                Rig rig = new Rig()) {
            site.denied.addAll(List.of("SIZE", "MLSD", "LIST", "RETR"));
            rig.start(storage.overlay(), site.settings("security: plain"), suppliers(site, "all.csv"));
            TestOrder first = rig.supply(TestOrder.pan());
            rig.awaitStatus(sendInABatch(rig), "submitted");

            TestOrder second = TestOrder.pan();
            rig.put(second);
            TestOrder batched = sendInABatch(rig);

            List<JsonNode> letters = List.of(rig.awaitDeadLetter(second), rig.awaitDeadLetter("/daily/all.csv"));
            assertThat(letters)
                    .allMatch(letter -> letter.path("reason").asString().contains("in file-name"));
            assertThat(site.root.resolve("orders").toFile().list()).containsExactly("all.csv");
            assertThat(site.root.resolve("orders/all.csv")).content(UTF_8).contains(first.id);
            assertThat(rig.api.post("/partners/providers.acme/test", "").text())
                    .contains("file-name can give two files one name");

            rig.start(suppliers(site, "{=Reference}.csv"));
            letters.forEach(rig::replay);

            rig.awaitStatus(second, "submitted");
            rig.awaitStatus(batched, "submitted");
            assertThat(site.root.resolve("orders").toFile().list()).hasSize(2);
            assertThat(site.root.resolve("daily").toFile().list()).hasSize(2);
        }
    }

    private static String suppliers(FtpSite site, String fileName) {
        return """
                waybill:
                  providers:
                    acme: {file-name: '%1$s'}
                    daily: {type: supplier-direct, file-name: '%1$s', batch: {cron: '0 14 1 1 *'},
                            ftp: {%2$s, security: plain, path: /daily, direct-upload: true}}
                  routing: [{sku: DAILY, provider: daily}, {provider: acme}]
                """.formatted(fileName, site.login());
    }

    private static TestOrder sendInABatch(Rig rig) {
        TestOrder order = TestOrder.of("DAILY", 1);
        rig.put(order);
        soon().until(() ->
                rig.view(order).at("/pending/0/lastError").asString("").startsWith("Waiting for the batch"));
        rig.api.post("/providers/daily/batch", "");
        return order;
    }
}
