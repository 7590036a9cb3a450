package dev.waybill.catalog.mapping;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One version of a canonical SKU's mappings. Its components are its stored form.
 *
 * @param identifiers the product's own, such as its UPC
 * @param components a bundle's canonical SKUs, with how many of each
 */
public record Mapping(
        String sku,
        Map<String, Link> channels,
        Map<String, Link> providers,
        Map<String, String> identifiers,
        Map<String, Integer> components,
        Audit audit) {
    public record Audit(
            int version, Instant createdAt, String createdBy, Instant updatedAt, String updatedBy, boolean archived) {
        Audit next(Instant now, String by, boolean archiving) {
            return new Audit(version + 1, createdAt, createdBy, now, by, archiving);
        }
    }

    /** Published as a Spring event, in the transaction that changes them. */
    public record Changed(List<String> skus) {}

    record Identifier(Side side, String source, String type, String value) {}

    static Mapping blank(String sku, Audit audit) {
        return new Mapping(sku, Map.of(), Map.of(), Map.of(), Map.of(), audit);
    }

    public Map<String, Link> links(Side side) {
        return side == Side.CHANNEL ? channels : providers;
    }

    public String type() {
        return components.isEmpty() ? "product" : "bundle";
    }

    Set<Identifier> claimed() {
        Set<Identifier> claimed = new HashSet<>();
        for (Side side : Side.values()) {
            links(side)
                    .forEach((source, link) -> link.primary()
                            .forEach((type, value) -> claimed.add(new Identifier(side, source, type, value))));
        }
        return claimed;
    }

    Mapping withLinks(Side side, Map<String, Link> links) {
        return new Mapping(
                sku,
                side == Side.CHANNEL ? links : channels,
                side == Side.PROVIDER ? links : providers,
                identifiers,
                components,
                audit);
    }

    Mapping withIdentifiers(Map<String, String> others) {
        return new Mapping(sku, channels, providers, others, components, audit);
    }

    Mapping withComponents(Map<String, Integer> others) {
        return new Mapping(sku, channels, providers, identifiers, others, audit);
    }

    Mapping withAudit(Audit other) {
        return new Mapping(sku, channels, providers, identifiers, components, other);
    }
}
