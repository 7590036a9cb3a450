package dev.waybill.operations;

import dev.waybill.partner.Calls;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/audit")
class AuditApi {

    private final Audits audits;
    private final Calls routes;

    AuditApi(Audits audits, Calls routes) {
        this.audits = audits;
        this.routes = routes;
    }

    @GetMapping
    Audits.Report report() {
        return audits.report();
    }

    @PostMapping
    ResponseEntity<Audits.Report> start() {
        routes.send("direct:request-audit", "");
        return ResponseEntity.accepted().body(audits.report());
    }
}
