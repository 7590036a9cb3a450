package dev.waybill.catalog.product;

import dev.waybill.catalog.ImportLimits;
import dev.waybill.json.Json;
import dev.waybill.tabular.BadRow;
import dev.waybill.tabular.Column;
import dev.waybill.tabular.Heading;
import dev.waybill.tabular.Row;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * WooCommerce's product export. A variable product has a row of its own, anywhere in the file, and each of its variations
 * names it by its SKU or as {@code id:10}.
 */
final class WooCommerceLayout implements ProductLayout {
    private static final Pattern KNOWN_TYPE = Pattern.compile(
            "(?i)(simple|variable|variation|grouped|external|subscription|variable-subscription|subscription_variation)(,.*)?");

    /**
     * @param shared as JSON, what its variations have unless they give their own; null if its row cannot be read
     */
    private record Parent(
            int line, String id, String name, @Nullable String shared) {}

    private final ProductRows reader;
    private final PlainLayout plain;
    private final Heading type;
    private final @Nullable Heading id;
    private final Map<String, Parent> parents = new HashMap<>();
    private final Set<String> withVariations = new HashSet<>();

    /** An order for a variation with no SKU has its parent's. */
    private final Set<String> soldByOwnSku = new HashSet<>();

    private WooCommerceLayout(ProductRows reader, Heading type) {
        this.reader = reader;
        this.type = type;
        plain = new PlainLayout(reader);
        id = reader.heading("id").orElse(null);
        reader.take(type, "type");
        if (id != null) {
            reader.take(id, "id");
        }
        ImportLimits.require(
                plain.rows().filter(this::isVariable).count(), ImportLimits.VARIABLE_PRODUCTS, "variable products");
        plain.rows().filter(this::isVariable).forEach(this::noteParent);
        plain.rows()
                .filter(this::isVariation)
                .forEach(row -> parentOf(row)
                        .ifPresent(parent -> (peek(row, ProductRows.SKU).isEmpty() ? soldByOwnSku : withVariations)
                                .add(parent.id())));
    }

    static Optional<ProductLayout> of(ProductRows reader) {
        List<Row> sample = reader.table().sample();
        return reader.heading("type")
                .filter(type -> 2
                                * sample.stream()
                                        .filter(row -> KNOWN_TYPE
                                                .matcher(row.peek(type))
                                                .matches())
                                        .count()
                        > sample.size())
                .map(type -> new WooCommerceLayout(reader, type));
    }

    /** Variable products come last, because a product cannot be stored before it has a variant. */
    @Override
    public Stream<Row> rows() {
        return Stream.concat(
                plain.rows().filter(row -> !isVariable(row) && !isOnlyAPage(row)),
                plain.rows().filter(this::isVariable));
    }

    @Override
    public String productId(Row row, Function<String, Optional<String>> ownerOf) {
        if (isVariable(row) && !isVariantToo(row)) {
            row.identifier(ProductRows.SKU);
            return reference(row);
        } else if (!isVariation(row)) {
            return plain.productId(row, ownerOf);
        }
        String sku = ProductRows.sku(row);
        String named = plain.productId(row, ownerOf);
        return parentOf(row)
                .map(Parent::id)
                .or(() -> named.startsWith("id:") ? ownerOf.apply(sku) : Optional.empty())
                .orElse(named);
    }

    @Override
    public void merge(Row row, ObjectNode product) {
        if (isVariable(row)) {
            mergeVariable(row, product);
            return;
        }
        ObjectNode variant = ProductRows.variantOf(product, ProductRows.sku(row));
        boolean virtual = types(row).contains("virtual");
        if (!row.peek(type).isEmpty()) {
            variant.put("digital", virtual);
        }
        if (!isVariation(row)) {
            plain.merge(row, product);
            return;
        }
        Optional<Parent> parent = parentOf(row);
        parent.ifPresent(found -> inherit(found, variant, virtual));
        Optional<String> name = row.text(ProductRows.NAME);
        name.ifPresent(text -> variant.put("name", text));
        product.put(
                "name",
                parent.map(Parent::name)
                        .filter(text -> !text.isEmpty())
                        .orElse(product.path("name")
                                .asString(name.map(WooCommerceLayout::withoutOptions)
                                        .orElse(ProductRows.sku(row)))));
        reader.copyVariant(row, variant);
    }

    private void mergeVariable(Row row, ObjectNode product) {
        // Its own faults are reported first, since they are why its variations were refused.
        reader.copyShared(row, Json.MAPPER.createObjectNode());
        if (isVariantToo(row)) {
            plain.merge(row, product);
        } else if (!product.has("variants")) {
            throw new BadRow("None of its variations was imported");
        }
        ProductRows.copyProperties(row, reader.properties(), product);
    }

    private static void inherit(Parent parent, ObjectNode variant, boolean virtual) {
        if (parent.shared() == null) {
            throw new BadRow("Its parent on line " + parent.line() + " cannot be read");
        }
        ObjectNode shared = (ObjectNode) Json.MAPPER.readTree(parent.shared());
        variant.setAll(
                virtual ? shared.remove(Measure.ALL.stream().map(Measure::field).toList()) : shared);
    }

    private void noteParent(Row row) {
        String shared;
        try {
            ObjectNode fields = Json.MAPPER.createObjectNode();
            row.identifier(ProductRows.SKU);
            reader.copyShared(row, fields);
            shared = fields.toString();
        } catch (BadRow reportedInItsTurn) {
            shared = null;
        }
        Parent parent = new Parent(row.line(), reference(row), peek(row, ProductRows.NAME), shared);
        if (!parent.id().isEmpty()) {
            parents.put(parent.id(), parent);
        }
        if (id != null && !row.peek(id).isEmpty()) {
            parents.put("id:" + row.peek(id), parent);
        }
    }

    /** What its variations call a variable product, which is also its id here. */
    private String reference(Row row) {
        String sku = peek(row, ProductRows.SKU);
        return sku.isEmpty() && id != null && !row.peek(id).isEmpty() ? "id:" + row.peek(id) : sku;
    }

    private Optional<Parent> parentOf(Row row) {
        String named = peek(row, ProductRows.PRODUCT);
        return Optional.ofNullable(parents.getOrDefault(named, parents.get("id:" + named)));
    }

    private boolean isVariantToo(Row variable) {
        String reference = reference(variable);
        return !withVariations.contains(reference)
                || (soldByOwnSku.contains(reference)
                        && !peek(variable, ProductRows.SKU).isEmpty());
    }

    /** A group of other products, or a link to another shop, needs no SKU. */
    private boolean isOnlyAPage(Row row) {
        return peek(row, ProductRows.SKU).isEmpty()
                && List.of("grouped", "external").contains(types(row).get(0));
    }

    private boolean isVariable(Row row) {
        return types(row).get(0).startsWith("variable");
    }

    private boolean isVariation(Row row) {
        return types(row).get(0).endsWith("variation");
    }

    private List<String> types(Row row) {
        return List.of(row.peek(type).toLowerCase(Locale.ROOT).replace(" ", "").split(",", -1));
    }

    private String peek(Row row, Column column) {
        return reader.table().takenFor(column).stream()
                .findFirst()
                .map(row::peek)
                .orElse("");
    }

    /** WooCommerce names a variation as in {@code Tee - Red, Large}. */
    private static String withoutOptions(String name) {
        int dash = name.lastIndexOf(" - ");
        return dash > 0 ? name.substring(0, dash) : name;
    }
}
