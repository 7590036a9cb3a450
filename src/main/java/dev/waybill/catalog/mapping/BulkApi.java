package dev.waybill.catalog.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.access.ApiKeys;
import dev.waybill.access.Needs;
import dev.waybill.access.Scope;
import dev.waybill.api.Bodies;
import dev.waybill.api.Upload;
import dev.waybill.catalog.ImportReport;
import dev.waybill.catalog.mapping.MappingError.Code;
import dev.waybill.catalog.mapping.Views.Wire;
import dev.waybill.json.Worded;
import dev.waybill.tabular.Table;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** The calls that touch many mappings. */
@RestController
class BulkApi {
    @Wire
    record Result(
            String canonicalSku, String status, @Nullable Integer version, MappingError.@Nullable Body error) {}

    record Results(int processed, long succeeded, long failed, List<Result> results) {}

    private static final int MOST = 1000;

    private final IdempotentReplies replies;
    private final MappingImports imports;
    private final Exports exports;

    BulkApi(IdempotentReplies replies, MappingImports imports, Exports exports) {
        this.replies = replies;
        this.imports = imports;
        this.exports = exports;
    }

    /** Each stands or falls alone. */
    @Needs(Scope.ADMIN)
    @PostMapping("/api/v1/mappings/bulk")
    ResponseEntity<JsonNode> bulk(HttpServletRequest request) throws IOException {
        JsonNode body = Bodies.json(Bodies.read(request));
        JsonNode items = body.path("mappings");
        if (!items.isArray() || items.size() > MOST) {
            throw Code.BAD_REQUEST.of("mappings must be a list of at most " + MOST + "; import takes more");
        }
        return replies.once(request, body, editor -> {
            List<Result> results =
                    items.valueStream().map(item -> put(editor, item)).toList();
            long failed =
                    results.stream().filter(result -> result.error != null).count();
            return ResponseEntity.ok(new Results(results.size(), results.size() - failed, failed, results));
        });
    }

    private static Result put(Mappings.Editor editor, JsonNode item) {
        String sku = item.path("canonical_sku").asString("");
        try {
            return new Result(
                    sku,
                    "success",
                    editor.put(EditReader.sku(item), EditReader.read(item), EditReader.version(item, ""))
                            .after()
                            .audit()
                            .version(),
                    null);
        } catch (MappingError refusal) {
            return new Result(sku, "error", null, MappingError.Body.of(refusal));
        }
    }

    /** The file's own content says whether it is JSON, so {@code format} is not needed. */
    @Needs(Scope.ADMIN)
    @PostMapping("/api/v1/mappings/import")
    ImportReport importFile(HttpServletRequest request, @RequestAttribute(ApiKeys.CALLER) String caller)
            throws IOException {
        Upload upload = Upload.read(request, Table.MOST_BYTES);
        return imports.run(upload.content(), Upload.isDryRun(request), caller, rows -> {});
    }

    @GetMapping("/api/v1/mappings/export")
    Exports.Ticket export(
            @RequestParam(defaultValue = "json") String format,
            @RequestParam @Nullable String provider,
            @RequestParam @Nullable String channel) {
        return exports.create(
                Worded.parse(Exports.Format.class, format)
                        .orElseThrow(() -> Code.BAD_REQUEST.of("format must be json or csv")),
                new MappingTable.Filter(provider, channel, null));
    }

    /** The name cannot be guessed, and stands in for a key. */
    @GetMapping("/exports/{name}")
    void download(@PathVariable String name, HttpServletResponse response) throws IOException {
        Exports.Export export = exports.find(name);
        response.setContentType(export.format() == Exports.Format.CSV ? "text/csv" : "application/json");
        response.setCharacterEncoding(UTF_8);
        response.setHeader(
                "Content-Disposition",
                "attachment; filename=mappings." + export.format().word());
        exports.write(export, response.getWriter());
    }
}
