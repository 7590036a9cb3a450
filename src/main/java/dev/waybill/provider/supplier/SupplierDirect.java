package dev.waybill.provider.supplier;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.label.Label;
import dev.waybill.label.Labels;
import dev.waybill.mail.MailSettings;
import dev.waybill.partner.Connector;
import dev.waybill.provider.Capability;
import dev.waybill.provider.ProviderKind;
import dev.waybill.provider.ProviderMetadata;
import dev.waybill.provider.supplier.inbox.Inbox;
import dev.waybill.provider.supplier.server.FileServers;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.stereotype.Component;

@Component
class SupplierDirect implements ProviderKind {
    private static final Format<ZoneId> ZONE = new Format<>(
            "a time zone, such as Europe/London",
            text -> ZoneId.of(
                    Format.oneOf(ZoneId.getAvailableZoneIds()).parser().apply(text)),
            ZoneOffset.UTC);

    private final Labels labels;
    private final FileServers servers;
    private final MailSettings mail;

    SupplierDirect(Labels labels, FileServers servers, MailSettings mail) {
        this.labels = labels;
        this.servers = servers;
        this.mail = mail;
    }

    @Override
    public ProviderMetadata metadata() {
        return new ProviderMetadata(
                "supplier-direct",
                "Supplier Direct",
                ProviderMetadata.ApiStyle.SFTP,
                Set.of(Capability.SUBMISSION, Capability.SHIPMENT_ON_SUBMISSION, Capability.EXPLICIT_RELEASE));
    }

    @Override
    public Set<Capability> configuredCapabilities(Connector connector) {
        Supplier supplier = (Supplier) connector;
        Set<Capability> more = EnumSet.noneOf(Capability.class);
        if (supplier.cancellations() != null) {
            more.add(Capability.CANCELLATION_NOTICE);
        }
        if (supplier.inbox().isPolled()) {
            more.add(Capability.RETURN_FILES);
        }
        return more;
    }

    @Override
    public Connector configure(Section settings) {
        ZoneId zone = settings.optional("time-zone", ZONE, ZoneOffset.UTC);
        boolean batched = settings.has("batch");
        Section batch = settings.section("batch");
        zone = batch.optional("time-zone", ZONE, zone);
        Outlet orders = outlet(settings, batched);
        Label fileName = settings.optional(
                "file-name",
                labels.format(),
                labels.parse(batched ? "orders-{=Timestamp}-{=Reference}.csv" : "{=OrderNumber}-{=Reference}.csv"));
        if (batched) {
            requireFileFields(settings, "file-name", fileName);
            if (orders instanceof Outlet.Addressees addressees) {
                requireFileFields(settings, "email.subject", addressees.subject());
            }
        }
        Supplier supplier = new Supplier(
                orders,
                CsvLayout.read(settings.section("csv"), zone, ShippingMethods.read(settings), labels),
                fileName,
                batched ? new BatchSchedule(batch.required("cron", BatchSchedule.CRON), zone) : null,
                settings.has("cancellations") ? notice(settings.section("cancellations"), orders) : null,
                Inbox.read(
                        settings,
                        orders instanceof DropZone drop ? new FileServers.Site(drop.server, drop.folder) : null),
                settings.optional("workers", Format.number(1, 16), 1),
                settings.optional("require-cost", Format.FLAG, false));
        refuseUnused(settings, supplier);
        return supplier;
    }

    /** Otherwise the supplier would never be told, and nothing would say so. */
    private static void refuseUnused(Section settings, Supplier supplier) {
        if (supplier.layout().notation().methods().isConfigured()
                && !supplier.mailsEachOrder()
                && Stream.of(OrderField.SHIPPING_METHOD, OrderField.SHIPPING_SERVICE_CODE)
                        .noneMatch(supplier::shows)) {
            settings.fault(
                    settings.has(ShippingMethods.KEY) ? ShippingMethods.KEY : ShippingMethods.DEFAULT_KEY,
                    "the file has no column for it. Add one, such as csv.static-columns: {Ship Via: \"{=ShippingMethod}\"}");
        }
        if (supplier.requireCost() && !supplier.sendsCosts()) {
            settings.fault(
                    "require-cost",
                    "the file has no column for it. Add one, such as csv.static-columns: {Cost: \"{=UnitCost}\"}");
        }
    }

    private Outlet outlet(Section settings, boolean batched) {
        List<String> given = Stream.concat(FileServers.KEYS.stream(), Stream.of("email"))
                .filter(settings::has)
                .toList();
        if (given.size() != 1) {
            settings.fault(
                    given.isEmpty() ? "sftp" : given.get(1),
                    "a supplier needs exactly one of sftp, ftp, email and folder");
            return new Outlet.Addressees(List.of(), List.of(), labels.parse(""));
        }
        Section transport = settings.section(given.get(0));
        if (given.get(0).equals("email")) {
            return Outlet.Addressees.read(
                    transport, labels, batched ? "New Orders: {=Date}" : "New Order: {=OrderNumber}", mail);
        }
        FileServers.Site site = servers.read(given.get(0), transport);
        return DropZone.read(site.server(), site.orders(), transport);
    }

    private Supplier.Notice notice(Section settings, Outlet orders) {
        Label fileName =
                settings.optional("file-name", labels.format(), labels.parse("cancel-{=OrderNumber}-{=Reference}.csv"));
        if (settings.has("email") || !(orders instanceof DropZone zone)) {
            return new Supplier.Notice(
                    Outlet.Addressees.read(settings.section("email"), labels, "Cancel Order: {=OrderNumber}", mail),
                    fileName);
        }
        String folder = zone.server.resolve(settings.required("path", Format.TEXT));
        if (folder.equals(zone.folder)) {
            settings.fault("path", "must not be the folder for orders, where a cancellation would be taken for one");
        }
        return new Supplier.Notice(zone.withFolder(folder), fileName);
    }

    private static void requireFileFields(Section settings, String key, Label label) {
        label.fields().stream()
                .filter(field -> !Notation.FILE_FIELDS.contains(field))
                .forEach(field -> settings.fault(
                        key,
                        "a batch has no " + field + "; its fields are " + String.join(", ", Notation.FILE_FIELDS)));
    }
}
