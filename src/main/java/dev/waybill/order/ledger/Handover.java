package dev.waybill.order.ledger;

import dev.waybill.order.Order;
import org.jspecify.annotations.Nullable;

/**
 * The doubt between sending a fulfilment and hearing back. It is committed before the provider can act, so that after
 * any crash the next attempt knows to find out first.
 *
 * @param order exactly what is being sent; retries send the same
 * @param sends how many may have arrived
 * @param note what the provider's route needs in order to find out, such as a staged file's name
 */
public record Handover(Order order, int sends, @Nullable String note) {}
