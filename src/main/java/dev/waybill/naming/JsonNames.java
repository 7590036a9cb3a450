package dev.waybill.naming;

import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * Renames within stored JSON. It goes by a field's name at any depth, so it serves every format of an order, and a new
 * field that is called {@code store}, {@code provider} or {@code partner} is renamed with no change here.
 */
final class JsonNames {
    /** Their keys are the words of a store or a hook, or SKUs, so one that is called "store" is not ours. */
    private static final Set<String> FOREIGN = Set.of("properties", "hookState", "skusSent");

    private final Rename rename;
    private final Map<String, String> partners;

    JsonNames(Rename rename) {
        this.rename = rename;
        partners = rename.partners();
    }

    /** Returns whether anything changed. */
    boolean renameIn(JsonNode json) {
        return renameIn(json, true);
    }

    private boolean renameIn(JsonNode json, boolean isRoot) {
        boolean changed = false;
        if (json instanceof ObjectNode object) {
            for (Map.Entry<String, JsonNode> field : object.properties()) {
                String key = field.getKey();
                // In the work of an "after" hook, the hooks' own words are at the top.
                if (FOREIGN.contains(key) || (isRoot && key.equals("state"))) {
                    continue;
                }
                if (key.equals("reroutes")) {
                    for (Map.Entry<String, JsonNode> choice : field.getValue().properties()) {
                        changed |= renameValue("provider", choice);
                    }
                } else {
                    changed |=
                            field.getValue().isString() ? renameValue(key, field) : renameIn(field.getValue(), false);
                }
            }
        } else {
            for (JsonNode item : json) {
                changed |= renameIn(item, false);
            }
        }
        return changed;
    }

    private boolean renameValue(String meaning, Map.Entry<String, JsonNode> field) {
        String value = field.getValue().asString("");
        String renamed = switch (meaning) {
            case "store", "channel" -> rename.isOfStore() && value.equals(rename.from()) ? rename.to() : value;
            case "provider" -> !rename.isOfStore() && value.equals(rename.from()) ? rename.to() : value;
            case "partner" -> partners.getOrDefault(value, value);
            // The first format tells a shortfall from a discrepancy by the provider's name at the start of this.
            case "explanation" ->
                !rename.isOfStore() && value.startsWith(rename.from() + " ")
                        ? rename.to() + value.substring(rename.from().length())
                        : value;
            default -> value;
        };
        if (renamed.equals(value)) {
            return false;
        }
        field.setValue(StringNode.valueOf(renamed));
        return true;
    }
}
