package dev.waybill.order.planning;

import dev.waybill.order.RoutingRule;
import java.util.List;

/**
 * The provider that a portion is to go to.
 *
 * @param rule the number of the rule that chose it, or {@link #SETTLED}
 * @param reason what chose it, in words; empty if that was not recorded
 */
record Destination(String provider, int rule, String reason) {
    /** Staff or an earlier planning chose it, which comes before every rule. */
    static final int SETTLED = 0;

    static Destination of(String provider, RoutingRule rule, List<String> doubts) {
        return new Destination(
                provider,
                rule.number(),
                rule.title() + (doubts.isEmpty() ? "" : " [" + String.join("; ", doubts) + "]"));
    }
}
