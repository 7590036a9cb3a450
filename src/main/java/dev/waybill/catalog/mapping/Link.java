package dev.waybill.catalog.mapping;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/**
 * What one channel or provider knows a product by.
 *
 * @param primary by identifier type; no two products share one
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record Link(Map<String, String> primary, Map<String, String> additional, Map<String, JsonNode> metadata) {
    static final Link NONE = new Link(Map.of(), Map.of(), Map.of());
    static final List<String> TYPES = List.of("sku", "seller_sku", "fnsku", "asin");

    public Link {
        primary = requireNonNullElse(primary, Map.of());
        additional = requireNonNullElse(additional, Map.of());
        metadata = requireNonNullElse(metadata, Map.of());
    }

    /** The identifier that goes on orders. */
    public Optional<String> sku() {
        return TYPES.stream().map(primary::get).filter(Objects::nonNull).findFirst();
    }
}
