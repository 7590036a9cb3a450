package dev.waybill.sandbox;

import graphql.GraphQLContext;
import graphql.GraphQLError;
import graphql.ParseAndValidate;
import graphql.execution.RawVariables;
import graphql.execution.ValuesResolver;
import graphql.introspection.IntrospectionResultToSchema;
import graphql.language.Document;
import graphql.language.OperationDefinition;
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
