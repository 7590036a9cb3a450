package dev.waybill.provider.supplier;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.api.ApiException;
import dev.waybill.api.Page;
import dev.waybill.outbox.OrderRef;
import dev.waybill.provider.Providers;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1")
class SentFileApi {
    private final SentFiles files;
    private final Batches batches;
    private final Providers providers;

    SentFileApi(SentFiles files, Batches batches, Providers providers) {
        this.files = files;
        this.batches = batches;
        this.providers = providers;
    }

    @GetMapping("/providers/{name}/files")
    Page<SentFiles.Summary> ofProvider(
            @PathVariable String name, @RequestParam @Nullable Long cursor, @RequestParam @Nullable Integer limit) {
        return files.of(name, Page.Request.of(cursor, limit));
    }

    @GetMapping("/stores/{store}/orders/{id}/files")
    Page<SentFiles.Summary> ofOrder(@PathVariable String store, @PathVariable String id) {
        return new Page<>(files.of(new OrderRef(store, id)), null);
    }

    @GetMapping("/files/{reference}")
    ResponseEntity<byte[]> download(@PathVariable String reference) {
        OrderFile file = files.get(reference)
                .orElseThrow(
                        () -> ApiException.notFound("There is no file '" + reference + "', or it has been erased."))
                .file();
        return ResponseEntity.ok()
                .header(HttpHeaders.CONTENT_TYPE, "text/csv")
                .header(
                        HttpHeaders.CONTENT_DISPOSITION,
                        ContentDisposition.attachment()
                                .filename(file.name(), UTF_8)
                                .build()
                                .toString())
                .body(file.content());
    }

    @PostMapping("/providers/{name}/batch")
    ResponseEntity<Void> sendBatch(@PathVariable String name) {
        batches.sendNow(providers
                .find(name)
                .filter(provider -> provider.connector() instanceof Supplier supplier && supplier.batch() != null)
                .orElseThrow(() -> ApiException.notFound("No supplier named '" + name + "' takes batches."))
                .lane());
        return ResponseEntity.accepted().build();
    }
}
