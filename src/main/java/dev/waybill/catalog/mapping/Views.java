package dev.waybill.catalog.mapping;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonInclude;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.annotation.JsonNaming;

/** The shapes that the mapping API answers in. */
final class Views {
    @Retention(RetentionPolicy.RUNTIME)
    @JacksonAnnotationsInside
    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    @JsonInclude(JsonInclude.Include.NON_NULL)
    @interface Wire {}

    @Wire
    record Metadata(
            Instant createdAt,
            Instant updatedAt,
            int version,
            @Nullable String status) {}

    @Wire
    record Part(String canonicalSku, int quantity) {}

    @Wire
    record Summary(
            String canonicalSku,
            String type,
            @Nullable List<Part> components,
            Map<String, Map<String, String>> channels,
            Map<String, Map<String, String>> providers,
            Metadata metadata) {
        static Summary of(Mapping mapping) {
            Mapping.Audit audit = mapping.audit();
            return new Summary(
                    mapping.sku(),
                    mapping.type(),
                    parts(mapping),
                    primaries(mapping.channels()),
                    primaries(mapping.providers()),
                    new Metadata(audit.createdAt(), audit.updatedAt(), audit.version(), status(audit)));
        }
    }

    @Wire
    record Found(
            String canonicalSku,
            Side lookupScope,
            String lookupSource,
            String lookupType,
            String lookupValue,
            Map<String, Map<String, String>> channels,
            Map<String, Map<String, String>> providers,
            int version) {
        static Found of(Mapping.Identifier by, Mapping mapping) {
            return new Found(
                    mapping.sku(),
                    by.side(),
                    by.source(),
                    by.type(),
                    by.value(),
                    primaries(mapping.channels()),
                    primaries(mapping.providers()),
                    mapping.audit().version());
        }
    }

    @Wire
    record Revision(
            int version, Instant at, String by, @Nullable String status) {}

    @Wire
    record Audit(
            Instant createdAt,
            Instant updatedAt,
            String createdBy,
            String updatedBy,
            int version,
            List<Revision> history) {}

    @Wire
    record Details(
            String canonicalSku,
            String type,
            @Nullable String status,
            @Nullable List<Part> components,
            Map<String, String> identifiers,
            Map<String, Link> channels,
            Map<String, Link> providers,
            Audit audit) {
        /** @param history newest first */
        static Details of(List<Mapping> history) {
            Mapping mapping = history.get(0);
            Mapping.Audit audit = mapping.audit();
            List<Revision> revisions = history.stream()
                    .map(Mapping::audit)
                    .map(past -> new Revision(past.version(), past.updatedAt(), past.updatedBy(), Views.status(past)))
                    .toList();
            return new Details(
                    mapping.sku(),
                    mapping.type(),
                    Views.status(audit),
                    parts(mapping),
                    mapping.identifiers(),
                    mapping.channels(),
                    mapping.providers(),
                    new Audit(
                            audit.createdAt(),
                            audit.updatedAt(),
                            audit.createdBy(),
                            audit.updatedBy(),
                            audit.version(),
                            revisions));
        }
    }

    /** The short form where that loses nothing, so that an export imports as it was. */
    @Wire
    record Exported(
            String canonicalSku,
            String type,
            @Nullable List<Part> components,
            Map<String, String> identifiers,
            Map<String, Map<String, Object>> channels,
            Map<String, Map<String, Object>> providers) {
        static Exported of(Mapping mapping) {
            return new Exported(
                    mapping.sku(),
                    mapping.type(),
                    parts(mapping),
                    mapping.identifiers(),
                    whole(mapping.channels()),
                    whole(mapping.providers()));
        }

        private static Map<String, Map<String, Object>> whole(Map<String, Link> links) {
            Map<String, Map<String, Object>> bySource = new TreeMap<>();
            links.forEach((source, link) -> {
                Map<String, Object> fields = new LinkedHashMap<>(link.primary());
                fields.putAll(Map.of("additional", link.additional(), "metadata", link.metadata()));
                fields.values().removeIf(Map.of()::equals);
                bySource.put(source, fields);
            });
            return bySource;
        }
    }

    private Views() {}

    private static @Nullable String status(Mapping.Audit audit) {
        return audit.archived() ? "archived" : null;
    }

    private static @Nullable List<Part> parts(Mapping mapping) {
        return mapping.components().isEmpty()
                ? null
                : mapping.components().entrySet().stream()
                        .map(part -> new Part(part.getKey(), part.getValue()))
                        .toList();
    }

    private static Map<String, Map<String, String>> primaries(Map<String, Link> links) {
        Map<String, Map<String, String>> bySource = new TreeMap<>();
        links.forEach((source, link) -> bySource.put(source, link.primary()));
        return bySource;
    }
}
