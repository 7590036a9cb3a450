package dev.waybill.release;

import dev.waybill.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.yaml.snakeyaml.Yaml;
import tools.jackson.databind.JsonNode;

/** What route files name, read without Camel. */
final class RouteText {
    /** @param ref a bean's name, or a parameter such as {@code {{requests}}} of the template {@code owner} */
    record BeanCall(String owner, String ref, String method) {}

    private final List<JsonNode> definitions = new ArrayList<>();

    RouteText(Path... folders) throws IOException {
        for (Path folder : folders) {
            for (Path file : Release.filesIn(folder)) {
                Json.MAPPER.valueToTree(new Yaml().load(Files.readString(file))).forEach(definitions::add);
            }
        }
    }

    /** Each id with its kind, and each {@code direct:} endpoint that a route listens on. */
    List<String> entryPoints() {
        return definitions.stream()
                .flatMap(definition -> Stream.concat(
                        definition
                                .propertyStream()
                                .map(kind -> kind.getKey() + " "
                                        + kind.getValue().path("id").asString("")),
                        definition.findValues("from").stream()
                                .map(from -> from.path("uri").asString())
                                .filter(uri -> uri.startsWith("direct:"))))
                .toList();
    }

    List<BeanCall> beanCalls() {
        return definitions.stream()
                .flatMap(JsonNode::valueStream)
                .flatMap(definition -> definition.findParents("ref").stream()
                        .map(step -> new BeanCall(
                                definition.path("id").asString(),
                                step.path("ref").asString(),
                                method(step))))
                .distinct()
                .toList();
    }

    /** The static methods that routes call, whose {@code ref} is a class's name. */
    List<BeanCall> staticCalls() {
        return definitions.stream()
                .flatMap(definition -> definition.findParents("beanType").stream())
                .map(step -> new BeanCall("", step.path("beanType").asString(), method(step)))
                .toList();
    }

    List<String> classNames() {
        return Pattern.compile("dev\\.waybill\\.[\\w.$]+")
                .matcher(definitions.toString())
                .results()
                .map(MatchResult::group)
                .distinct()
                .toList();
    }

    private static String method(JsonNode step) {
        return step.path("method").asString().replaceFirst("\\(.*", "");
    }
}
