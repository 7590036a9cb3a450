package dev.waybill.carrier;

import dev.waybill.partner.Call;
import dev.waybill.partner.Reply;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The two pure halves of a carrier's rate call. */
public interface RatingApi {
    record Request(String accountNumber, Place origin, Consignment consignment, LocalDate today) {}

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
