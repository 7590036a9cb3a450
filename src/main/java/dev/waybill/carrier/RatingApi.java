package dev.waybill.carrier;

import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The two pure halves of a carrier's rate call. Either throws {@link Declined} where the address or the boxes are at
 * fault. Anything else that is thrown counts as an outage.
 */
public interface RatingApi {
    /** @param valueAtOrigin the consignment's value in the origin's currency, if an exchange rate is configured */
    record Request(
            String accountNumber,
            Place origin,
            Consignment consignment,
            LocalDate today,
            @Nullable BigDecimal valueAtOrigin) {
        public Request(String accountNumber, Place origin, Consignment consignment, LocalDate today) {
            this(accountNumber, origin, consignment, today, null);
        }
    }

    record Price(
            String serviceCode,
            String name,
            BigDecimal amount,
            String currency,
            @Nullable Integer transitDays) {}

    Call ask(Request request);

    /** The account's own price for each service, where it has one. */
    List<Price> read(Reply reply, Request request);
}
