package dev.waybill.provider.supplier;

import static java.util.Objects.requireNonNull;

import dev.waybill.config.ConfigurationException;
import dev.waybill.label.Label;
import dev.waybill.mail.MailServer;
import dev.waybill.order.Order;
import dev.waybill.order.PoNumber;
import dev.waybill.order.Previewer;
import dev.waybill.outbox.Attempt;
import dev.waybill.outbox.Failure;
import dev.waybill.partner.Connector;
import dev.waybill.partner.Wiring;
import dev.waybill.provider.Providers;
import dev.waybill.provider.supplier.inbox.Inbox;
import dev.waybill.provider.supplier.server.FileServers;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One supplier's settings.
 *
 * @param batch null for a file per order
 * @param cancellations null if the supplier is not told of them
 */
record Supplier(
        Outlet orders,
        CsvLayout layout,
        Label fileName,
        @Nullable BatchSchedule batch,
        @Nullable Notice cancellations,
        Inbox inbox,
        int workers,
        boolean requireCost)
        implements Connector, Previewer, Inbox.Owner {
    record Notice(Outlet outlet, Label fileName) {}

    static Supplier of(Attempt attempt, Providers providers) {
        return (Supplier) providers.find(attempt.partner()).orElseThrow().connector();
    }

    @Override
    public void install(Wiring wiring) {
        if (orders instanceof DropZone zone) {
            if (FileServers.isUnpinned(zone.server) && !wiring.isRehearsal()) {
                throw new ConfigurationException(
                        "waybill." + wiring.lane() + ".sftp.host-key: is missing; `waybill check` prints the server's");
            }
            wiring.bean("server", zone.server);
        }
        wiring.parameter("workers", workers)
                .routes(
                        "supplier-submit",
                        "supplier-batch",
                        "supplier-cancel",
                        "supplier-collect",
                        "supplier-row",
                        "supplier-early-rows");
    }

    @Override
    public String check(Wiring wiring) {
        List<String> found = new ArrayList<>();
        found.add(check(wiring, orders, fileName, "file-name"));
        if (cancellations != null) {
            found.add(check(wiring, cancellations.outlet, cancellations.fileName, "cancellations.file-name"));
        }
        found.addAll(inbox.check());
        return String.join("; ", found);
    }

    private static String check(Wiring wiring, Outlet outlet, Label name, String nameKey) {
        boolean unique = OrderField.PO_NUMBER.isIn(name) || name.fields().contains("Reference");
        return outlet instanceof DropZone zone
                ? new DropZoneCheck(zone, unique ? null : nameKey).run()
                : requireNonNull(wiring.camel().getRegistry().findSingleByType(MailServer.class))
                        .check();
    }

    @Override
    public Sample preview(String reference, Order part, Instant now) {
        return sample(new PurchaseOrder(reference, PoNumber.of(part.number(), 1).toString(), part), now);
    }

    @Override
    public Sample preview(String reference, String poNumber, Order part, Instant now) {
        requireComplete(part);
        return sample(new PurchaseOrder(reference, poNumber, part), now);
    }

    private Sample sample(PurchaseOrder purchase, Instant now) {
        OrderFile file = file(fileName, purchase, now);
        return new Sample(file.name(), file.content());
    }

    /** @throws Failure refused, if the order lacks something that this supplier must be told */
    void requireComplete(Order order) {
        layout.notation().methods().requireCodeFor(order.shipping());
        if (requireCost) {
            PurchaseOrder.requireCosts(order);
        }
    }

    @Override
    public boolean withholdsPoNumber() {
        return !shows(OrderField.PO_NUMBER);
    }

    @Override
    public boolean sendsCosts() {
        return shows(OrderField.UNIT_COST) || shows(OrderField.LINE_COST);
    }

    @Override
    public boolean alwaysSendsGiftMessage() {
        return mailsEachOrder();
    }

    /** The body of such a mail gives the order's details too. */
    boolean mailsEachOrder() {
        return orders instanceof Outlet.Addressees && batch == null;
    }

    /** Whether any column, file name or subject has the field. */
    boolean shows(OrderField field) {
        List<Label> labels = new ArrayList<>(List.of(fileName));
        layout.columns().forEach(column -> labels.add(column.value()));
        if (orders instanceof Outlet.Addressees mail) {
            labels.add(mail.subject());
        }
        if (cancellations != null) {
            labels.add(cancellations.fileName);
            if (cancellations.outlet instanceof Outlet.Addressees mail) {
                labels.add(mail.subject());
            }
        }
        return labels.stream().anyMatch(field::isIn);
    }

    CoverNote cover(Label subject, String plea, PurchaseOrder purchase, Instant now) {
        return CoverNote.ofOrder(
                subject.render(fields(purchase, now)),
                plea,
                purchase.order(),
                withholdsPoNumber() ? null : purchase.poNumber(),
                layout.notation().methods().nameFor(purchase.order().shipping()));
    }

    OrderFile file(Label name, PurchaseOrder purchase, Instant now) {
        return new OrderFile(
                purchase.reference(),
                OrderFile.nameFrom(name, fields(purchase, now)),
                layout.write(List.of(purchase), now));
    }

    /** In a file's name or a subject, a line's field is the first line's. */
    private Function<String, @Nullable String> fields(PurchaseOrder purchase, Instant now) {
        return layout.notation().fields(purchase, purchase.order().lines().get(0), now);
    }
}
