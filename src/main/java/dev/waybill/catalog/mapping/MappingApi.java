package dev.waybill.catalog.mapping;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.access.ApiKeys;
import dev.waybill.api.ApiException;
import dev.waybill.api.Bodies;
import dev.waybill.catalog.mapping.MappingError.Code;
import dev.waybill.catalog.mapping.Views.Summary;
import dev.waybill.catalog.mapping.Views.Wire;
import dev.waybill.config.Format;
import dev.waybill.json.Json;
import dev.waybill.json.Worded;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

@RestController
@RequestMapping("/api/v1")
class MappingApi {
    record Pagination(long total, int limit, long offset) {}

    record Listed(List<Summary> mappings, Pagination pagination) {}

    @Wire
    record Archived(String canonicalSku, String status, Instant archivedAt, int version) {}

    private static final int MOST_HISTORY = 100;

    private final Mappings mappings;
    private final MappingTable table;
    private final IdempotentReplies replies;

    MappingApi(Mappings mappings, MappingTable table, IdempotentReplies replies) {
        this.mappings = mappings;
        this.table = table;
        this.replies = replies;
    }

    @GetMapping("/mappings")
    Listed list(
            @RequestParam @Nullable String provider,
            @RequestParam @Nullable String channel,
            @RequestParam(defaultValue = "100") int limit,
            @RequestParam(defaultValue = "0") long offset,
            @RequestParam(name = "updated_since") @Nullable String updatedSince) {
        mappings.requireKnown(Side.PROVIDER, provider);
        mappings.requireKnown(Side.CHANNEL, channel);
        if (limit < 1 || offset < 0) {
            throw Code.BAD_REQUEST.of("limit must be 1 or more, and offset 0 or more");
        }
        int size = Math.min(limit, 1000);
        MappingTable.Filter filter =
                new MappingTable.Filter(provider, channel, updatedSince == null ? null : time(updatedSince));
        return new Listed(
                table.list(filter, size, offset).stream().map(Summary::of).toList(),
                new Pagination(table.count(filter), size, offset));
    }

    @GetMapping("/mappings/lookup")
    Views.Found lookUp(
            @RequestParam String scope,
            @RequestParam String source,
            @RequestParam String type,
            @RequestParam String value) {
        Side side = Worded.parse(Side.class, scope)
                .orElseThrow(() -> Code.BAD_REQUEST.of("scope must be channel or provider"));
        mappings.requireKnown(side, source);
        Mapping.Identifier identifier =
                new Mapping.Identifier(side, source, EditReader.type(type), EditReader.checked("value", value));
        return Views.Found.of(
                identifier,
                table.ownerOf(identifier)
                        .flatMap(table::find)
                        .orElseThrow(() ->
                                ApiException.notFound("No mapping has " + source + "'s " + type + " '" + value + "'")));
    }

    @GetMapping("/mappings/{sku}")
    Summary get(@PathVariable String sku, @RequestParam @Nullable Integer version) {
        return Summary.of((version == null ? table.find(sku) : table.version(sku, version))
                .orElseThrow(() -> Mappings.missing(sku + (version == null ? "" : "' at version '" + version))));
    }

    @GetMapping("/mappings/{sku}/details")
    Views.Details details(@PathVariable String sku) {
        return Optional.of(table.history(sku, MOST_HISTORY))
                .filter(history -> !history.isEmpty())
                .map(Views.Details::of)
                .orElseThrow(() -> Mappings.missing(sku));
    }

    @PutMapping("/mappings/{sku}")
    ResponseEntity<JsonNode> put(@PathVariable String sku, HttpServletRequest request) throws IOException {
        return merge(sku, request, EditReader::read);
    }

    @DeleteMapping("/mappings/{sku}")
    Archived archive(
            @PathVariable String sku,
            @RequestHeader(name = "If-Match", defaultValue = "") String ifMatch,
            @RequestAttribute(ApiKeys.CALLER) String caller) {
        Mapping archived = mappings.archive(sku, EditReader.version(Json.MAPPER.missingNode(), ifMatch), caller);
        return new Archived(
                sku, "archived", archived.audit().updatedAt(), archived.audit().version());
    }

    @GetMapping("/bundles/{sku}")
    Summary bundle(@PathVariable String sku, @RequestParam @Nullable Integer version) {
        return Optional.of(get(sku, version))
                .filter(found -> found.components() != null)
                .orElseThrow(() -> ApiException.notFound("'" + sku + "' is not a bundle"));
    }

    @PutMapping("/bundles/{sku}")
    ResponseEntity<JsonNode> putBundle(@PathVariable String sku, HttpServletRequest request) throws IOException {
        return merge(sku, request, body -> {
            if (body.path("components").isEmpty()) {
                throw Code.INVALID_BUNDLE.of("A bundle needs at least one component");
            }
            return EditReader.read(body);
        });
    }

    private ResponseEntity<JsonNode> merge(
            String sku, HttpServletRequest request, Function<JsonNode, List<Edit>> reader) throws IOException {
        JsonNode body = Bodies.json(Bodies.read(request));
        List<Edit> edits = reader.apply(body);
        Integer version = EditReader.version(body, requireNonNullElse(request.getHeader("If-Match"), ""));
        return replies.once(request, body, editor -> {
            Mappings.Saved saved = editor.put(sku, edits, version);
            return ResponseEntity.status(saved.before() == null ? HttpStatus.CREATED : HttpStatus.OK)
                    .body(Summary.of(saved.after()));
        });
    }

    /** A plus sign that was not encoded arrives as a space. */
    private static Instant time(String text) {
        try {
            return Format.TIME.parser().apply(text.replace(' ', '+'));
        } catch (IllegalArgumentException e) {
            throw Code.BAD_REQUEST.of("updated_since must be a time such as 2026-12-21T09:00:00Z");
        }
    }
}
