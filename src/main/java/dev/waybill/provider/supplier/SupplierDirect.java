package dev.waybill.provider.supplier;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.partner.Connector;
import dev.waybill.partner.Wiring;
import dev.waybill.provider.Capability;
import dev.waybill.provider.ProviderKind;
import dev.waybill.provider.ProviderMetadata;
import java.util.Set;
import org.springframework.stereotype.Component;

@Component
class SupplierDirect implements ProviderKind {
    @Override
    public ProviderMetadata metadata() {
        return new ProviderMetadata(
                "supplier-direct",
                "Supplier Direct",
                ProviderMetadata.ApiStyle.SFTP,
                Set.of(Capability.SUBMISSION, Capability.SHIPMENT_ON_SUBMISSION, Capability.EXPLICIT_RELEASE));
    }

    @Override
    public Connector configure(Section settings) {
        return new Supplier(
                SftpSettings.read(settings.section("sftp")),
                CsvLayout.read(settings.section("csv")),
                settings.optional("workers", Format.number(1, 16), 1));
    }

    private record Supplier(SftpSettings sftp, CsvLayout layout, int workers) implements Connector {
        @Override
        public void install(Wiring wiring) {
            wiring.parameter("workers", workers)
                    .bean("orderFiles", new OrderFiles(layout))
                    .bean("dropZone", dropZone(wiring))
                    .routes("supplier-submit");
        }

        @Override
        public String check(Wiring wiring) {
            try (DropZone zone = dropZone(wiring)) {
                return zone.check();
            }
        }

        private DropZone dropZone(Wiring wiring) {
            return new DropZone(new SftpServer(sftp, wiring.camel()), sftp.path());
        }
    }
}
