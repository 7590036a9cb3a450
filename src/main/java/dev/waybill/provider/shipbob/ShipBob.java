package dev.waybill.provider.shipbob;

import static java.util.Objects.requireNonNull;

import dev.waybill.carrier.ProviderTracking;
import dev.waybill.catalog.product.Products;
import dev.waybill.config.Section;
import dev.waybill.credential.Connection;
import dev.waybill.credential.Connections;
import dev.waybill.json.Json;
import dev.waybill.order.Catalogue;
import dev.waybill.order.InPlaceChange;
import dev.waybill.order.Order;
import dev.waybill.order.Previewer;
import dev.waybill.partner.Connector;
import dev.waybill.partner.HttpLink;
import dev.waybill.partner.PublicUrl;
import dev.waybill.partner.Reply;
import dev.waybill.partner.RouteFiles;
import dev.waybill.partner.Wiring;
import dev.waybill.provider.Capability;
import dev.waybill.provider.Provider;
import dev.waybill.provider.ProviderKind;
import dev.waybill.provider.ProviderMetadata;
import dev.waybill.provider.ProviderWebhooks;
import dev.waybill.provider.Providers;
import dev.waybill.store.Stores;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import org.springframework.stereotype.Component;

@Component
class ShipBob implements ProviderKind {
    private final Connections connections;

    ShipBob(Connections connections) {
        this.connections = connections;
    }

    @Override
    public ProviderMetadata metadata() {
        return new ProviderMetadata(
                "shipbob",
                "ShipBob",
                ProviderMetadata.ApiStyle.REST,
                Set.of(
                        Capability.SUBMISSION,
                        Capability.CANCELLATION,
                        Capability.WEBHOOKS,
                        Capability.POLLING,
                        Capability.LOOK_UP,
                        Capability.PRODUCT_SYNC,
                        Capability.INVENTORY_SYNC));
    }

    @Override
    public Connector configure(Section section) {
        ShipBobSettings settings = ShipBobSettings.read(section, connections);
        return new Account(
                settings,
                new ShipBobChannel(settings.channelId()),
                new AtomicBoolean(),
                ShipBobTracking.settingsIn(section));
    }

