package dev.waybill.order.ledger;

import dev.waybill.order.Part;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;

/** Adds up an order's pieces, by line and part, as they stand when it is made. Every count of units starts here. */
public final class Balance {
    /**
     * A line's units. A bundle is where its least advanced part is.
     *
     * @param atProvider wanted or not
     * @param wantedAtProvider those of them that the order wants
     * @param shipped including those that have been returned
     * @param cameBack those of the shipped units that the carrier has returned
     * @param surplus how many more are at providers or shipped than the order wants
     * @param labelled those of the shipped units whose label can still be voided
     * @param voided those that counted as shipped until their label was voided
     */
    public record LineCount(
            int waived,
            int unplaced,
            int waiting,
            int atProvider,
            int wantedAtProvider,
            int shipped,
            int cameBack,
            int surplus,
            int labelled,
            int voided) {
        public int unsent() {
            return unplaced + waiting;
        }
    }

    /** The pieces of one part of a line. What is wanted is met by what has shipped first, then by each in turn. */
    private static final class Pieces {
        long wanted;
        long shipped;
        long cameBack;
        long labelled;
        long voided;
        long held;
        long waivers;
        long undecided;
        long blocked;
        boolean leftOut;

        long open() {
            return Math.max(0, wanted - shipped - held);
        }

        long surplus() {
            return Math.max(0, shipped + held - wanted);
        }

        long waived() {
            return Math.min(open(), waivers);
        }

        long dropped() {
            return Math.min(open() - waived(), undecided);
        }

        long toRoute() {
            return open() - waived() - dropped();
        }

        long unplaced() {
            return dropped() + Math.min(toRoute(), blocked);
        }

        long unsent() {
            return dropped() + (leftOut ? 0 : toRoute());
        }
    }

    private final Ledger ledger;
    private final Map<LinePart, Pieces> pieces = new HashMap<>();

    /** @param routing false while the order is unpaid or with its hooks, when an unroutable line merely waits */
    Balance(Ledger ledger, boolean routing) {
        this.ledger = ledger;
        for (OrderLine line : ledger.lines()) {
            for (Part part : line.parts()) {
                Pieces counted = at(new LinePart(line.key, part));
                counted.wanted = part.unitsIn(ledger.toShip(line));
                counted.leftOut = line.leftOut;
            }
        }
        for (Fulfilment fulfilment : ledger.fulfilments()) {
            if (fulfilment.isOut()) {
                List<FulfilmentUnits.Count> counts = fulfilment.units().counts();
                for (int at = 0; at < counts.size(); at++) {
                    add(counts.get(at), fulfilment.units().onlyLabelled(at), fulfilment.shippedBeforeVoid(at));
                }
            } else if (fulfilment.isUnsent() && fulfilment.state().failure() != null) {
                fulfilment.portions().forEach(this::block);
            }
        }
        if (routing) {
            ledger.unroutable().forEach(this::block);
        }
        ledger.waivers()
                .forEach(waiver -> at(waiver.pieces().linePart()).waivers +=
                        waiver.pieces().quantity());
    }

    private void add(FulfilmentUnits.Count count, int labelled, int shippedBeforeVoid) {
        Pieces counted = at(count.linePart());
        counted.shipped += count.shipped();
        counted.cameBack += count.cameBack();
        counted.labelled += labelled;
        counted.voided += Math.max(0, shippedBeforeVoid - count.shipped());
        counted.held += count.held();
        // Nobody need decide about an extra: it goes with the next units, or not at all.
        counted.undecided += ledger.line(count.allocation().line()).isExtra() ? 0 : count.undecided();
    }

    private void block(Portion portion) {
        at(portion.linePart()).blocked += portion.quantity();
    }

    private Pieces at(LinePart part) {
        return pieces.computeIfAbsent(part, any -> new Pieces());
    }

    /** What is wanted, and is neither with a provider nor waiting for staff's decision. */
    public List<Portion> toRoute() {
        return ledger.lines().stream()
                .flatMap(line -> line.parts().stream()
                        .map(part -> new Portion(line.key, part, (int)
                                at(new LinePart(line.key, part)).toRoute())))
                .filter(portion -> portion.quantity() > 0)
                .toList();
    }

    public long wanted(LinePart part) {
        return at(part).wanted;
    }

    long surplus(LinePart part) {
        return at(part).surplus();
    }

    /** By fulfilment id: the pieces that it has dropped and that the order still wants. */
    public Map<String, List<Portion>> shortfalls() {
        Map<LinePart, Long> left = new HashMap<>();
        Map<String, List<Portion>> shortfalls = new HashMap<>();
        for (Fulfilment fulfilment : ledger.out()) {
            for (FulfilmentUnits.Count count : fulfilment.units().counts()) {
                long wanted = left.computeIfAbsent(count.linePart(), part -> at(part).dropped());
                int share = (int) Math.min(wanted, count.undecided());
                if (share > 0) {
                    left.put(count.linePart(), wanted - share);
                    shortfalls
                            .computeIfAbsent(fulfilment.id, id -> new ArrayList<>())
                            .add(count.portion(share));
                }
            }
        }
        return shortfalls;
    }

    /** Whether any of the line's pieces has been counted somewhere, so that it must go on being cut the same way. */
    public boolean isUnderWay(OrderLine line) {
        return units(line, part -> part.shipped + part.held + part.undecided + part.waivers) > 0;
    }

    public LineCount of(OrderLine line) {
        int unplaced = units(line, Pieces::unplaced);
        int unsent = Math.max(unplaced, units(line, Pieces::unsent));
        int unshipped = Math.max(unsent, units(line, part -> part.unsent() + part.held));
        int begun = units(line, part -> part.unsent() + part.held + part.shipped);
        int complete = line.parts().stream()
                .mapToInt(part -> (int) (at(new LinePart(line.key, part)).shipped / part.each()))
                .min()
                .orElse(0);
        // A bundle with a waived part has shipped once the others have. One that was called off halfway has not.
        int shipped = Math.max(complete, Math.min(begun, ledger.toShip(line)) - unshipped);
        return new LineCount(
                units(line, Pieces::waived),
                unplaced,
                unsent - unplaced,
                unshipped - unsent,
                units(line, part -> part.unsent() + Math.max(0, part.held - part.surplus())) - unsent,
                shipped,
                Math.min(shipped, units(line, part -> part.cameBack)),
                units(line, Pieces::surplus),
                units(line, part -> part.labelled),
                units(line, part -> part.voided));
    }

    /** How many of the line's units these pieces touch. */
    private int units(OrderLine line, ToLongFunction<Pieces> count) {
        long most = 0;
        for (Part part : line.parts()) {
            most = Math.max(most, part.unitsTouchedBy(count.applyAsLong(at(new LinePart(line.key, part)))));
        }
        return (int) most;
    }
}
