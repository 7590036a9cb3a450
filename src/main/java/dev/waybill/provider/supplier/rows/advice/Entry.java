package dev.waybill.provider.supplier.rows.advice;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.waybill.json.Json;
import dev.waybill.order.Advice;
import dev.waybill.order.Advices;
import dev.waybill.provider.supplier.rows.RowPlace;
import dev.waybill.tabular.Row;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A row about an order. It is the subject of its dead letter, so that a replay can try it again.
 *
 * @param voided the row takes back the label of its despatch
 * @param item what the row calls its goods, where the file has no column of SKUs
 * @param dated the row's date as it was written, where that makes it another answer than an earlier one
 * @param remaining the units of its SKU that the row says have yet to ship
 */
public record Entry(
        int line,
        String order,
        Advice.@Nullable Despatch despatch,
        Advice.@Nullable Response response,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String sheet,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean voided,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String item,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String dated,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Integer remaining) {

    static Entry of(Row row, String order, Advice advice, boolean voided, @Nullable String item) {
        return new Entry(
                row.line(),
                order,
                advice instanceof Advice.Despatch despatch ? despatch : null,
                advice instanceof Advice.Response response ? response : null,
                row.sheet(),
                voided,
                item,
                null,
                null);
    }

    public Advice advice() {
        return despatch != null ? despatch : requireNonNull(response);
    }

    public RowPlace place() {
        return new RowPlace(sheet, line);
    }

    /** The same wherever in whichever file the row stands. */
    public String identity() {
        return Json.write(new Entry(0, Advices.key(order), despatch, response, null, voided, item, dated, remaining));
    }

    Entry about(String other) {
        return new Entry(line, other, despatch, response, sheet, voided, item, dated, remaining);
    }

    Entry on(@Nullable String date) {
        return new Entry(line, order, despatch, response, sheet, voided, item, date, remaining);
    }

    /** What it says, without the details that one sheet may have and another lack. */
    String goodsAndParcel() {
        Advice advice = advice();
        return Json.write(Arrays.asList(
                despatch != null ? despatch.parcel() : requireNonNull(response).answer(),
                voided,
                advice.sku(),
                item,
                advice.quantity(),
                dated));
    }

    Entry leaving(@Nullable Integer units) {
        return new Entry(line, order, despatch, response, sheet, voided, item, dated, units);
    }
}
