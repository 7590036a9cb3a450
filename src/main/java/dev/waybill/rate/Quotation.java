package dev.waybill.rate;

import dev.waybill.carrier.Place;
import dev.waybill.shipment.Item;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** @param total of each group's selected option */
public record Quotation(String currency, List<Group> groups, BigDecimal total) {
    /**
     * The lines that one provider would ship.
     *
     * @param options the cheapest first
     * @param selected the cheapest one's key
     * @param declined why carriers will not take these lines to this address, each after the carrier's name
     */
    public record Group(
            String provider,
            @Nullable Place origin,
            List<Item> lines,
            List<Option> options,
            String selected,
            List<String> declined) {
        public Group(String provider, @Nullable Place origin, List<Item> lines, List<Option> options, String selected) {
            this(provider, origin, lines, options, selected, List.of());
        }
    }

    /** @param fallbackReason set when it stands in for a carrier that gave no answer */
    public record Option(
            String selectionKey,
            String name,
            BigDecimal price,
            @Nullable Integer transitDays,
            boolean fallback,
            @Nullable String fallbackReason) {}
}
