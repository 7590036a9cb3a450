package dev.waybill.provider.supplier.inbox;

import dev.waybill.api.ApiException;
import dev.waybill.api.Page;
import dev.waybill.api.Upload;
import dev.waybill.json.Worded;
import dev.waybill.partner.Calls;
import dev.waybill.provider.ProviderFiles;
import dev.waybill.provider.Providers;
import dev.waybill.tabular.Table;
import dev.waybill.tabular.UnreadableFile;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class UploadApi implements ProviderFiles.Returned {
    private final Providers providers;
    private final Calls routes;
    private final RunningImports running;

    UploadApi(Providers providers, Calls routes, RunningImports running) {
        this.running = running;
        this.providers = providers;
        this.routes = routes;
    }

    /** Answers once the rows are committed. */
    @PostMapping("/api/v1/providers/{name}/files")
    ProviderFiles.Report upload(@PathVariable String name, HttpServletRequest request) throws IOException {
        Upload upload = Upload.read(request, Table.MOST_BYTES);
        return take(name, Upload.query(request, "kind").orElse(""), upload, Upload.isDryRun(request));
    }

    @GetMapping("/api/v1/providers/{name}/imports")
    Page<ProviderFiles.Progress> running(@PathVariable String name) {
        Inbox.of(name, providers);
        return new Page<>(running.importsOf(name), null);
    }

    @Override
    public ProviderFiles.Report take(String provider, String word, Upload upload, boolean dryRun) {
        Inbox.of(provider, providers);
        FileKind kind = Worded.parse(FileKind.class, word)
                .orElseThrow(() -> ApiException.badField("kind", "must be one of " + Worded.all(FileKind.class)));
        try {
            return routes.request(
                    "direct:import-supplier-file",
                    new ReturnFile.Arrival(provider, kind, upload.name(), upload.content(), dryRun),
                    Findings.Report.class);
        } catch (UnreadableFile unreadable) {
            throw new ApiException(
                    HttpStatus.UNPROCESSABLE_CONTENT, upload.name() + ": " + unreadable.getMessage() + ".");
        }
    }
}
