package dev.waybill.sandbox;

import dev.waybill.sandbox.ShipBobSandbox.Call;
import dev.waybill.sandbox.StandIn.Heard;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Assumptions;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;

/** Checks recorded calls against a partner's OpenAPI file, which is not ours to ship. */
public final class OpenApi {
    public static final String SHIPBOB = "shipbob-2026-01.openapi.json";
    private static final String JSON_SCHEMA = "/content/application~1json/schema";
    private static final AtomicBoolean SKIP_ANNOUNCED = new AtomicBoolean();

    private final JsonNode spec;
    private final Map<JsonNode, SpecSchema> schemas = new ConcurrentHashMap<>();

    private OpenApi(JsonNode spec) {
        this.spec = spec;
    }

    /** Aborts the calling test unless the system property {@code waybill.specs} names a folder with the file. */
    public static OpenApi loadOrSkip(String name) {
        Path file = fileOrSkip(name);
        try {
            return new OpenApi(
                    name.endsWith(".yaml")
                            ? JsonMapper.shared()
                                    .valueToTree(new Yaml()
                                            .load(Files.readString(file).replace("\t", " ")))
                            : JsonMapper.shared().readTree(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static Path fileOrSkip(String name) {
        String folder = System.getProperty("waybill.specs", "");
        if (folder.isBlank() || !Files.isRegularFile(Path.of(folder, name))) {
            String message = "Contract tests are skipped: set -Dwaybill.specs to a folder that holds " + name;
            if (!SKIP_ANNOUNCED.getAndSet(true)) {
                System.err.println(message);
            }
            Assumptions.abort(message);
        }
        return Path.of(folder, name);
    }

    public List<String> requestFaults(Call call) {
        return requestFaults(heard(call));
    }

    public List<String> replyFaults(Call call) {
        return replyFaults(heard(call));
    }

    private static Heard heard(Call call) {
        return new Heard(
                call.method() + " " + call.path(),
                call.query(),
                call.headers(),
                call.body(),
                call.status(),
                call.reply());
    }

    /** What is wrong with the call's path, query, headers and body; empty if nothing is. */
    public List<String> requestFaults(Heard call) {
        JsonNode operation = operation(call);
        if (operation.isMissingNode()) {
            return List.of(unknown(call));
        }
        List<String> faults = new ArrayList<>(parameterFaults(operation, call));
        JsonNode body = operation.at("/requestBody" + JSON_SCHEMA);
        JsonNode form = operation.at("/requestBody/content/application~1x-www-form-urlencoded/schema");
        if (!form.isMissingNode()) {
            faults.addAll(schema(form).faults(JsonMapper.shared().writeValueAsString(Request.pairs(call.body()))));
        } else if (!body.isMissingNode()) {
            faults.addAll(schema(body).faults(call.body()));
        } else if (!call.body().isEmpty()) {
            faults.add("the operation takes no body");
        }
        return faults;
    }

    /** What is wrong with the reply's status and body. Lost replies, 429s and gateway errors are outside the spec. */
    public List<String> replyFaults(Heard call) {
        JsonNode operation = operation(call);
        if (operation.isMissingNode()) {
            return List.of(unknown(call));
        }
        JsonNode response = resolved(operation.path("responses").path(Integer.toString(call.status())));
        if (response.isMissingNode()) {
            boolean outsideSpec = call.status() == 0 || call.status() == 429 || call.status() > 501;
            return outsideSpec ? List.of() : List.of("status " + call.status() + " is not declared");
        }
        JsonNode body = response.at(JSON_SCHEMA);
        if (body.isMissingNode()) {
            return call.reply().isEmpty() ? List.of() : List.of("status " + call.status() + " has no body");
        }
        return schema(body).faults(call.reply());
    }

    private List<String> parameterFaults(JsonNode operation, Heard call) {
        List<String> faults = new ArrayList<>();
        Set<String> declared = new HashSet<>();
        for (JsonNode listed : operation.path("parameters")) {
            JsonNode parameter = resolved(listed);
            String name = parameter.path("name").asString();
            String place = parameter.path("in").asString();
            if (place.equals("query")) {
                declared.add(name);
                String value = Request.pairs(call.query()).get(name);
                JsonNode allowed = parameter.at("/schema/enum");
                if (value == null
                        ? parameter.path("required").asBoolean(false)
                        : allowed.isArray()
                                && allowed.valueStream()
                                        .noneMatch(option -> option.asString().equals(value))) {
                    faults.add("query parameter " + name + " cannot be " + value);
                }
            } else if (place.equals("header")
                    && parameter.path("required").asBoolean(false)
                    && !call.headers().containsKey(name.toLowerCase(Locale.ROOT))) {
                faults.add("header " + name + " is required");
            }
        }
        JsonNode scheme = spec.at("/components/securitySchemes");
        if (scheme.size() == 1 && scheme.findPath("type").asString("").equals("apiKey")) {
            String header = scheme.findPath("name").asString();
            if (!call.headers().containsKey(header.toLowerCase(Locale.ROOT))) {
                faults.add("header " + header + " is required");
            }
        } else if (!call.line().contains("/oauth/")
                && !call.headers().getOrDefault("authorization", "").startsWith("Bearer ")) {
            faults.add("a bearer token is required");
        }
        Arrays.stream(call.query().split("&"))
                .map(pair -> pair.split("=", 2)[0])
                .filter(name -> !name.isEmpty() && !declared.contains(name))
                .forEach(name -> faults.add("query parameter " + name + " is not declared"));
        return faults;
    }

    /** The values of an enumeration among its schemas. */
    public List<String> valuesOf(String schema) {
        return spec.at("/components/schemas/" + schema + "/enum")
                .valueStream()
                .map(JsonNode::asString)
                .toList();
    }

    private JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? spec.at(node.path("$ref").asString().substring(1)) : node;
    }

    /** UPS's and DHL's paths follow a prefix that is part of the server's URL. */
    private JsonNode operation(Heard call) {
        String[] line = call.line().split(" ", 2);
        return spec.path("paths").properties().stream()
                .filter(path -> line[1].matches(
                        "(/api|/security|/track)?" + path.getKey().replaceAll("\\{[^}]+}", "[^/:]+")))
                .map(path -> path.getValue().path(line[0].toLowerCase(Locale.ROOT)))
                .filter(JsonNode::isObject)
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    private SpecSchema schema(JsonNode declared) {
        return schemas.computeIfAbsent(declared, unused -> new SpecSchema(spec, declared));
    }

    private static String unknown(Heard call) {
        return call.line() + " is not in the spec";
    }
}
