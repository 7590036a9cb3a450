package dev.waybill.tabular;

import dev.waybill.text.Text;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** What a page calls its tables: each one's caption, or else the heading just before it. */
final class HtmlTitles {
    private static final Set<String> TITLES = Set.of("caption", "h1", "h2", "h3", "h4", "h5", "h6");
    private static final int LONGEST = 200;

    /** As a name, it would answer to the setting for another table. */
    private static final Pattern NUMBERING = Pattern.compile("(?i)table \\d+");

    private final Map<Element, String> captions = new HashMap<>();
    private final Map<Element, String> inherited = new HashMap<>();

    /** The heading that no table has followed yet, by the table that it stands in. Null is the page itself. */
    private final Map<@Nullable Element, String> headings = new HashMap<>();

    static boolean isTitle(Element element) {
        return TITLES.contains(element.normalName());
    }

    static boolean isInTitle(Element element) {
        return element.parents().stream().anyMatch(HtmlTitles::isTitle);
    }

    /** Takes each element as it ends. */
    void ended(Element element) {
        if (element.nameIs("table")) {
            headings.remove(around(element));
            headings.remove(element);
            if (!inherited.containsKey(element)) {
                captions.remove(element);
            }
        } else if (isTitle(element) && !HtmlTable.isHidden(element) && element.selectFirst("table") == null) {
            String text = Text.oneLine(Cell.of(HtmlTable.text(element)).text(), LONGEST);
            Element table = around(element);
            if (text.isEmpty() || NUMBERING.matcher(text).matches()) {
                return;
            } else if (!element.nameIs("caption")) {
                headings.put(table, text);
            } else if (table != null) {
                captions.put(table, text);
            }
        }
    }

    /** Takes a table at its first row. Inside another table and with no title of its own, it has that one's. */
    void began(Element table) {
        String title = null;
        for (Element outer = table; outer != null && title == null; outer = around(outer)) {
            title = captions.getOrDefault(outer, headings.get(around(outer)));
        }
        inherited.put(table, title == null ? "" : title);
    }

    /** Such as {@code Table 2/Cancelled}, which answers to either half, as a sheet in an archive does. */
    String name(Element table, int number) {
        String title = captions.getOrDefault(table, inherited.getOrDefault(table, ""));
        return "Table " + number + (title.isEmpty() ? "" : "/" + title);
    }

    private static @Nullable Element around(Element element) {
        return HtmlTables.above(element, "table");
    }
}
