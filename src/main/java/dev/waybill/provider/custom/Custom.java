package dev.waybill.provider.custom;

import dev.waybill.config.ConfigurationException;
import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.partner.Connector;
import dev.waybill.partner.HttpLink;
import dev.waybill.partner.PartnerUrl;
import dev.waybill.partner.Wiring;
import dev.waybill.provider.Capability;
import dev.waybill.provider.ProviderKind;
import dev.waybill.provider.ProviderMetadata;
import java.time.Duration;
import java.util.Set;
import org.apache.camel.model.ModelCamelContext;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

@Component
class Custom implements ProviderKind {
    @Override
    public ProviderMetadata metadata() {
        return new ProviderMetadata(
                "custom",
                "Custom routes",
                ProviderMetadata.ApiStyle.OTHER,
                Set.of(Capability.SUBMISSION, Capability.SHIPMENT_ON_SUBMISSION, Capability.EXPLICIT_RELEASE));
    }

    @Override
    public Connector configure(Section settings) {
        return new OwnRoute(
                settings.has("url") ? PartnerUrl.read(settings, "url") : null,
                new CustomSteps(settings.texts("headers"), settings.optional("idempotency-header", Format.TEXT)),
                settings.optional("timeout", Format.DURATION, Duration.ofSeconds(30)),
                settings.optional("workers", Format.number(1, 64), 1));
    }

    private record OwnRoute(@Nullable PartnerUrl url, CustomSteps steps, Duration timeout, int workers)
            implements Connector {
        @Override
        public void install(Wiring wiring) {
            String uri = "direct:" + wiring.lane() + ".submit";
            if (((ModelCamelContext) wiring.camel())
                    .getRouteDefinitions().stream().noneMatch(route -> uri.equals(route.getEndpointUrl()))) {
                throw new ConfigurationException("waybill." + wiring.lane() + ": a custom provider needs a route from "
                        + uri + " in routes-dir");
            }
            wiring.parameter("workers", workers).bean("steps", steps);
            if (url != null) {
                wiring.http(new HttpLink.Target(url, timeout, "Retry-After", false), workers);
            }
        }

        @Override
        public String check(Wiring wiring) {
            return url == null ? "its route is loaded" : url.reach(timeout);
        }
    }
}