    /** @param inPlace set once it is known that the routes which send orders also change them */
    private record Account(
            ShipBobSettings settings, ShipBobChannel channel, AtomicBoolean inPlace, ProviderTracking ownTracking)
            implements Connector, Previewer, InPlaceChange.Maker, ProviderWebhooks.Registrar, ProviderTracking.Offered {
        @Override
        public Sample preview(String reference, Order part, Instant now) {
            NewOrder order = new OrderFields(settings, remark -> {}).of(reference, part, ShipBobSales.Sale.UNKNOWN);
            return new Sample("POST /" + settings.apiVersion() + "/order", Json.MAPPER.writeValueAsBytes(order));
        }

        @Override
        public boolean canChangeAddress() {
            return settings.changeAddressInPlace() && inPlace.get();
        }

        @Override
        public boolean canHold() {
            return settings.holdInPlace() && inPlace.get();
        }

        @Override
        public void install(Wiring wiring) {
            String provider = nameIn(wiring);
            ShipBobFacts facts = new ShipBobFacts(settings.exceptionGrace());
            channel.follow(settings.connection().generation(wiring));
            // A team that sends or cancels orders its own way is not bypassed.
            inPlace.set(RouteFiles.comeFromOneFile(
                    wiring.camel(), provider, "shipbob-submit", "shipbob-cancel", "shipbob-change-in-place"));
            wiring.http(
                            new HttpLink.Target(
                                    settings.baseUrl(), settings.timeout(), "x-retry-after", true, new ShipBobScopes()),
                            settings.workers())
                    .rateLimit(settings.account(), settings.requestsPerMinute(), settings.timeout())
                    .bean("channel", channel)
                    .bean("pages", new ShipBobPages())
                    .bean("products", new ShipBobProducts(settings))
                    .bean("stock", new ShipBobStock(settings, centres(wiring)))
                    .bean("requests", requests(wiring))
                    .bean("changes", new ShipBobChanges(settings, channel))
                    .bean("subscriptions", subscriptions(wiring))
                    .bean("replies", new ShipBobReplies(provider, facts))
                    .bean("recovery", new ShipBobRecovery(provider, settings.listLag(), wiring.clock()))
                    .bean(
                            "webhooks",
                            new ShipBobWebhookReader(provider, settings.webhookSecret(), facts, wiring.clock()))
                    .routes(
                            "shipbob-submit",
                            "shipbob-adopt",
                            "shipbob-cancel",
                            "change-in-place",
                            "shipbob-change-in-place",
                            "shipbob-poll",
                            "shipbob-look-up",
                            "shipbob-webhook",
                            "shipbob-connect",
                            "shipbob-channel",
                            "shipbob-list",
                            "shipbob-product",
                            "shipbob-stock");
            settings.connection().authorizeCalls(wiring);
            ShipBobTracking.install(wiring, settings, ownTracking);
        }

        @Override
        public String check(Wiring wiring) {
            if (settings.connection().isOutOfReach(wiring)) {
                return Connection.NOT_TRIED;
            }
            Provider provider =
                    wiring.service(Providers.class).find(nameIn(wiring)).orElseThrow();
            Reply channels = wiring.call("list", requests(wiring).listChannels(), Reply.class);
            channel.choose(channels);
            ShipBobCheck check = new ShipBobCheck(settings, call -> wiring.call("list", call, Reply.class));
            check.scopes(channel.scopesIn(channels), provider.sync());
            check.shippingMethods();
            check.centre();
            check.packaging();
            PublicUrl url = wiring.service(PublicUrl.class);
            if (url.base() != null && settings.webhookSecret() != null) {
                check.webhooks(subscriptions(wiring), ProviderWebhooks.urlOf(provider.name(), url), provider.name());
            }
            othersOnTheAccount(wiring).forEach((name, other) -> {
                if (Objects.equals(other.locationId(), settings.locationId())) {
                    check.note(name + " has the same stock, so pull it for only one of the two");
                }
            });
            return check.verdict(channel.id()) + ShipBobTracking.check(wiring, settings, ownTracking);
        }

        /** A centre's stock counts for the provider that is fixed to it, and otherwise for the one that is not fixed. */
        private IntPredicate centres(Wiring wiring) {
            Integer own = settings.locationId();
            List<Integer> others = othersOnTheAccount(wiring).values().stream()
                    .map(ShipBobSettings::locationId)
                    .filter(Objects::nonNull)
                    .toList();
            return centre -> own != null ? centre == own : !others.contains(centre);
        }

        private Map<String, ShipBobSettings> othersOnTheAccount(Wiring wiring) {
            Map<String, ShipBobSettings> others = new TreeMap<>();
            for (Provider provider : wiring.service(Providers.class).all()) {
                if (provider.connector() instanceof Account other
                        && !provider.name().equals(nameIn(wiring))
                        && other.settings.account().equals(settings.account())) {
                    others.put(provider.name(), other.settings);
                }
            }
            return others;
        }

        private ShipBobRequests requests(Wiring wiring) {
            return new ShipBobRequests(
                    settings,
                    channel,
                    new ShipBobSales(
                            nameIn(wiring),
                            wiring.service(Stores.class),
                            wiring.service(Catalogue.class),
                            wiring.service(Products.class)));
        }

        private ShipBobSubscriptions subscriptions(Wiring wiring) {
            return new ShipBobSubscriptions(
                    nameIn(wiring), settings, () -> settings.connection().isOutOfReach(wiring));
        }

        private static String nameIn(Wiring wiring) {
            return requireNonNull(wiring.lane().partner());
        }
    }
}
