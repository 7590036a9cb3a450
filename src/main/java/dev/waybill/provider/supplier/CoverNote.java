package dev.waybill.provider.supplier;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.waybill.order.Address;
import dev.waybill.order.Line;
import dev.waybill.order.Order;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.HtmlUtils;

/** The words of a mail to a supplier. They give no prices. */
record CoverNote(String subject, String text, String html) {
    /** @param poNumber null for a supplier that does not use them */
    static CoverNote ofOrder(
            String subject, String plea, Order order, @Nullable String poNumber, @Nullable String shippingMethod) {
        String opening = plea + " order " + order.number() + (poNumber == null ? "" : ", PO number " + poNumber)
                + ". It is also attached as a CSV file.";
        Address to = order.shipTo();
        Map<String, String> details = new LinkedHashMap<>();
        details.put(
                "Ship to",
                Stream.of(
                                to.name(),
                                to.company(),
                                to.addressOne(),
                                to.addressTwo(),
                                to.townCity(),
                                to.regionCode(),
                                to.postalCode(),
                                to.countryCode(),
                                to.phone())
                        .filter(Objects::nonNull)
                        .collect(joining("\n")));
        details.put("Shipping method", requireNonNullElse(shippingMethod, ""));
        details.put("Gift message", requireNonNullElse(order.giftMessage(), ""));
        details.put("Notes", requireNonNullElse(order.notes(), ""));
        details.values().removeIf(String::isEmpty);

        StringBuilder text = new StringBuilder(opening).append("\n\n");
        StringBuilder html = new StringBuilder(element("p", opening))
                .append(
                        "<table border=\"1\" cellpadding=\"4\" cellspacing=\"0\"><tr><th>SKU</th><th>Product</th><th>Quantity</th></tr>");
        for (Line line : order.lines()) {
            String name = requireNonNullElse(line.name(), "");
            text.append((line.quantity() + " x " + line.sku() + " " + name).strip())
                    .append('\n');
            html.append(Stream.of(line.sku(), name, Integer.toString(line.quantity()))
                    .map(cell -> element("td", cell))
                    .collect(joining("", "<tr>", "</tr>")));
        }
        html.append("</table>");
        details.forEach((heading, detail) -> {
            text.append('\n').append(heading).append(":\n").append(detail).append('\n');
            html.append(element("h3", heading)).append(element("p", detail));
        });
        return new CoverNote(subject, text.toString(), html.toString());
    }

    static CoverNote ofBatch(String subject, int orders, String fileName) {
        String text = "Please ship the " + (orders == 1 ? "order" : orders + " orders") + " in the attached file, "
                + fileName + ".";
        return new CoverNote(subject, text + "\n", element("p", text));
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + HtmlUtils.htmlEscape(text, UTF_8.name()).replace("\n", "<br>") + "</" + tag + ">";
    }

    /** Keeps the address out of logs. */
    @Override
    public String toString() {
        return "a cover note";
    }
}
