package dev.waybill.sandbox;

import graphql.GraphQLContext;
import graphql.GraphQLError;
import graphql.ParseAndValidate;
import graphql.execution.RawVariables;
import graphql.execution.ValuesResolver;
import graphql.introspection.IntrospectionResultToSchema;
import graphql.language.Document;
import graphql.language.Field;
import graphql.language.FragmentDefinition;
import graphql.language.FragmentSpread;
import graphql.language.IntValue;
import graphql.language.OperationDefinition;
import graphql.language.Selection;
import graphql.language.SelectionSet;
import graphql.parser.Parser;
import graphql.schema.GraphQLSchema;
import graphql.schema.idl.SchemaParser;
import graphql.schema.idl.UnExecutableSchemaGenerator;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Checks requests against Shopify's own schema, which is not ours to ship. */
public final class ShopifySchema {
    private static final TypeReference<Map<String, Object>> OBJECT = new TypeReference<>() {};

    private final GraphQLSchema schema;

    /** Aborts the calling test if the schema is not at hand. */
    public ShopifySchema() throws IOException {
        try (InputStream in =
                new GZIPInputStream(Files.newInputStream(OpenApi.fileOrSkip("shopify-admin-2026-07.schema.json.gz")))) {
            JsonNode data = JsonMapper.shared().readTree(in).path("data");
            // Shopify deprecates fields that their interfaces do not, which this library will not load.
            data.findParents("isDeprecated").forEach(field -> ((ObjectNode) field).put("isDeprecated", false));
            Document types = new IntrospectionResultToSchema()
                    .createSchemaDefinition(JsonMapper.shared().convertValue(data, OBJECT));
            schema = UnExecutableSchemaGenerator.makeUnExecutableSchema(new SchemaParser().buildRegistry(types));
        }
    }

    public List<String> faults(String operations) {
        return ParseAndValidate.validate(schema, Parser.parse(operations)).stream()
                .map(GraphQLError::getMessage)
                .toList();
    }

    /**
     * An estimate of what Shopify charges in advance: a point for each object, and two more for each connection.
     *
     * @param variableSize of a page whose size is a variable
     */
    public static int cost(String operation, int variableSize) {
        Document document = Parser.parse(operation);
        return cost(
                document.getDefinitionsOfType(OperationDefinition.class).get(0).getSelectionSet(),
                document,
                variableSize);
    }

    private static int cost(SelectionSet selections, Document document, int variableSize) {
        int sum = 0;
        for (Selection<?> selection : selections.getSelections()) {
            if (selection instanceof FragmentSpread spread) {
                sum += document.getDefinitionsOfType(FragmentDefinition.class).stream()
                        .filter(fragment -> fragment.getName().equals(spread.getName()))
                        .mapToInt(fragment -> cost(fragment.getSelectionSet(), document, variableSize))
                        .sum();
            } else if (selection instanceof Field field
                    && field.getSelectionSet() != null
                    && !field.getName().equals("pageInfo")) {
                int inner = cost(field.getSelectionSet(), document, variableSize);
                sum += field.getArguments().stream()
                        .filter(argument -> argument.getName().equals("first"))
                        .map(first -> first.getValue() instanceof IntValue size
                                ? size.getValue().intValue()
                                : variableSize)
                        .map(size -> 2 + size * inner)
                        .findFirst()
                        .orElse(1 + inner);
            }
        }
        return sum;
    }

    /** Throws if a variable does not fit its type. */
    public void coerceVariables(String requestBody) {
        JsonNode request = Json.parse(requestBody);
        OperationDefinition operation = Parser.parse(request.path("query").asString())
                .getDefinitionsOfType(OperationDefinition.class)
                .get(0);
        ValuesResolver.coerceVariableValues(
                schema,
                operation.getVariableDefinitions(),
                RawVariables.of(JsonMapper.shared().convertValue(request.path("variables"), OBJECT)),
                GraphQLContext.getDefault(),
                Locale.ROOT);
    }
}
