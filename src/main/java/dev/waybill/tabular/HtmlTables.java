package dev.waybill.tabular;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.parser.Parser;
import org.jsoup.parser.StreamParser;
import org.jspecify.annotations.Nullable;

/** The tables of an HTML page. Each row leaves the parser's tree once it is read, so the tree stays small. */
final class HtmlTables {
    private static final int TAIL = 1_000_000;

    private final Map<Element, HtmlTable> tables = new LinkedHashMap<>();
    private final HtmlTitles titles = new HtmlTitles();
    private final Limits limits;

    private HtmlTables(Limits limits) {
        this.limits = limits;
    }

    static List<Part> of(byte[] content, Charset charset, Limits limits) throws IOException {
        requireEnd(content);
        HtmlTables page = new HtmlTables(limits);
        MarkupInput input = new MarkupInput(new ByteArrayInputStream(content));
        try (StreamParser parser = new StreamParser(Parser.htmlParser())) {
            parser.parse(Encoding.reader(input, charset, ""), "");
            for (Iterator<Element> ended = parser.iterator(); ended.hasNext(); ) {
                Element element = ended.next();
                page.titles.ended(element);
                if (page.isDoneWith(element)) {
                    remove(element);
                    input.released();
                }
            }
        }
        if (page.tables.isEmpty()) {
            throw new NotATable("a web page with no table in it");
        }
        List<Part> parts = new ArrayList<>();
        for (Map.Entry<Element, HtmlTable> table : page.tables.entrySet()) {
            String name = page.titles.name(table.getKey(), parts.size() + 1);
            parts.add(table.getValue().build(page.tables.size() == 1 ? null : name));
        }
        return parts;
    }

    /** Takes an element that has just ended, and says whether no cell still needs it. */
    private boolean isDoneWith(Element element) throws IOException {
        Element outerRow = above(element, "tr");
        Element owner = element.nameIs("tr") ? above(element, "table") : null;
        if (owner == null) {
            return outerRow == null
                    && (element.childrenSize() == 0 || HtmlTitles.isTitle(element))
                    && !HtmlTitles.isInTitle(element);
        }
        HtmlTable table = tables.get(owner);
        if (table == null) {
            table = new HtmlTable(limits);
            tables.put(owner, table);
            titles.began(owner);
        }
        table.add(element);
        if (outerRow != null && table.isLong()) {
            HtmlTable.markAsLayout(outerRow);
        }
        // A short table inside a cell is also that cell's text.
        return outerRow == null || table.isLong();
    }

    static @Nullable Element above(Element element, String name) {
        Element outer = element.parent();
        while (outer != null && !outer.nameIs(name)) {
            outer = outer.parent();
        }
        return outer;
    }

    /** With the white space and comments before it. */
    private static void remove(Element element) {
        for (Node before = element.previousSibling();
                before != null && !(before instanceof Element);
                before = element.previousSibling()) {
            before.remove();
        }
        element.remove();
    }

    /** An HTML parser closes whatever is open at the end, and would take half a value for a whole one. */
    private static void requireEnd(byte[] content) {
        int from = Math.max(0, content.length - TAIL);
        String tail = new String(content, from, content.length - from, ISO_8859_1)
                .replace("\0", "")
                .toLowerCase(Locale.ROOT);
        if (last(tail, "<table", "<tr", "<td", "<th") > last(tail, "</table", "</body", "</html")) {
            throw new UnreadableFile("It is cut short: its HTML table does not end");
        }
    }

    private static int last(String text, String... tags) {
        return Stream.of(tags).mapToInt(text::lastIndexOf).max().orElseThrow();
    }
}
