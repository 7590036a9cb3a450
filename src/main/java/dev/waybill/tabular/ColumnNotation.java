package dev.waybill.tabular;

import dev.waybill.tabular.ReadOptions.DateOrder;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one column writes its dates and numbers, as far as its values show: {@code 21/12} shows the order of all its dates,
 * and {@code 0.000} its decimal mark. A part is null where no value shows it, or where two disagree.
 *
 * @param hasBareNumbers some number other than 0 has no mark at all, so the column has no fixed decimal places
 */
record ColumnNotation(
        @Nullable DateOrder dateOrder, @Nullable Character decimalMark, boolean hasBareNumbers) {
    private static final Pattern BARE = Pattern.compile("-?[1-9]\\d*");

    static ColumnNotation shownBy(Stream<Cell> cells) {
        Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);
        Set<Character> marks = new HashSet<>();
        boolean[] bare = {false};
        cells.filter(cell -> cell.number() == null && !cell.isEmpty()).forEach(cell -> {
            String text = cell.text();
            if (BARE.matcher(text).matches()) {
                bare[0] = true;
                return;
            }
            String number = Numbers.split(text).map(Numbers.Split::number).orElse("");
            List<Character> fitting = Stream.of('.', ',')
                    .filter(mark -> !Numbers.readings(number, mark).isEmpty())
                    .toList();
            if (fitting.size() == 1) {
                marks.addAll(fitting);
            } else if (fitting.isEmpty()) {
                Dates.orderShownBy(text).ifPresent(orders::add);
            }
        });
        return new ColumnNotation(only(orders), only(marks), bare[0]);
    }

    private static <T> @Nullable T only(Set<T> shown) {
        return shown.size() == 1 ? shown.iterator().next() : null;
    }
}
