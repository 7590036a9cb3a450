package dev.waybill.provider.supplier;

import static java.util.Objects.requireNonNull;

import dev.waybill.config.ConfigurationException;
import dev.waybill.label.Label;
import dev.waybill.mail.MailServer;
import dev.waybill.order.Order;
import dev.waybill.order.Previewer;
import dev.waybill.outbox.Attempt;
import dev.waybill.partner.Connector;
import dev.waybill.partner.Wiring;
import dev.waybill.provider.Providers;
import dev.waybill.provider.supplier.inbox.Inbox;
import dev.waybill.provider.supplier.server.FileServers;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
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
        int workers)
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
        Stream.of(orders, cancellations == null ? null : cancellations.outlet)
                .filter(Objects::nonNull)
                .forEach(outlet -> found.add(
                        outlet instanceof DropZone zone
                                ? new DropZoneCheck(zone).run()
                                : requireNonNull(wiring.camel().getRegistry().findSingleByType(MailServer.class))
                                        .check()));
        found.addAll(inbox.check());
        return String.join("; ", found);
    }

    @Override
    public Sample preview(String reference, Order part, Instant now) {
        OrderFile file = file(fileName, reference, part, now);
        return new Sample(file.name(), file.content());
    }

    OrderFile file(Label name, String reference, Order order, Instant now) {
        return new OrderFile(
                reference,
                OrderFile.nameFrom(name, fields(reference, order, now)),
                layout.write(List.of(new CsvLayout.Entry(reference, order)), now));
    }

    /** In a file's name or a subject, a line's field is the first line's. */
    Function<String, @Nullable String> fields(String reference, Order order, Instant now) {
        return layout.notation().fields(reference, now, order, order.lines().get(0));
    }
}
