package dev.waybill.order.persistence;

import dev.waybill.order.Catalogue;
import dev.waybill.order.InPlaceChange;
import dev.waybill.order.Order;
import dev.waybill.order.Previewer;
import dev.waybill.order.ProductFigures;
import dev.waybill.order.RoutingRules;
import dev.waybill.order.Screener;
import dev.waybill.order.planning.Planner;
import dev.waybill.order.planning.ProviderTerms;
import dev.waybill.outbox.Failure;
import dev.waybill.provider.Capability;
import dev.waybill.provider.Provider;
import dev.waybill.provider.ProviderMetadata;
import dev.waybill.provider.Providers;
import java.time.Instant;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Bean;
import org.springframework.stereotype.Component;

/** The configured providers, as planning sees them. */
@Component
class ConfiguredProviderTerms implements ProviderTerms {
    private final Providers providers;

    /** Hooks act on orders, so they are made after this. */
    private final ObjectProvider<Screener> screener;

    ConfiguredProviderTerms(Providers providers, ObjectProvider<Screener> screener) {
        this.screener = screener;
        this.providers = providers;
    }

    @Bean
    static Planner planner(RoutingRules rules, ProviderTerms terms, Catalogue catalogue, ProductFigures figures) {
        return new Planner(rules, terms, catalogue, figures);
    }

    @Override
    public Optional<Terms> of(String name) {
        return providers
                .find(name)
                .map(provider -> new Terms(
                        provider.strict(),
                        provider.can(Capability.CANCELLATION),
                        provider.can(Capability.CANCELLATION_NOTICE),
                        provider.trigger() == Provider.Trigger.EXPLICIT_RELEASE,
                        provider.metadata().apiStyle() == ProviderMetadata.ApiStyle.SFTP,
                        provider.shipWithin()));
    }

    @Override
    public boolean isSentCosts(String name) {
        return providers.find(name).map(Provider::connector).orElse(null) instanceof Previewer previewer
                && previewer.sendsCosts();
    }

    /** A hook that sees each submission may change or veto an address, so it must be given a new submission. */
    @Override
    public boolean canChangeAddress(String name) {
        return makerOf(name).filter(InPlaceChange.Maker::canChangeAddress).isPresent()
                && screener.stream().noneMatch(Screener::screensSubmissions);
    }

    @Override
    public boolean canHold(String name) {
        return makerOf(name).filter(InPlaceChange.Maker::canHold).isPresent();
    }

    private Optional<InPlaceChange.Maker> makerOf(String name) {
        return providers.find(name).map(Provider::connector).orElse(null) instanceof InPlaceChange.Maker maker
                ? Optional.of(maker)
                : Optional.empty();
    }

    /** A connector that cannot show what it sends is taken to send everything but the store's private notes. */
    @Override
    public boolean wouldNotice(String name, Order sent, Order changed) {
        boolean otherGift = !Objects.equals(sent.giftMessage(), changed.giftMessage());
        if (!(providers.find(name).map(Provider::connector).orElse(null) instanceof Previewer previewer)) {
            return otherGift
                    || !sent.properties().equals(changed.properties())
                    || !Objects.equals(sent.requestedDeliveryDate(), changed.requestedDeliveryDate());
        }
        try {
            return (otherGift && previewer.alwaysSendsGiftMessage())
                    || !Arrays.equals(bytesOf(previewer, sent), bytesOf(previewer, changed));
        } catch (Failure unsendable) {
            return true;
        }
    }

    private static byte[] bytesOf(Previewer previewer, Order part) {
        return previewer.preview("0".repeat(32), part, Instant.EPOCH).bytes();
    }
}
