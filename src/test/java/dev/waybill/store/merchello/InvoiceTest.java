package dev.waybill.store.merchello;

import static dev.waybill.store.merchello.Replies.reply;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.waybill.config.Glob;
import dev.waybill.order.Line;
import dev.waybill.order.Shipping;
import dev.waybill.partner.Call;
import dev.waybill.partner.SyncResult;
import dev.waybill.storefront.CatchUps;
import dev.waybill.storefront.Snapshot;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shapes are those of Merchello's OrdersDtoMapper and PaymentsApiController. */
class InvoiceTest {
    private static final Instant SINCE = Instant.parse("2026-12-01T00:00:00Z");
    private static final String MUG = line("1", "MUG", "Product", "'name': 'Mug'");

    private final Invoices invoices = new Invoices(SINCE, Duration.ofMinutes(10), List.of(new Glob("*surcharge*")));

    /** The invoice is for 1,000. A negative figure is a refund, and each is a day after the one before. */
    @ParameterizedTest
    @CsvSource({
        "20, 100, false",
        "40, 100 -10, false",
        "40, 1000 -10, true",
        "40, 100 900 -500, true",
        "40, 100 -10 910, true",
        "40, 500 -500 500, false",
        "40, 1200 -200, true"
    })
    void anInvoiceIsPaidOnceTheShopHasHeldAllOfItsTotal(int status, String movements, boolean paid) {
        List<String> payments = new ArrayList<>(List.of("{'amount': 1000, 'isPaymentSuccessful': false}"));
        List<String> refunds = new ArrayList<>();
        for (String amount : movements.split(" ", -1)) {
            (amount.startsWith("-") ? refunds : payments)
                    .add("{'amount': %s, 'isPaymentSuccessful': true, 'dateCreated': '2026-12-1%dT00:00:00'}"
                            .formatted(amount, payments.size() + refunds.size()));
        }
        payments.set(1, payments.get(1).replace("}", ", 'refunds': " + refunds + "}"));

        Snapshot.Live live = read(status, payments.toString(), order("Standard", MUG));

        assertThat(live.order().paid()).isEqualTo(paid);
        assertThat(live.partPayment()).isEqualTo(paid ? null : Snapshot.PartPayment.PARTLY_PAID);
    }

    @Test
    void addOnsArePropertiesOfTheirLineInWhateverOrderTheyCome() {
        String box = line("2", "RING-BOX", "Addon", "'name': 'Wrapping: Gift box'");
        String bow = line("3", "RING-BOW", "Addon", "'name': 'Wrapping: Bow'");
        String loose = line("4", "RING-ENG", "Addon", "'name': 'Engraved', 'parentLineItemId': '1', 'quantity': 2");
        String lost = line("5", "HAT-PIN", "Addon", "'name': 'Pin', 'parentLineItemId': '9'");

        for (String children : List.of(box + "," + bow, bow + "," + box)) {
            String ring = line("1", "RING", "Product", "'childLineItems': [" + children + "]");
            assertThat(linesOf(order("Standard", ring), order("Standard", loose, lost)))
                    .extracting(Line::sku, Line::digital, Line::properties)
                    .containsExactly(
                            tuple(
                                    "RING",
                                    false,
                                    Map.of(
                                            "Wrapping", "Bow, Gift box",
                                            "Add-on", "Engraved (2 in all)",
                                            "Add-on SKUs", "RING-ENG, RING-BOW, RING-BOX")),
                            tuple("HAT-PIN", true, Map.of()));
        }
    }

    @Test
    void aCustomItemIsGoodsAFeeOrNotKnownToBeEither() {
        Snapshot.Live live = read(
                30,
                "[]",
                order(
                        "Standard",
                        line("edit", "CUSTOM-639100000000000000", "Custom", "'name': 'Rush'"),
                        line("manual", "CUSTOM-0b6f6c1e00004", "Custom", "'name': 'Vase'"),
                        line("typed", "CUSTOM-MUG", "Custom", "'name': 'Mug'"),
                        line("listed", "X1", "Custom", "'name': 'Island Surcharge'"),
                        line("credit", "X2", "Custom", "'amount': -5"),
                        line("download", "E-BOOK", "Custom", "'name': 'Guide'")));

        assertThat(live.facts().products()).containsOnlyKeys("edit", "manual");
        assertThat(live.order().lines())
                .filteredOn(Line::digital)
                .extracting(Line::id)
                .containsExactly("listed", "credit", "download");
    }

    @Test
    void eachOrderHasItsOwnMethodAndALiveRateHasNone() {
        assertThat(linesOf(
                        order("Unknown", MUG),
                        order("Freight", line("2", "SOFA", "Product", "'name': 'Sofa'")),
                        order("Express", line("3", "CAP", "Product", "'name': 'Cap'"))))
                .extracting(Line::shipping)
                .containsExactly(Shipping.UNSTATED, new Shipping("Freight", null), new Shipping("Express", null));
    }

    @ParameterizedTest
    @CsvSource({"V-Neck, S-Grey, V-Neck - S-Grey", "Mug, Mug, Mug", "Mug, '', Mug", "'', Vase, Vase"})
    void aLineIsNamedForItsProductAndItsVariant(String product, String variant, String name) {
        String named = "'productRootName': '%s', 'name': '%s'".formatted(product, variant);
        assertThat(linesOf(order("Standard", line("1", "A", "Product", named))))
                .extracting(Line::name)
                .containsExactly(name);
    }

    @Test
    void theListGoesOnPastUnpaidInvoicesAndEndsAtSince() {
        CatchUps.Window audit = new CatchUps.Window(SINCE, "", SINCE, SyncResult.NONE, null, null, true);
        String page = """
                {'totalPages': 3, 'items': [{'id': 'a', 'paymentStatus': 0, 'dateCreated': '2026-12-09T00:00:00'},
                  {'id': 'b', 'paymentStatus': 20, 'dateCreated': '%sT00:00:00'}]}""";

        assertThat(invoices.list(audit).path()).doesNotContain("paymentStatus");
        assertThat(invoices.changes(reply(page.formatted("2026-12-08")), audit))
                .isEqualTo(new CatchUps.Changes(Map.of("b", "20"), "2"));
        assertThat(invoices.changes(reply(page.formatted("2026-11-08")), audit))
                .isEqualTo(new CatchUps.Changes(Map.of(), null));
    }

    private List<Line> linesOf(String... orders) {
        return read(30, "[]", orders).order().lines();
    }

    private Snapshot.Live read(int status, String payments, String... orders) {
        Invoice invoice = invoices.open(reply(
                "{'id': 'i', 'total': 1000, 'paymentStatus': %d, 'orders': %s}".formatted(status, List.of(orders))));
        for (Call call : invoice.extras()) {
            String product = "[{'sku': 'E-BOOK', 'isPhysicalProduct': false}]";
            String path = call.path();
            invoice.add(
                    call,
                    reply(
                            path.endsWith("/payments")
                                    ? payments
                                    : path.contains("query=") ? product : "{'orders': []}"));
        }
        return (Snapshot.Live) invoice.snapshot();
    }

    private static String order(String method, String... lines) {
        return "{'status': 20, 'deliveryMethod': '%s', 'lineItems': %s}".formatted(method, List.of(lines));
    }

    private static String line(String id, String sku, String type, String more) {
        return "{'id': '%s', 'sku': '%s', 'lineItemType': '%s', 'quantity': 1, %s}".formatted(id, sku, type, more);
    }
}
