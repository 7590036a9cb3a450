package dev.waybill.store.shopify;

import static dev.waybill.json.Json.text;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.api.ApiException;
import dev.waybill.api.Bodies;
import dev.waybill.api.Upload;
import dev.waybill.carrier.Place;
import dev.waybill.partner.Calls;
import dev.waybill.partner.InboundWebhook;
import dev.waybill.partner.WebhookSecret;
import dev.waybill.rate.Basket;
import dev.waybill.rate.Quotation;
import dev.waybill.store.Stores;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

/** Shopify's rate callback. It takes one price for the whole basket, so the groups' prices are added up. */
@RestController
class CarrierServiceApi {
    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    record Rate(String serviceName, String serviceCode, String description, String currency, String totalPrice) {}

    record Rates(List<Rate> rates) {}

    private final Stores stores;
    private final Calls routes;

    CarrierServiceApi(Stores stores, Calls routes) {
        this.stores = stores;
        this.routes = routes;
    }

    /** No offer is an empty list. Any error brings the shop's backup rates. */
    @PostMapping("/webhooks/stores/{name}/rates")
    Rates rates(@PathVariable String name, @RequestHeader HttpHeaders headers, HttpServletRequest request)
            throws IOException {
        byte[] body = Bodies.read(request);
        if (!(stores.get(name).connector() instanceof Shopify.Shop shop)
                || !shop.mayAskForRates(
                        new InboundWebhook(headers, new String(body, UTF_8)),
                        Upload.query(request, "token").orElse(""))) {
            throw WebhookSecret.refusal(
                    "It needs Shopify's signature, or the token that `waybill connect` registered.");
        }
        try {
            return new Rates(offers(routes.request(
                    "direct:rates", basket(name, Bodies.json(body).path("rate")), Quotation.class)));
        } catch (ApiException refusal) {
            if (refusal.status() == HttpStatus.UNPROCESSABLE_CONTENT) {
                return new Rates(List.of());
            }
            throw refusal;
        }
    }

    private static Basket basket(String store, JsonNode rate) {
        JsonNode to = rate.path("destination");
        List<Basket.Entry> entries = rate.path("items")
                .valueStream()
                .filter(item -> item.path("requires_shipping").asBoolean(true))
                .map(item -> new Basket.Entry(
                        text(item, text(item, "sku").isEmpty() ? "variant_id" : "sku"),
                        item.path("quantity").asInt(1),
                        BigDecimal.valueOf(item.path("price").asLong(0), 2),
                        item.path("grams").asLong(0) > 0
                                ? BigDecimal.valueOf(item.path("grams").asLong(0), 3)
                                : null,
                        Map.of()))
                .toList();
        return new Basket(
                store,
                entries,
                new Place(
                        text(to, "country"),
                        text(to, "province"),
                        text(to, "postal_code"),
                        text(to, "city"),
                        text(to, "address1"),
                        text(to, "company_name").isEmpty()),
                text(rate, "currency"));
    }

    private static List<Rate> offers(Quotation quotation) {
        List<Quotation.Group> groups = quotation.groups();
        if (groups.isEmpty()) {
            return List.of();
        }
        List<Rate> common = groups.get(0).options().stream()
                .map(option -> groups.stream()
                        .flatMap(group -> group.options().stream())
                        .filter(same -> same.selectionKey().equals(option.selectionKey()))
                        .toList())
                .filter(parts -> parts.size() == groups.size())
                .map(parts -> rate(parts.get(0).name(), parts.get(0).selectionKey(), parts, quotation.currency()))
                .toList();
        return !common.isEmpty()
                ? common
                : List.of(rate(
                        "Shipping",
                        "cheapest",
                        groups.stream().map(group -> group.options().get(0)).toList(),
                        quotation.currency()));
    }

    /** In hundredths, even for a currency that has none. */
    private static Rate rate(String name, String code, List<Quotation.Option> parts, String currency) {
        BigDecimal total = parts.stream().map(Quotation.Option::price).reduce(BigDecimal.ZERO, BigDecimal::add);
        String days = parts.stream()
                .map(Quotation.Option::transitDays)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .map(most -> most + (most == 1 ? " business day" : " business days"))
                .orElse("");
        return new Rate(
                name,
                code,
                days,
                currency,
                total.movePointRight(2).setScale(0, RoundingMode.HALF_UP).toPlainString());
    }
}
