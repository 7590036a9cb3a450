package dev.waybill.sandbox;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.dialect.Dialects;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One body schema of a spec. As published, ShipBob's rejects its own examples and even a minimal order, so
 * {@link #relax} mends its known faults and nothing else.
 */
final class SpecSchema {
    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDialect(Dialects.getOpenApi30());
    private static final Set<String> REQUIRED_BUT_UNDEFINED =
            Set.of("product_id", "purchaseOrderNumber", "retailerProgramType");
    private static final Set<String> NULL_IN_PRACTICE = Set.of("tracking", "extra_information");

    private final JsonNode spec;
    private final JsonNode relaxed;
    private final Schema validator;

    SpecSchema(JsonNode spec, JsonNode declared) {
        this.spec = spec;
        relaxed = relax(declared);
        validator = REGISTRY.getSchema(relaxed);
    }

    List<String> faults(String body) {
        JsonNode json = Json.parse(body);
        if (json.isMissingNode()) {
            return List.of("the body is not JSON");
        }
        List<String> faults = new ArrayList<>();
        validator.validate(json).forEach(error -> faults.add(error.toString()));
        findUnknownFields(json, List.of(relaxed), "", faults);
        return faults;
    }

    /** A copy with its references inlined. */
    private ObjectNode relax(JsonNode declared) {
        if (declared.has("$ref")) {
            return relax(spec.at(declared.path("$ref").asString().substring(1)));
        }
        ObjectNode schema = Json.object();
        declared.forEachEntry((keyword, value) -> {
            switch (keyword) {
                case "properties" -> relaxProperties(value, schema.putObject(keyword));
                case "items" -> schema.set(keyword, relax(value));
                // The alternatives overlap, so exactly one can never match.
                case "oneOf", "anyOf" ->
                    schema.putArray("anyOf")
                            .addAll(value.valueStream()
                                    .filter(this::isMoreThanASample)
                                    .map(this::relax)
                                    .toList());
                case "allOf" ->
                    schema.putArray(keyword)
                            .addAll(value.valueStream().map(this::relax).toList());
                case "required" ->
                    schema.putArray(keyword)
                            .addAll(value.valueStream()
                                    .filter(name -> !REQUIRED_BUT_UNDEFINED.contains(name.asString()))
                                    .toList());
                case "additionalProperties" -> {
                    // "false" also sits on the parts of an allOf, which then reject each other's fields.
                    if (value.isObject()) {
                        schema.set(keyword, relax(value));
                    }
                }
                case "format" -> {
                    // The others are mostly ShipBob's own, such as "currency" and "postal-code".
                    if (value.asString().equals("date-time")) {
                        schema.set(keyword, value);
                    }
                }
                default -> schema.set(keyword, value);
            }
        });
        // UPS requires this field without defining it.
        if (declared.path("required").toString().equals("[\"RequestOption\"]")) {
            schema.withObjectProperty("properties").putObject("RequestOption");
        }
        return schema;
    }

    /** FedEx lists its examples among the alternatives, and anything would match those. */
    private boolean isMoreThanASample(JsonNode alternative) {
        return !spec.at(alternative.path("$ref").asString("#/none").substring(1))
                .propertyNames()
                .toString()
                .equals("[example]");
    }

    private void relaxProperties(JsonNode declared, ObjectNode properties) {
        declared.forEachEntry((name, property) -> properties.set(
                name, NULL_IN_PRACTICE.contains(name) ? relax(property).put("nullable", true) : relax(property)));
    }

    /** Does what {@code additionalProperties: false} was meant to: a field must be known to some part of its schema. */
    private static void findUnknownFields(JsonNode json, List<JsonNode> schemas, String pointer, List<String> faults) {
        for (int i = 0; json.isArray() && i < json.size(); i++) {
            findUnknownFields(json.get(i), children(schemas, part -> part.path("items")), pointer + "/" + i, faults);
        }
        for (Map.Entry<String, JsonNode> field : json.properties()) {
            String name = field.getKey();
            List<JsonNode> definitions = children(
                    schemas,
                    part -> part.path("properties").has(name)
                            ? part.path("properties").path(name)
                            : part.path("additionalProperties"));
            if (definitions.isEmpty()) {
                faults.add(pointer + "/" + name + ": unknown to the spec");
            } else {
                findUnknownFields(field.getValue(), definitions, pointer + "/" + name, faults);
            }
        }
    }

    private static List<JsonNode> children(List<JsonNode> schemas, Function<JsonNode, JsonNode> child) {
        return schemas.stream()
                .flatMap(SpecSchema::parts)
                .map(child)
                .filter(JsonNode::isObject)
                .toList();
    }

    private static Stream<JsonNode> parts(JsonNode schema) {
        Stream<JsonNode> combined = Stream.of("allOf", "anyOf")
                .flatMap(keyword -> schema.path(keyword).valueStream());
        return Stream.concat(Stream.of(schema), combined.flatMap(SpecSchema::parts));
    }
}
