package dev.waybill.store.woocommerce;

import static dev.waybill.store.woocommerce.WooValues.decode;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.order.Address;
import dev.waybill.order.FulfilmentView;
import dev.waybill.order.Line;
import dev.waybill.order.LineView;
import dev.waybill.order.Order;
import dev.waybill.order.OrderQueries;
import dev.waybill.order.Shipping;
import dev.waybill.order.Standing;
import dev.waybill.order.Status;
import dev.waybill.order.Units;
import dev.waybill.storefront.Snapshot;
import dev.waybill.text.Text;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An order as Waybill has it, to set beside what the store says now.
 *
 * @param view costs more to load, and few reads need it
 */
record KnownOrder(Standing standing, Supplier<OrderQueries.OrderView> view) {
    private static final Units NO_UNITS = new Units(0, 0, 0, 0, 0, 0, 0);

    boolean isDigital(String lineId) {
        return placed(lineId).filter(Line::digital).isPresent();
    }

    boolean hasSeen(String lineId, int quantity) {
        return quantity <= units(lineId).total();
    }

    /** Whether Waybill knows of every unit that the store now wants from it. */
    boolean isUpToDateWith(Snapshot.Live live) {
        return live.order().physicalLines().stream().allMatch(line -> {
            int refunded = live.refunded().getOrDefault(line.id(), 0);
            int unshippedRefunds = Math.max(0, refunded - units(line.id()).returned());
            int byOthers = Math.max(0, live.fulfilled().getOrDefault(line.id(), 0) - standing.shipped(line.id()));
            Optional<Line> known = placed(line.id());
            return hasSeen(line.id(), line.quantity())
                    && line.quantity() - unshippedRefunds - byOthers
                            <= known.map(Line::quantity).orElse(0)
                    && (line.sku().isEmpty()
                            || known.map(Line::sku).orElse(line.sku()).equals(line.sku()));
        });
    }

    /**
     * Keeps the spelling that a provider was sent, wherever the two differ only in HTML entities or in the form of a
     * region's code. A new spelling would count as an edit, and recall the order.
     */
    Order keepSpelling(Order read) {
        if (standing.fulfilments().stream()
                .map(FulfilmentView::status)
                .allMatch(Set.of(Status.WAITING, Status.FAILED, Status.CANCELLED)::contains)) {
            return read;
        }
        Order sent = standing.placed();
        return new Order(
                requireNonNullElse(keep(sent.number(), read.number()), read.number()),
                read.paid(),
                read.updatedAt(),
                read.currency(),
                keep(sent.email(), read.email()),
                keep(sent.shippingAddress(), read.shipTo()),
                new Shipping(keep(sent.shipping().category(), read.shipping().category()), null),
                read.lines().stream()
                        .map(line ->
                                placed(line.id()).map(was -> keep(was, line)).orElse(line))
                        .toList(),
                keep(sent.notes(), read.notes()),
                read.requestedDeliveryDate(),
                read.holdUntil(),
                read.properties(),
                keep(sent.giftMessage(), read.giftMessage()));
    }

    private static @Nullable String keep(@Nullable String sent, @Nullable String read) {
        return sent != null && plain(sent).equals(Text.trim(requireNonNullElse(read, ""))) ? sent : read;
    }

    /** All of it or none, so that an address that really has changed is sent in plain text. */
    private static Address keep(@Nullable Address sent, Address read) {
        if (sent == null) {
            return read;
        }
        Address decoded = new Address(
                plain(sent.name()),
                plain(sent.company()),
                plain(sent.addressOne()),
                plain(sent.addressTwo()),
                plain(sent.townCity()),
                WooAddress.region(sent.countryCode(), plain(sent.regionCode())),
                plain(sent.postalCode()),
                sent.countryCode(),
                plain(sent.phone()));
        return decoded.differencesFrom(read).isEmpty()
                        && !decoded.differencesFrom(sent).isEmpty()
                ? new Address(
                        sent.name(),
                        sent.company(),
                        sent.addressOne(),
                        sent.addressTwo(),
                        sent.townCity(),
                        sent.regionCode(),
                        sent.postalCode(),
                        sent.countryCode(),
                        keep(sent.phone(), read.phone()))
                : read;
    }

    private static Line keep(Line sent, Line read) {
        Map<String, String> decoded = new TreeMap<>();
        sent.properties().forEach((key, value) -> decoded.put(plain(key), plain(value)));
        return new Line(
                read.id(),
                plain(sent.sku()).equals(read.sku()) ? sent.sku() : read.sku(),
                keep(sent.name(), read.name()),
                read.quantity(),
                read.unitPrice(),
                read.digital(),
                decoded.equals(read.properties()) ? sent.properties() : read.properties());
    }

    private static String plain(@Nullable String stored) {
        return stored == null ? "" : Text.trim(decode(stored));
    }

    /** Its quantity is what Waybill is to ship, or has shipped. */
    private Optional<Line> placed(String lineId) {
        return standing.placed().lines().stream()
                .filter(line -> line.id().equals(lineId))
                .findFirst();
    }

    private Units units(String lineId) {
        return view.get().lines().stream()
                .filter(line -> line.id().equals(lineId))
                .map(LineView::units)
                .findFirst()
                .orElse(NO_UNITS);
    }
}
