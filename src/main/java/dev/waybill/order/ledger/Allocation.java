package dev.waybill.order.ledger;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * The pieces in a fulfilment that belong to one of the order's lines.
 *
 * @param line the order line's {@link OrderLine#key key}
 * @param position of the line that the provider is sent, among the fulfilment's contents
 * @param properties the order line's {@link OrderLine#propertiesDigest digest} when these pieces were sent
 * @param freed how many of those that the provider drops no longer wait for staff's decision
 */
@JsonInclude(JsonInclude.Include.NON_DEFAULT)
public record Allocation(
        int line, int position, int quantity, @Nullable String properties, int freed) {
    Allocation withFreed(int pieces) {
        return new Allocation(line, position, quantity, properties, pieces);
    }

    Allocation withShare(int otherLine, int pieces) {
        return new Allocation(otherLine, position, pieces, properties, 0);
    }
}
