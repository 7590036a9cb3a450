package dev.waybill.store.shopify;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.order.FulfilmentView.Parcel;
import dev.waybill.shipment.CarrierDirectory;
import dev.waybill.shipment.Tracking;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One of a fulfillment's tracking numbers. Its company and its link are empty where they are not known. */
record Label(String number, String company, String url) {
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record TrackingInput(
            @Nullable String company,
            @Nullable String number,
            @Nullable String url,
            @Nullable List<String> numbers,
            @Nullable List<String> urls) {}

    /** Shopify makes its own links only for its own spelling. Those that it lists under several names are left out. */
    private static final Map<String, String> COMPANIES = Map.ofEntries(
            Map.entry("fedex", "FedEx"),
            Map.entry("ups", "UPS"),
            Map.entry("usps", "USPS"),
            Map.entry("royal-mail", "Royal Mail"),
            Map.entry("canada-post", "Canada Post"),
            Map.entry("ontrac", "OnTrac"),
            Map.entry("lasership", "Lasership"),
            Map.entry("purolator", "Purolator"),
            Map.entry("canpar", "Canpar"),
            Map.entry("australia-post", "Australia Post"),
            Map.entry("evri", "Evri"),
            Map.entry("gls", "GLS"),
            Map.entry("postnl", "PostNL"),
            Map.entry("yunexpress", "YunExpress"));

    static Optional<Label> of(Parcel parcel) {
        String company = CarrierDirectory.recognise(new Tracking(parcel.carrier(), parcel.trackingNumber(), null))
                .map(COMPANIES::get)
                .orElse(requireNonNullElse(parcel.carrier(), ""));
        String url = requireNonNullElse(parcel.trackingUrl(), "");
        return Optional.ofNullable(parcel.trackingNumber())
                .map(number -> new Label(number, company, isValid(url) ? url : ""));
    }

    /** Shopify refuses the whole fulfillment for a link that is not a URL. */
    private static boolean isValid(String url) {
        try {
            return url.matches("(?i)https?://.+") && new URI(url).getHost() != null;
        } catch (URISyntaxException e) {
            return false;
        }
    }

    boolean is(String other) {
        return CarrierDirectory.isSameNumber(number, other);
    }

    /**
     * One company stands for all of a fulfillment's numbers, so it is named only if it carries them all. Links go with
     * numbers by position, so the numbers that have one come first.
     */
    static TrackingInput input(List<Label> labels) {
        String first = labels.isEmpty() ? "" : labels.get(0).company;
        String company = !first.isEmpty() && labels.stream().allMatch(label -> label.company.equalsIgnoreCase(first))
                ? first
                : null;
        List<String> numbers = labels.stream()
                .sorted(Comparator.comparing(label -> label.url.isEmpty()))
                .map(Label::number)
                .toList();
        List<String> urls =
                labels.stream().map(Label::url).filter(url -> !url.isEmpty()).toList();
        return numbers.size() == 1
                ? new TrackingInput(company, numbers.get(0), urls.isEmpty() ? null : urls.get(0), null, null)
                : new TrackingInput(company, null, null, numbers, urls.isEmpty() ? null : urls);
    }
}
