package dev.waybill.operations;

import dev.waybill.access.ApiKeys;
import dev.waybill.api.Page;
import dev.waybill.config.Field;
import dev.waybill.partner.Partners;
import dev.waybill.text.Text;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RestController;

@RestController
class OperationsApi {
    private static final String PARTNER = "/api/v1/partners/{id}";

    private final PartnerBoard partners;
    private final RouteCounts routes;
    private final HourlyEvents hourly;

    OperationsApi(PartnerBoard partners, RouteCounts routes, HourlyEvents hourly) {
        this.partners = partners;
        this.routes = routes;
        this.hourly = hourly;
    }

    @GetMapping("/api/v1/partners")
    Page<PartnerBoard.PartnerView> list() {
        return new Page<>(partners.all(), null);
    }

    @GetMapping(PARTNER + "/settings")
    Page<Field> settings(@PathVariable String id) {
        return new Page<>(partners.settings(id), null);
    }

    @PostMapping(PARTNER + "/test")
    Partners.Verdict test(@PathVariable String id) {
        return partners.test(id);
    }

    @PostMapping(PARTNER + "/pause")
    PartnerBoard.PartnerView pause(@PathVariable String id, @RequestAttribute(ApiKeys.CALLER) String caller) {
        partners.pause(id, caller);
        return partners.view(id);
    }

    @PostMapping(PARTNER + "/resume")
    PartnerBoard.PartnerView resume(@PathVariable String id) {
        partners.resume(id);
        return partners.view(id);
    }

    @GetMapping("/api/v1/routes")
    Page<RouteCounts.RouteView> routes() {
        return new Page<>(routes.all(), null);
    }

    @GetMapping("/api/v1/activity")
    Page<HourlyEvents.Hour> activity() {
        return new Page<>(hourly.lastDay(), null);
    }

    @GetMapping(path = "/openapi.yaml", produces = "application/yaml;charset=utf-8")
    String describe() {
        return Text.resource("openapi.yaml");
    }
}
