package dev.waybill.provider.supplier.rows.stock;

import dev.waybill.catalog.stock.ProviderSkus;
import dev.waybill.provider.supplier.rows.ColumnChoice;
import dev.waybill.provider.supplier.rows.Term;
import dev.waybill.provider.supplier.rows.Vocabulary;
import dev.waybill.tabular.Column;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import dev.waybill.tabular.UnreadableFile;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Chooses the columns of a stock file. */
final class StockColumns {
    private static final Term SKUS = Vocabulary.term("sku");
    private static final Term FREE = Vocabulary.term("free-stock");
    private static final Term ANY = Vocabulary.term("any-stock");
    private static final Term ON_HAND = Vocabulary.term("stock-on-hand");
    private static final Term FLAG = Vocabulary.term("stock-flag");

    static final Column SKU = Term.column(
            "sku", true, SKUS, Vocabulary.term("code"), Vocabulary.term("item"), Vocabulary.term("reference"));
    static final Column AVAILABLE = Term.column("available", true, FREE, ANY, ON_HAND);
    static final Column RESERVED = Term.column("reserved", false, Vocabulary.term("reserved"));
    static final Column INCOMING = Term.column("incoming", false, Vocabulary.term("incoming"));
    static final Column LOCATION = Term.column("location", false, Vocabulary.term("location"));
    static final Column BIN = Term.column("bin", false, Vocabulary.term("bin"));
    static final Column IN_STOCK = Term.column("in-stock", false, FLAG);
    static final Column STATUS = Term.column("status", false, Vocabulary.term("stock-status"));

    static final Column BLOCKED = Term.column("blocked", false, Vocabulary.term("stock-blocked"));

    static final List<Column> ALL =
            List.of(SKU, AVAILABLE, RESERVED, INCOMING, LOCATION, BIN, IN_STOCK, BLOCKED, STATUS);

    private static final Term BIN_QUANTITY = Vocabulary.term("bin-quantity");
    private static final Predicate<String> COUNT =
            Pattern.compile("[<>=+ -]*\\d[\\d.,' ]*([+-]\\d*)?\\D*").asMatchPredicate();
    private static final Predicate<String> DATE =
            Pattern.compile("\\d+([./-])\\d+\\1\\d{4}|\\d{4}-\\d\\d-\\d\\d").asMatchPredicate();

    private static final Pattern WAREHOUSE = Pattern.compile("warehouse|whse|depot|site|branch");

    /** Such as A-01, 12.3.B or R4S2. A warehouse has a name, or a code such as WH1 or LAX2. */
    private static final Pattern SHELF = Pattern.compile(
            "(?i)(?!(wh|whs|dc|fc)\\W?\\d{1,2}$)((bin|shelf|aisle|rack|bay|row)\\W?\\w.*|[a-z]\\W?\\d{1,3}|([a-z]{0,2}\\d{1,3}|[a-z]{1,2})([-./ ]([a-z]?\\d{1,3}[a-z]?|[a-z])){1,5}|([a-z]\\d{1,3}){2,4})");

    private final ColumnChoice choice;

    StockColumns(ColumnChoice choice, ProviderSkus.Lookup known, StockFigures figures) {
        this.choice = choice;
        chooseSku(known);
        choice.take(
                RESERVED,
                choice.candidates(RESERVED).stream().filter(choice::isNumeric).toList());
        choice.takeFirstFilled(
                INCOMING,
                choice.known(INCOMING).stream().filter(choice::isNumeric).toList());
        chooseQuantity(figures);
        choice.take(
                IN_STOCK,
                choice.known(IN_STOCK).stream()
                        .filter(heading -> holdsWords(heading, figures)
                                || choice.values(heading).stream().anyMatch(DATE))
                        .toList());
        choice.take(BLOCKED, choice.candidates(BLOCKED));
        choice.take(STATUS, choice.candidates(STATUS));
        choice.takeFirstFilled(LOCATION, choice.known(LOCATION));
        choice.take(BIN, choice.candidates(BIN));
        requireOneQuantityOfABin();
    }

    /** Whether what is reserved is still to be taken from the quantity; empty if its header does not say. */
    Optional<Boolean> includesReserved() {
        Heading quantity = choice.taken(AVAILABLE).get(0);
        if (choice.isSet(AVAILABLE) || FREE.fits(quantity)) {
            return Optional.of(false);
        }
        return ON_HAND.names(quantity) ? Optional.of(true) : Optional.empty();
    }

