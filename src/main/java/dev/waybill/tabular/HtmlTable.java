package dev.waybill.tabular;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeFilter;
import org.jspecify.annotations.Nullable;

/** Puts the cells of one HTML table in the rows and columns where a browser shows them. */
final class HtmlTable {
    private static final String LAYOUT = "data-waybill-layout";
    private static final int SHORT = 50;
    private static final int WIDEST_SPAN = 1_000;
    private static final Pattern COUNT = Pattern.compile("\\s*\\+?(\\d{1,9})");
    private static final Pattern LINE_THROUGH =
            Pattern.compile("(?i)text-decoration(-line)?\\s*:[^;]{0,80}line-through");

    private record Span(int row, int column, int rows, int columns) {}

    private final PackedSheet.Builder sheet;
    private final Limits limits;
    private final List<Span> spans = new ArrayList<>();
    private @Nullable Element section;
    private int rows;

    HtmlTable(Limits limits) {
        this.limits = limits;
        sheet = new PackedSheet.Builder(limits);
    }

    /** Too long to be kept as the text of a cell around it. */
    boolean isLong() {
        return rows > SHORT;
    }

    /** Notes that a row holds a long table, whose text its cell will lack. */
    static void markAsLayout(Element row) {
        row.attr(LAYOUT, true);
    }

    @SuppressWarnings("ReferenceEquality")
    void add(Element row) throws IOException {
        // No cell reaches from the head of a table into its body, whatever its rowspan.
        endSpans(row.parent() != section);
        section = row.parent();
        rows++;
        BitSet covered = new BitSet();
        spans.forEach(span -> covered.set(span.column(), span.column() + span.columns()));
        limits.countCellText(spans.size());
        List<Cell> cells = new ArrayList<>();
        boolean struck = isStruck(row) || (section != null && isStruck(section));
        int column = 0;
        for (Element cell = row.firstElementChild(); cell != null; cell = cell.nextElementSibling()) {
            if (cell.nameIs("td") || cell.nameIs("th")) {
                column = covered.nextClearBit(column);
                MergedCells.put(cells, column, struck ? Cell.EMPTY : Cell.of(text(cell)));
                int across = Math.max(1, Math.min(count(cell, "colspan"), WIDEST_SPAN));
                int down = count(cell, "rowspan");
                if (down != 1) {
                    spans.add(new Span(rows, column, down == 0 ? Integer.MAX_VALUE : down, across));
                }
                column += across;
            }
        }
        sheet.add(rows, cells, row.hasAttr(LAYOUT) ? "The row has a whole table in one of its cells" : null);
    }

    Part build(@Nullable String name) throws IOException {
        endSpans(true);
        return sheet.build(name, false);
    }

    private void endSpans(boolean all) {
        spans.removeIf(span -> {
            int reached = rows - span.row() + 1;
            boolean ends = all || reached >= span.rows();
            if (ends) {
                sheet.merged().add(span.row(), span.column(), reached, 1);
            }
            return ends;
        });
    }

    private static int count(Element cell, String attribute) {
        if (!cell.hasAttr(attribute)) {
            return 1;
        }
        Matcher count = COUNT.matcher(cell.attr(attribute));
        return count.lookingAt() ? Integer.parseInt(count.group(1)) : 1;
    }

    /** As it is shown: white space is one space, and only markup breaks a line. */
    static String text(Element cell) {
        StringBuilder text = new StringBuilder();
        cell.filter(new NodeFilter() {
            @Override
            public FilterResult head(Node node, int depth) {
                if (node instanceof TextNode words) {
                    text.append(words.text());
                } else if (node instanceof Element element && (isStruck(element) || (depth > 0 && isHidden(element)))) {
                    return FilterResult.SKIP_ENTIRELY;
                }
                return tail(node, depth);
            }

            @Override
            public FilterResult tail(Node node, int depth) {
                if (depth > 0 && node instanceof Element element && breaksLine(element)) {
                    text.append('\n');
                }
                return FilterResult.CONTINUE;
            }
        });
        return text.indexOf("\n") < 0
                ? text.toString()
                : String.join(
                        "\n",
                        text.toString()
                                .lines()
                                .map(String::strip)
                                .filter(line -> !line.isEmpty())
                                .toList());
    }

    /** Its writer has taken it back. */
    private static boolean isStruck(Element element) {
        return element.nameIs("del")
                || element.nameIs("s")
                || element.nameIs("strike")
                || (element.hasAttr("style")
                        && LINE_THROUGH.matcher(element.attr("style")).find());
    }

    /** A spreadsheet's comment on the cell, or a key to sort it by. */
    static boolean isHidden(Element element) {
        return element.nameIs("comment")
                || element.hasClass("msocomanchor")
                || element.hasAttr("hidden")
                || element.attr("style").replace(" ", "").contains("display:none");
    }

    private static boolean breaksLine(Element element) {
        return switch (element.normalName()) {
            case "br", "hr", "p", "div", "li", "dt", "dd", "tr", "td", "th", "h1", "h2", "h3", "h4", "h5", "h6" -> true;
            default -> false;
        };
    }
}
