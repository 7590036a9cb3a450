package dev.waybill.tabular;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The lines below a header, and what one pass over them has shown. */
final class Body {
    static final int MOST_ROWS = 5_000_000;

    /** A file that grows each day has its news at one end or the other. */
    private static final int SAMPLED_AT_EACH_END = 100;

    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub-?)?totals?( ?:.*)?");
    private static final Pattern RULE = Pattern.compile("[-=_*:+| ]{3,}|```\\w*");

    final Header header;
    final ReadOptions options;

    private final List<String> headings;
    private final List<Grid.Line> sample = new ArrayList<>();
    private final Map<Integer, ColumnNotation> notations = new ConcurrentHashMap<>();
    private final Map<Character, Boolean> fractions = new ConcurrentHashMap<>();
    private int size;

    /** Goes through all of it, so that a damaged file is refused before any of it has been imported. */
    Body(Header header, ReadOptions options) {
        this.header = header;
        this.options = options;
        headings = header.line.texts();
        Set<String> inAnyOrder = Set.copyOf(headings);
        Deque<Grid.Line> last = new ArrayDeque<>();
        lines().forEach(line -> {
            if (++size > MOST_ROWS) {
                throw new UnreadableFile("It is over the limit of 5,000,000 rows. Split it");
            }
            List<String> texts = line.texts();
            if (texts.size() > 1 && inAnyOrder.containsAll(texts)) {
                throw new UnreadableFile(
                        "Line " + line.number() + " is a second header with other columns. Give each table a file");
            }
            (size <= SAMPLED_AT_EACH_END ? sample : last).add(line);
            if (last.size() > SAMPLED_AT_EACH_END) {
                last.removeFirst();
            }
        });
        sample.addAll(last);
    }

    /** Without blank lines, rules, totals and repeats of the header. Each call starts again. */
    Stream<Grid.Line> lines() {
        return header.grid.lines().filter(line -> {
            if (line.number() <= header.line.number()) {
                return false;
            }
            List<String> texts = line.texts();
            return line.damage() != null
                    || (!texts.isEmpty() && !texts.equals(headings) && !isRule(texts) && !isTotal(line, texts));
        });
    }

    int size() {
        return size;
    }

    List<Grid.Line> sample() {
        return sample;
    }

    /** It costs a pass over the file, so it is asked only about a value that could be read in two ways. */
    ColumnNotation notationOf(Heading heading) {
        return notations.computeIfAbsent(
                heading.index(),
                index -> ColumnNotation.shownBy(
                        lines().filter(line -> index < line.cells().size())
                                .map(line -> line.cells().get(index))));
    }

    /** Whether the sample has a number such as 3,20 in any column. */
    boolean hasFractionsWith(char mark) {
        return fractions.computeIfAbsent(
                mark,
                any -> sample.stream()
                        .flatMap(line -> line.texts().stream())
                        .anyMatch(Pattern.compile("\\d+[" + mark + "]\\d\\d?").asMatchPredicate()));
    }

    private static boolean isRule(List<String> texts) {
        return !Character.isLetterOrDigit(texts.get(0).charAt(0))
                && texts.stream().allMatch(RULE.asMatchPredicate());
    }

    /** "Total" can also be a product's name, so only figures may follow it, and it must come first. */
    private boolean isTotal(Grid.Line line, List<String> texts) {
        return "TtGgSs".indexOf(texts.get(0).charAt(0)) >= 0
                && TOTAL.matcher(texts.get(0)).matches()
                && texts.stream().skip(1).allMatch(text -> text.codePoints().noneMatch(Character::isLetter))
                && (line.cells().get(0).isEmpty() || texts.size() <= 2 || texts.size() < header.line.width());
    }
}
