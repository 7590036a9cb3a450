package dev.waybill.release;

import static dev.waybill.testing.TestOrder.named;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.json.Json;
import dev.waybill.partner.Calls;
import dev.waybill.release.ShipBobJournal.Action;
import dev.waybill.sandbox.ShipBobSandbox.Fault;
import dev.waybill.sandbox.SupplierSandbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Brings an order into every state that an upgrade can meet. Each needs a row in the release's {@code endings.txt}. */
final class Scenario {
    private static final String BAD_POSTCODE = "00000";
    private static final String REFUND_ONE =
            "{\"idempotencyKey\": \"r\", \"lines\": [{\"id\": \"MUG\", \"quantity\": 1}]}";

    final Map<String, RecordedOrder> orders = new LinkedHashMap<>();
    final ShipBobJournal journal;

    private final Installation site;
    private final Rig rig;

    Scenario(Installation site) {
        this.site = site;
        rig = site.rig;
        journal = new ShipBobJournal(rig);
    }

    void play() {
        erased();
        waiting();
        underWay();
        unusualLines();
        cancelledOrChanged();
        refusedOrUnroutable();
        rejectedBySupplier();
        connected("woo");
        connected("shopify");
        inFlight();
    }

    private void erased() {
        warehouse(send(mugs("erased")), Action.SHIP, Action.DELIVER);
        rig.clock.advance(Duration.ofDays(91));
        rig.bean(Calls.class).send("direct:request-clean-up", "");
        site.settle();
    }

    private void waiting() {
        send(mugs("unpaid").with("/paid", false));
        TestOrder held = send(mugs("held-by-staff").with("/paid", false));
        command(held, "/hold", "{\"reason\": \"Customer rang\"}");
        send(held.with("/paid", true));
        send(mugs("held-by-time")
                .with(
                        "/holdUntil",
                        rig.clock.instant().plus(Duration.ofHours(3)).toString()));
        send(mugs("held-by-hook"));
        send(named("awaiting-release").and("SOFA", 1));
        site.post("/partners/providers.paused/pause", "");
        send(named("queued").and("VASE", 1));
        send(named("booked-for-batch").and("RUG", 1));
    }

    private void underWay() {
        send(mugs("submitted"));
        send(pan("submitted-to-supplier"));
        warehouse(send(mugs("warehouse-exception")), Action.RUN_OUT);
        warehouse(send(mugs("partly-shipped").and("TEA", 1)), Action.SPLIT, Action.SHIP);
        send(named("partly-shipped-by-supplier").and("ACME-PAN", 3));
        upload("tracking", "Order,Tracking,SKU,Qty\npartly-shipped-by-supplier,FIRST1,ACME-PAN,1\n");
        warehouse(send(mugs("shipped")), Action.SHIP);
        warehouse(send(mugs("delivered")), Action.SHIP, Action.DELIVER);
    }

    private void unusualLines() {
        send(named("digital-only").and("E-BOOK", 1).with("/lines/0/digital", true));
        site.put("/mappings/CUP", """
                {"channels": {"shop": {"sku": "web-cup"}}, "providers": {"shipbob": {"sku": "SB-CUP"}}}""");
        site.put("/mappings/ACME-POT", "{}");
        site.put("/bundles/TEA-SET", """
                {"components": [{"canonical_sku": "CUP", "quantity": 2}, {"canonical_sku": "ACME-POT", "quantity": 1}]}""");
        send(named("mapped-sku").and("web-cup", 2));
        warehouse(send(named("bundle-one-part-shipped").and("TEA-SET", 1)), Action.SHIP);
        send(mugs("two-lines-one-sku")
                .and("second", 1)
                .with("/lines/1/sku", "MUG")
                .with("/lines/1/properties/Engraving", "Ada"));
        send(mugs("line-added-by-hook"));
    }

    private void cancelledOrChanged() {
        command(send(mugs("cancelled-before-submission").with("/paid", false)), "/cancel", "");
        command(send(mugs("cancelled-after-submission")), "/cancel", "");
        command(warehouse(send(mugs("cancel-refused-open")), Action.PICK), "/cancel", "");
        resolve(command(warehouse(send(mugs("cancel-refused-resolved")), Action.PICK), "/cancel", ""));
        command(send(pan("cancel-unconfirmed-by-supplier")), "/cancel", "");
        send(send(mugs("edited-and-sent-again")).and("MUG", 1));
        command(send(mugs("refunded-before-sending").with("/paid", false)), "/refunds", REFUND_ONE);
        command(send(mugs("refunded-before-shipping")), "/refunds", REFUND_ONE);
        command(warehouse(send(mugs("refunded-after-shipping")), Action.SHIP), "/refunds", REFUND_ONE);
    }

