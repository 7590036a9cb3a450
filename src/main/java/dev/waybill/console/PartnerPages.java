package dev.waybill.console;

import dev.waybill.access.Needs;
import dev.waybill.access.Scope;
import dev.waybill.api.ApiException;
import dev.waybill.api.Page;
import dev.waybill.api.Upload;
import dev.waybill.catalog.stock.Syncs;
import dev.waybill.credential.ConnectionApi;
import dev.waybill.credential.Consents;
import dev.waybill.json.Worded;
import dev.waybill.operations.ActionLog;
import dev.waybill.operations.PartnerBoard;
import dev.waybill.outbox.Lane;
import dev.waybill.partner.PartnerLog;
import dev.waybill.partner.Partners;
import dev.waybill.provider.Capability;
import dev.waybill.provider.ProviderFiles;
import dev.waybill.tabular.Table;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.security.Principal;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
@RequestMapping("/console")
class PartnerPages {
    private final PartnerBoard partners;
    private final PartnerLog log;
    private final Syncs syncs;
    private final ConnectionApi connections;
    private final Consents consents;
    private final ProviderFiles.Returned files;
    private final ProviderFiles.Running imports;
    private final ActionLog actions;

    PartnerPages(
            PartnerBoard partners,
            PartnerLog log,
            Syncs syncs,
            ConnectionApi connections,
            Consents consents,
            ProviderFiles.Returned files,
            ProviderFiles.Running imports,
            ActionLog actions) {
        this.imports = imports;
        this.partners = partners;
        this.log = log;
        this.syncs = syncs;
        this.connections = connections;
        this.consents = consents;
        this.files = files;
        this.actions = actions;
    }

    @GetMapping("/partners")
    String list(Model model) {
        model.addAttribute("partners", partners.all());
        return "partners";
    }

    @GetMapping("/partner")
    String show(@RequestParam String id, @RequestParam @Nullable Long cursor, Model model) {
        PartnerBoard.PartnerView partner = partners.view(id);
        model.addAttribute("partner", partner)
                .addAttribute(
                        "can",
                        partner.capabilities().stream().map(Capability::word).toList())
                .addAttribute(
                        "settings",
                        partners.settings(id).stream()
                                .sorted(Comparator.comparing(field -> field.value() == null))
                                .toList())
                .addAttribute("log", log.of(new Lane(id), new Page.Request(cursor, 25)))
                .addAttribute(
                        "connection",
                        connections.list().items().stream()
                                .filter(connection -> id.equals("connections." + connection.name()))
                                .findFirst()
                                .orElse(null));
        return "partner";
    }

    @PostMapping("/partner/{action}")
    String act(@PathVariable String action, @RequestParam String id, Principal user, HttpServletRequest request) {
        String name = partners.view(id).name();
        String what = switch (action) {
            case "pause" -> {
                partners.pause(id, user.getName());
                yield "Paused";
            }
            case "resume" -> {
                partners.resume(id);
                yield "Resumed";
            }
            case "poll" -> {
                partners.poll(id);
                yield "Poll started";
            }
            case "products", "stock" -> {
                syncs.request(Worded.parse(Syncs.Kind.class, action).orElseThrow(), name);
                yield "Sync of " + action + " started";
            }
            default -> throw ApiException.notFound("There is no such action.");
        };
        if (!action.equals("pause")) {
            actions.record(new Lane(id), what, user.getName());
        }
        return Frame.done(request, what + ".");
    }

    @PostMapping("/partner/test")
    String test(@RequestParam String id, Principal user, Model model) {
        Partners.Verdict verdict = partners.test(id);
        actions.record(new Lane(id), "Connection tested", user.getName());
        model.addAttribute(
                verdict.ok() ? "notice" : "problem",
                verdict.ok() ? "It works: " + verdict.detail() + "." : verdict.detail());
        return "parts :: messages";
    }

    /** A link to follow: the content security policy keeps forms from leading to another site. */
    @Needs(Scope.ADMIN)
    @PostMapping("/partner/connect")
    String connect(@RequestParam String id, Principal user, Model model) {
        model.addAttribute("invitation", consents.start(partners.view(id).name(), user.getName()));
        return "parts :: invitation";
    }

    @GetMapping("/partner/imports")
    String imports(@RequestParam String id, Model model) {
        model.addAttribute("imports", imports.importsOf(partners.view(id).name()));
        return "parts :: runningImports";
    }

    @PostMapping("/partner/file")
    String upload(
            @RequestParam String id, @RequestParam String kind, Principal user, HttpServletRequest request, Model model)
            throws IOException {
        Upload upload = Upload.read(request, Table.MOST_BYTES);
        boolean dryRun = Upload.isDryRun(request);
        model.addAttribute("report", files.take(partners.view(id).name(), kind, upload, dryRun))
                .addAttribute("dryRun", dryRun);
        if (!dryRun) {
            actions.record(new Lane(id), upload.name() + " uploaded", user.getName());
        }
        return "parts :: fileReport";
    }
}
