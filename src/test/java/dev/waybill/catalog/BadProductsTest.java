package dev.waybill.catalog;

import static dev.waybill.testing.Rig.soon;
import static dev.waybill.testing.Rig.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.partner.PartnerJobs;
import dev.waybill.provider.Provider;
import dev.waybill.sandbox.ShipBobProductsSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.Storage;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** One product's failure against the provider's. */
class BadProductsTest {

    @AutoClose
    final Rig rig = new Rig();

    @AutoClose
    final ShipBobProductsSandbox bob = new ShipBobProductsSandbox(rig.clock);

    void start(String skus) {
        rig.start(Storage.POSTGRESQL.overlay(), "waybill: {providers: {shipbob: {base-url: '" + bob.baseUrl() + "'}}}");
        rig.api.post("/products/import", "SKU\n" + skus.replace(' ', '\n'));
    }

    void push() {
        assertThat(rig.api.post("/providers/shipbob/sync/products", "").status())
                .isEqualTo(202);
    }

    @Test
    void productsThatAreNotFoundRefusedOrFailingHoldUpNoOther() {
        start("SKU-A SKU-B SKU-C SKU-D SKU-E");
        bob.always("SKU=SKU-A", 404, "{\"title\": \"Not Found\", \"status\": 404}");
        bob.always("SKU=SKU-B", 400, "{\"SKU\": [\"Not a SKU\"]}");
        bob.always("\"sku\":\"SKU-C\"", 500, "{}");
        push();

        rig.awaitDeadLetter("Product 'SKU-C' failed on every retry");
        rig.awaitQuiet("providers.shipbob");
        assertThat(List.of("SKU-A", "SKU-D", "SKU-E"))
                .allSatisfy(sku -> assertThat(bob.shelves.variants(sku)).hasSize(1));
        assertThat(rig.api.get("/providers/shipbob/log").text())
                .contains("3 changed, 0 unchanged, 2 failed", "SKU-B: shipbob answered 400");
        assertThat(rig.bean(PartnerJobs.class).of(Provider.laneOf("shipbob"), PartnerJobs.Job.PRODUCTS))
                .isPresent();

        bob.mend();
        push();
        soon().until(() -> bob.shelves.variants("SKU-C").size()
                        + bob.shelves.variants("SKU-B").size()
                == 2);
        assertThat(rig.deadLetters("")).isEmpty();
    }

    @Test
    void aProxysPageIsAnOutageThatStopsThePushAndBlamesNoProduct() {
        List<String> skus = IntStream.range(10, 30).mapToObj(n -> "SKU-" + n).toList();
        start(String.join(" ", skus));
        bob.always("/product", 404, "<html>Not Found</html>");
        push();

        rig.awaitDeadLetter("not ShipBob's own");
        assertThat(bob.calls("POST")).isEmpty();
        assertThat(texts(rig.api.get("/providers/shipbob/log").json().path("items"), "summary"))
                .singleElement()
                .asString()
                .startsWith("Product push stopped");
        assertThat(rig.bean(PartnerJobs.class)
                        .of(Provider.laneOf("shipbob"), PartnerJobs.Job.PRODUCTS)
                        .map(PartnerJobs.History::succeededAt))
                .isEmpty();

        bob.mend();
        push();
        soon().until(() ->
                skus.stream().allMatch(sku -> bob.shelves.variants(sku).size() == 1));
        assertThat(rig.deadLetters("")).isEmpty();
    }
}