    private void refusedOrUnroutable() {
        rig.shipBob.refusePostcode(BAD_POSTCODE);
        send(mugs("refused-open").postcode(BAD_POSTCODE));
        resolve(send(mugs("refused-resolved").postcode(BAD_POSTCODE)));
        TestOrder rerouted = send(mugs("rerouted").postcode(BAD_POSTCODE));
        command(rerouted, rig.fulfilment(rerouted, 0) + "/reroute", "{\"provider\": \"acme\"}");
        site.put(send(mugs("address-corrected").postcode(BAD_POSTCODE)).path() + "/address", """
                {"name": "Ada Finch", "addressOne": "4 Mill Lane", "townCity": "Portland", "postalCode": "04101", "countryCode": "US"}""");
        send(named("unroutable-open").and("ODD", 1));
        resolve(send(named("unroutable-resolved").and("ODD", 1)));
    }

    private void rejectedBySupplier() {
        send(pan("rejected-open"));
        TestOrder resolved = send(pan("rejected-resolved"));
        send(pan("one-of-two-lines-rejected").and("ACME-LID", 1));
        upload("acknowledgement", """
                Order,SKU,Status,Reason
                rejected-open,,rejected,Discontinued
                rejected-resolved,,rejected,Discontinued
                one-of-two-lines-rejected,ACME-LID,rejected,Discontinued
                """);
        resolve(resolved);
    }

    /** Three mugs were sold, and the store dealt with one before Waybill first read the order. */
    private void connected(String store) {
        for (String how : List.of("refunded", "one-by-hand")) {
            for (String where : List.of("shipped", "at-shipbob")) {
                String id = Integer.toString(5000 + orders.size());
                RecordedOrder order = new RecordedOrder(String.join("-", store, how, where), store, id, null);
                orders.put(order.name(), order);
                site.shop(store).change(id, sale -> sale.lines.put("MUG", 3));
                if (how.equals("refunded")) {
                    site.shop(store).change(id, sale -> sale.refunded.put("MUG", 1));
                } else {
                    site.shop(store).shipByHand(id, "MUG", 1);
                }
                site.announce(store, id);
                site.settle();
                if (where.equals("shipped")) {
                    warehouse(order.ref(), Action.SHIP);
                }
            }
        }
    }

    /** A step that is safe to repeat is tried three times in one attempt, so it needs three faults. */
    private void inFlight() {
        rig.supplier.failNext(
                Collections.nCopies(3, SupplierSandbox.Fault.CUT_UPLOAD).toArray(SupplierSandbox.Fault[]::new));
        send(pan("awaiting-retry"));
        rig.supplier.clearFaults();
        rig.supplier.failNext(SupplierSandbox.Fault.LOSE_RENAME_REPLY);
        send(pan("in-doubt-at-supplier-arrived"));
        rig.supplier.failNext(SupplierSandbox.Fault.CUT_BEFORE_RENAME);
        send(pan("in-doubt-at-supplier-not-arrived"));
        rig.shipBob.failCreate("in-doubt-at-shipbob-arrived", Fault.LOSE_REPLY);
        send(mugs("in-doubt-at-shipbob-arrived"));
        rig.shipBob.failCreate("in-doubt-at-shipbob-not-arrived", Fault.UNAVAILABLE);
        send(mugs("in-doubt-at-shipbob-not-arrived"));
        rig.shipBob.failCancel("cancellation-in-flight", Fault.UNAVAILABLE, Fault.UNAVAILABLE, Fault.UNAVAILABLE);
        command(send(mugs("cancellation-in-flight")), "/cancel", "");
        TestOrder unheard = send(mugs("event-undelivered"));
        rig.store.answer(503);
        warehouse(unheard, Action.SHIP);
    }

    private static TestOrder mugs(String name) {
        return named(name).and("MUG", 2);
    }

    private static TestOrder pan(String name) {
        return named(name).and("ACME-PAN", 1);
    }

    private TestOrder send(TestOrder order) {
        rig.put(order);
        orders.put(order.id, new RecordedOrder(order.id, "shop", order.id, Json.MAPPER.readTree(order.json())));
        site.settle();
        return order;
    }

    private TestOrder command(TestOrder order, String path, String body) {
        rig.command(order, path, body);
        site.settle();
        return order;
    }

    private TestOrder warehouse(TestOrder order, Action... actions) {
        for (Action action : actions) {
            rig.clock.advance(Duration.ofSeconds(1));
            journal.act(action, order);
            site.settle();
        }
        return order;
    }

    private void upload(String kind, String csv) {
        assertThat(rig.upload(kind, csv).path("refused")).isEmpty();
        site.settle();
    }

    private void resolve(TestOrder order) {
        assertThat(rig.resolve(rig.awaitDeadLetter(order), "{\"note\": \"Dealt with\"}")
                        .status())
                .isEqualTo(200);
        site.settle();
    }
}
