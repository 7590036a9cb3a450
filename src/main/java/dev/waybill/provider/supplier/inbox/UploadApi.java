package dev.waybill.provider.supplier.inbox;

import dev.waybill.api.ApiException;
import dev.waybill.api.Upload;
import dev.waybill.json.Worded;
import dev.waybill.partner.Calls;
import dev.waybill.provider.Providers;
import dev.waybill.tabular.Table;
import dev.waybill.tabular.UnreadableFile;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class UploadApi {
    private final Providers providers;
    private final Calls routes;

    UploadApi(Providers providers, Calls routes) {
        this.providers = providers;
        this.routes = routes;
    }

    /** Answers once the rows are committed. */
    @PostMapping("/api/v1/providers/{name}/files")
    Findings.Report upload(@PathVariable String name, HttpServletRequest request) throws IOException {
        Inbox.of(name, providers);
        FileKind kind = Upload.query(request, "kind")
                .flatMap(word -> Worded.parse(FileKind.class, word))
                .orElseThrow(() -> ApiException.badField("kind", "must be one of " + Worded.all(FileKind.class)));
        Upload upload = Upload.read(request, Table.MOST_BYTES);
        try {
            return routes.request(
                    "direct:import-supplier-file",
                    new ReturnFile.Arrival(name, kind, upload.name(), upload.content(), Upload.isDryRun(request)),
                    Findings.Report.class);
        } catch (UnreadableFile unreadable) {
            throw new ApiException(
                    HttpStatus.UNPROCESSABLE_CONTENT, upload.name() + ": " + unreadable.getMessage() + ".");
        }
    }
}
