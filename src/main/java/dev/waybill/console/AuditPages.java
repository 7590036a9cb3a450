package dev.waybill.console;

import dev.waybill.operations.ActionLog;
import dev.waybill.operations.Audits;
import dev.waybill.partner.Calls;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/console/audit")
class AuditPages {

    private final Audits audits;
    private final Calls routes;
    private final ActionLog actions;

    AuditPages(Audits audits, Calls routes, ActionLog actions) {
        this.audits = audits;
        this.routes = routes;
        this.actions = actions;
    }

    @GetMapping
    String show(Model model) {
        model.addAttribute("report", audits.report());
        return "audit";
    }

    @PostMapping
    String start(Principal user, HttpServletRequest request) {
        routes.send("direct:request-audit", "");
        actions.record(null, "Audit started", user.getName());
        return Frame.done(request, "Audit started.");
    }
}
