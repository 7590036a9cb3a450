package dev.waybill.rate;

import dev.waybill.carrier.Carrier;
import dev.waybill.carrier.CarrierConnector;
import dev.waybill.carrier.Carriers;
import dev.waybill.carrier.Place;
import dev.waybill.config.Format;
import dev.waybill.config.Glob;
import dev.waybill.config.Section;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * @param exchangeRates what one of each currency is worth in {@code currency}
 * @param origins by provider
 */
public record RateSettings(
        String currency,
        Map<String, BigDecimal> exchangeRates,
        Duration deadline,
        Duration cache,
        BigDecimal defaultWeightKg,
        Map<String, Place> origins,
        FlatRates flat,
        List<Live> carriers) {
    /** @param providers whose groups it is asked about; empty for all that have an origin */
    record Live(
            Carrier carrier,
            String accountNumber,
            List<String> providers,
            List<Glob> services,
            List<Glob> excluded,
            BigDecimal markupPercent) {}

    public static RateSettings read(Section waybill, Carriers carriers) {
        Section rates = waybill.section("rates");
        Format<String> provider = Format.oneOf(waybill.names("providers"));
        String currency = rates.optional("currency", Format.CURRENCY, "USD");
        Map<String, BigDecimal> exchangeRates = new HashMap<>(Map.of(currency, BigDecimal.ONE));
        rates.texts("exchange-rates")
                .forEach((code, rate) -> exchangeRates.put(
                        rates.parse("exchange-rates", code, Format.CURRENCY),
                        rates.parse(
                                "exchange-rates." + code, rate, Format.DECIMAL.where(value -> value.signum() > 0))));
        Map<String, Place> origins = new HashMap<>();
        rates.named("origins")
                .forEach((name, origin) -> origins.put(
                        rates.parse("origins." + name, name, provider),
                        new Place(
                                origin.required("country", Format.COUNTRY),
                                origin.optional("region", Format.TEXT, ""),
                                origin.optional("postal-code", Format.TEXT, ""),
                                origin.optional("city", Format.TEXT, ""),
                                origin.optional("address", Format.TEXT, ""),
                                false)));
        Format<String> rating = Format.oneOf(carriers.all().stream()
                .filter(carrier ->
                        carrier.connector() instanceof CarrierConnector connector && connector.rating() != null)
                .map(Carrier::name)
                .toList());
        List<Live> live = new ArrayList<>();
        rates.named("carriers")
                .forEach((name, settings) -> Optional.ofNullable(
                                carriers.byName().get(rates.parse("carriers." + name, name, rating)))
                        .ifPresent(carrier -> live.add(new Live(
                                carrier,
                                settings.required("account-number", Format.TEXT),
                                settings.list("providers", provider),
                                settings.list("services", Glob.FORMAT),
                                settings.list("exclude-services", Glob.FORMAT),
                                settings.optional("markup-percent", Format.DECIMAL, BigDecimal.ZERO)))));
        if (!live.isEmpty() && origins.isEmpty()) {
            rates.fault("origins", "is missing; carriers need to know where each provider ships from");
        }
        return new RateSettings(
                currency,
                exchangeRates,
                rates.optional("deadline", Format.DURATION, Duration.ofMillis(2500)),
                rates.optional("cache", Format.DURATION, Duration.ofMinutes(5)),
                rates.optional("default-weight-kg", Format.DECIMAL, new BigDecimal("0.5")),
                origins,
                FlatRates.read(rates, provider, currency),
                live);
    }

    /** Rounded once, to the currency's own decimals. Empty if no rate is configured. */
    Optional<BigDecimal> convert(BigDecimal amount, String from, String to) {
        int decimals = Currency.getAvailableCurrencies().stream()
                .filter(known -> known.getCurrencyCode().equals(to))
                .mapToInt(Currency::getDefaultFractionDigits)
                .findFirst()
                .orElse(2);
        BigDecimal source = from.equals(to) ? BigDecimal.ONE : exchangeRates.get(from);
        BigDecimal target = from.equals(to) ? BigDecimal.ONE : exchangeRates.get(to);
        return source == null || target == null
                ? Optional.empty()
                : Optional.of(amount.multiply(source).divide(target, Math.max(0, decimals), RoundingMode.HALF_UP));
    }
}