    /** Goods move from shelf to shelf, so a shelf that a file does not mention is empty, unless it is in another warehouse. */
    boolean locationsAreShelves() {
        if (choice.taken(BIN).stream().anyMatch(heading -> heading.mentions(WAREHOUSE))) {
            return false;
        }
        List<String> locations = choice.taken(LOCATION).stream()
                .filter(heading -> !heading.mentions(WAREHOUSE))
                .flatMap(heading -> choice.values(heading).stream())
                .toList();
        return 2 * locations.stream().filter(SHELF.asMatchPredicate()).count() > locations.size();
    }

    /** Whether the header leaves no doubt that its values are SKUs. */
    boolean isSureOfSku() {
        return choice.isSet(SKU) || SKUS.names(choice.taken(SKU).get(0));
    }

    /** The supplier's code can stand beside a barcode, a maker's code or the shop's own SKU. */
    private void chooseSku(ProviderSkus.Lookup known) {
        List<Heading> headings = choice.known(SKU);
        Stream<Heading> withKnownSkus = headings.size() < 2
                ? Stream.empty()
                : headings.stream()
                        .filter(heading -> !known.alike(choice.values(heading)).isEmpty());
        // Names are no SKUs. A name has spaces, and a code seldom lacks a digit.
        Stream<Heading> byLook = headings.stream()
                .filter(heading -> choice.mostly(heading, value -> !value.contains(" ")))
                .sorted(Comparator.comparing(heading -> !choice.mostly(heading, value -> value.matches(".*\\d.*"))));
        choice.takeFirstFilled(
                SKU,
                Stream.of(withKnownSkus, headings.stream().filter(SKUS::names), byLook)
                        .flatMap(some -> some)
                        .toList());
    }

    private void chooseQuantity(StockFigures figures) {
        List<Heading> known = choice.known(AVAILABLE);
        List<Heading> counts = Stream.concat(freeByItsWords(known).stream(), known.stream())
                .filter(this::holdsCounts)
                .toList();
        Stream<Heading> preferred =
                counts.stream().filter(heading -> counts.stream().noneMatch(other -> isFlagBeside(heading, other)));
        // A column of dates under Available says when, and not how many.
        Stream<Heading> others =
                Stream.concat(known.stream().filter(heading -> holdsWords(heading, figures)), known.stream());
        choice.takeFirstFilled(AVAILABLE, Stream.concat(preferred, others).toList());
    }

    /** One such as "Net Available" outranks every header but the known ones for what is free. */
    private List<Heading> freeByItsWords(List<Heading> known) {
        if (known.stream().anyMatch(heading -> FREE.names(heading) && holdsCounts(heading))) {
            return List.of();
        }
        List<Heading> free = choice.candidates(AVAILABLE).stream()
                .filter(heading -> !known.contains(heading) && holdsCounts(heading))
                .toList();
        if (free.size() > 1) {
            throw eitherOf(free.get(0), free.get(1));
        }
        return free;
    }

    /** Beside a bin's own quantity, the other may be the SKU's total, written again in each of its rows. */
    private void requireOneQuantityOfABin() {
        if (!choice.isSet(AVAILABLE) && !choice.taken(AVAILABLE).isEmpty()) {
            choice.free().stream().filter(BIN_QUANTITY::fits).findFirst().ifPresent(ofBin -> {
                throw eitherOf(choice.taken(AVAILABLE).get(0), ofBin);
            });
        }
    }

    private static UnreadableFile eitherOf(Heading one, Heading other) {
        return new UnreadableFile(
                "Either '%s' or '%s' could be what can be sold. Set columns.available".formatted(one, other));
    }

    private boolean holdsCounts(Heading heading) {
        return choice.isFilled(heading)
                && choice.mostly(heading, COUNT)
                && choice.values(heading).stream().noneMatch(DATE);
    }

    private boolean holdsWords(Heading heading, StockFigures figures) {
        return !choice.mostly(heading, value -> figures.word(value).isEmpty());
    }

    /** Whether its ones mean "yes". They are units if what is reserved explains them. */
    private boolean isFlagBeside(Heading heading, Heading other) {
        if (!(FLAG.names(heading) || FREE.fits(heading))
                || !choice.values(heading).stream().allMatch(value -> value.matches("[01]"))) {
            return false;
        }
        long unexplained = choice.sample().stream()
                .filter(row -> row.peek(heading).equals("1") && units(row, other) > 1)
                .filter(row -> units(row, other)
                                - choice.taken(RESERVED).stream()
                                        .mapToLong(part -> units(row, part))
                                        .sum()
                        != 1)
                .count();
        return unexplained >= (FREE.fits(heading) && ON_HAND.names(other) ? 3 : 1);
    }

    private static long units(Row row, Heading heading) {
        String digits = row.peek(heading).replaceFirst("[.,]00?$", "").replaceAll("\\D", "");
        return digits.isEmpty() || digits.length() > 15 ? 0 : Long.parseLong(digits);
    }
}
