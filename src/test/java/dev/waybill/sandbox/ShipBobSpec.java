package dev.waybill.sandbox;

import dev.waybill.sandbox.ShipBobSandbox.Call;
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
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.MissingNode;

/** Checks recorded calls against ShipBob's OpenAPI file, which is not ours to ship. */
public final class ShipBobSpec {
    private static final String FILE = "shipbob-2026-01.openapi.json";
    private static final String JSON_SCHEMA = "/content/application~1json/schema";
    private static final AtomicBoolean SKIP_ANNOUNCED = new AtomicBoolean();

    private final JsonNode spec;
    private final Map<JsonNode, SpecSchema> schemas = new ConcurrentHashMap<>();

    private ShipBobSpec(JsonNode spec) {
        this.spec = spec;
    }

    /** Aborts the calling test unless the system property {@code waybill.specs} names a folder with the file. */
    public static ShipBobSpec loadOrSkip() {
        String folder = System.getProperty("waybill.specs", "");
        if (folder.isBlank() || !Files.isRegularFile(Path.of(folder, FILE))) {
            String message = "ShipBob contract tests are skipped: set -Dwaybill.specs to a folder that holds " + FILE;
            if (!SKIP_ANNOUNCED.getAndSet(true)) {
                System.err.println(message);
            }
            Assumptions.abort(message);
        }
        return new ShipBobSpec(JsonMapper.shared().readTree(Path.of(folder, FILE)));
    }

    /** What is wrong with the call's path, query, headers and body; empty if nothing is. */
    public List<String> requestFaults(Call call) {
        JsonNode operation = operation(call);
        if (operation.isMissingNode()) {
            return List.of(unknown(call));
        }
        List<String> faults = new ArrayList<>(parameterFaults(operation, call));
        JsonNode body = operation.at("/requestBody" + JSON_SCHEMA);
        if (!body.isMissingNode()) {
            faults.addAll(schema(body).faults(call.body()));
        } else if (!call.body().isEmpty()) {
            faults.add("the operation takes no body");
        }
        return faults;
    }

    /** What is wrong with the reply's status and body. Lost replies, 429s and gateway errors are outside the spec. */
    public List<String> replyFaults(Call call) {
        JsonNode operation = operation(call);
        if (operation.isMissingNode()) {
            return List.of(unknown(call));
        }
        JsonNode response = operation.path("responses").path(Integer.toString(call.status()));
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

    private List<String> parameterFaults(JsonNode operation, Call call) {
        List<String> faults = new ArrayList<>();
        Set<String> declared = new HashSet<>();
        for (JsonNode parameter : operation.path("parameters")) {
            String name = parameter.path("name").asString();
            String place = parameter.path("in").asString();
            if (place.equals("query")) {
                declared.add(name);
            } else if (place.equals("header")
                    && parameter.path("required").asBoolean(false)
                    && !call.headers().containsKey(name.toLowerCase(Locale.ROOT))) {
                faults.add("header " + name + " is required");
            }
        }
        if (!call.headers().getOrDefault("authorization", "").startsWith("Bearer ")) {
            faults.add("a bearer token is required");
        }
        Arrays.stream(call.query().split("&"))
                .map(pair -> pair.split("=", 2)[0])
                .filter(name -> !name.isEmpty() && !declared.contains(name))
                .forEach(name -> faults.add("query parameter " + name + " is not declared"));
        return faults;
    }

    private JsonNode operation(Call call) {
        return spec.path("paths").properties().stream()
                .filter(path -> call.path().matches(path.getKey().replaceAll("\\{[^}]+}", "[^/:]+")))
                .map(path -> path.getValue().path(call.method().toLowerCase(Locale.ROOT)))
                .filter(JsonNode::isObject)
                .findFirst()
                .orElse(MissingNode.getInstance());
    }

    private SpecSchema schema(JsonNode declared) {
        return schemas.computeIfAbsent(declared, unused -> new SpecSchema(spec, declared));
    }

    private static String unknown(Call call) {
        return call.method() + " " + call.path() + " is not in the spec";
    }
}
