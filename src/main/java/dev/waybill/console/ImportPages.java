package dev.waybill.console;

import dev.waybill.access.Needs;
import dev.waybill.access.Scope;
import dev.waybill.api.ApiException;
import dev.waybill.api.Upload;
import dev.waybill.catalog.ImportReport;
import dev.waybill.catalog.mapping.MappingImports;
import dev.waybill.catalog.product.ProductImports;
import dev.waybill.operations.ActionLog;
import dev.waybill.tabular.Table;
import dev.waybill.text.Text;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.security.Principal;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** An import runs on a thread of its own, and its page asks how far it has got. */
@Controller
@RequestMapping("/console/catalogue/import")
class ImportPages {
    public record Job(String id, String file, AtomicInteger rows, CompletableFuture<ImportReport> report) {}

    private final MappingImports mappings;
    private final ProductImports products;
    private final ActionLog actions;
    /** Each user's latest. */
    private final Map<String, Job> jobs = new ConcurrentHashMap<>();

    ImportPages(MappingImports mappings, ProductImports products, ActionLog actions) {
        this.mappings = mappings;
        this.products = products;
        this.actions = actions;
    }

    @GetMapping
    String form() {
        return "import";
    }

    @Needs(Scope.ADMIN)
    @PostMapping
    String start(@RequestParam String what, Principal user, HttpServletRequest request, Model model)
            throws IOException {
        Upload upload = Upload.read(request, Table.MOST_BYTES);
        boolean dryRun = Upload.isDryRun(request);
        String by = user.getName();
        AtomicInteger rows = new AtomicInteger();
        if (jobs.containsKey(by) && !jobs.get(by).report.isDone()) {
            throw ApiException.conflict("Your last import is still running.");
        }
        jobs.put(
                by,
                new Job(
                        Text.newId(),
                        upload.name(),
                        rows,
                        CompletableFuture.supplyAsync(
                                () -> what.equals("products")
                                        ? products.run(upload.content(), dryRun, rows::set)
                                        : mappings.run(upload.content(), dryRun, by, rows::set),
                                task -> new Thread(task, "import").start())));
        if (!dryRun) {
            actions.record(null, upload.name() + " imported", by);
        }
        return progress(user, model);
    }

    @GetMapping("/progress")
    String progress(Principal user, Model model) {
        Job job = Optional.ofNullable(jobs.get(user.getName()))
                .orElseThrow(() -> ApiException.notFound("No import is running on this node."));
        try {
            model.addAttribute("job", job).addAttribute("report", job.report.isDone() ? job.report.join() : null);
        } catch (CompletionException failed) {
            throw failed.getCause() instanceof ApiException refusal ? refusal : failed;
        }
        return "parts :: importProgress";
    }
}
