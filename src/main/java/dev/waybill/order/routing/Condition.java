package dev.waybill.order.routing;

import dev.waybill.config.Glob;
import dev.waybill.order.Address;
import dev.waybill.order.Routable;
import dev.waybill.order.Shipping;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One thing that a rule asks of a line or its order. One with several values holds if any matches. */
public sealed interface Condition
        permits Postcodes,
                Regions,
                Condition.Countries,
                Condition.Stores,
                Condition.Property,
                Condition.Vendors,
                Condition.Tags,
                Condition.ShippingMethods,
                Condition.Value,
                Condition.Weight {

    /** @param unknown what kept it from being checked; it then does not hold */
    record Verdict(boolean holds, @Nullable String unknown) {
        public static Verdict of(boolean holds) {
            return new Verdict(holds, null);
        }

        static Verdict notKnown(String what) {
            return new Verdict(false, what + " is not known");
        }
    }

    /** Both ends count as inside. */
    record Range(@Nullable BigDecimal least, @Nullable BigDecimal most) {
        boolean holds(BigDecimal amount) {
            return (least == null || amount.compareTo(least) >= 0) && (most == null || amount.compareTo(most) <= 0);
        }

        boolean isEmpty() {
            return least != null && !holds(least);
        }
    }

    Verdict check(Routable piece);

    /** What it makes of the address alone. It holds if it asks nothing about the place within a country. */
    default Verdict checkPlace(Address to) {
        return Verdict.of(true);
    }

    /** Whether it can change while the line and the address stay the same. */
    default boolean followsEdits() {
        return this instanceof Vendors
                || this instanceof Tags
                || this instanceof ShippingMethods
                || this instanceof Value
                || this instanceof Weight;
    }

    private static Verdict anyMatches(List<Glob> wanted, Stream<String> texts) {
        return Verdict.of(texts.anyMatch(text -> Glob.anyMatches(wanted, text)));
    }

    record Countries(List<String> codes) implements Condition {
        @Override
        public Verdict check(Routable piece) {
            return Verdict.of(codes.contains(piece.order().shipTo().countryCode()));
        }
    }

    record Stores(List<String> names) implements Condition {
        @Override
        public Verdict check(Routable piece) {
            return Verdict.of(names.contains(piece.store()));
        }
    }

    /** The line's, or else the product's. */
    record Property(String name, Glob wanted) implements Condition {
        @Override
        public Verdict check(Routable piece) {
            String value = piece.line()
                    .properties()
                    .getOrDefault(name, piece.article().properties().get(name));
            return Verdict.of(value != null && wanted.matches(value));
        }
    }

    record Vendors(List<Glob> wanted) implements Condition {
        @Override
        public Verdict check(Routable piece) {
            return piece.vendors().isEmpty()
                    ? Verdict.notKnown("the vendor of " + piece.line().sku())
                    : anyMatches(wanted, piece.vendors().stream());
        }
    }

    record Tags(List<Glob> wanted) implements Condition {
        @Override
        public Verdict check(Routable piece) {
            return anyMatches(wanted, piece.tags().stream());
        }
    }

    record ShippingMethods(List<Glob> wanted) implements Condition {
        @Override
        public Verdict check(Routable piece) {
            Shipping shipping = piece.order().shipping();
            return shipping.equals(Shipping.UNSTATED)
                    ? Verdict.notKnown("the shipping method")
                    : anyMatches(wanted, Stream.concat(shipping.names(), shipping.serviceCode().stream()));
        }
    }

    /** Amounts are never converted. */
    record Value(Map<String, Range> byCurrency) implements Condition {
        @Override
        public Verdict check(Routable piece) {
            String currency = piece.order().currency();
            if (currency == null) {
                return Verdict.notKnown("the order's currency");
            }
            Range range = byCurrency.get(currency);
            return range == null
                    ? new Verdict(false, "it gives no amount in " + currency)
                    : within(range, piece.orderValue(), "price");
        }
    }

    record Weight(Range kilograms) implements Condition {
        @Override
        public Verdict check(Routable piece) {
            return within(kilograms, piece.orderWeightKg(), "weight");
        }
    }

    private static Verdict within(Range range, Routable.Total total, String figure) {
        BigDecimal amount = total.amount();
        return amount == null
                ? Verdict.notKnown("the " + figure + " of " + total.lacking())
                : Verdict.of(range.holds(amount));
    }
}
