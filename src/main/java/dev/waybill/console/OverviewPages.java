package dev.waybill.console;

import dev.waybill.api.Page;
import dev.waybill.event.Timeline;
import dev.waybill.operations.HourlyEvents;
import dev.waybill.operations.PartnerBoard;
import dev.waybill.operations.RouteCounts;
import dev.waybill.order.OrderQueries;
import dev.waybill.order.Status;
import dev.waybill.outbox.Triage;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;

@Controller
@RequestMapping("/console")
class OverviewPages {
    private final Triage triage;
    private final PartnerBoard partners;
    private final OrderQueries orders;
    private final HourlyEvents hourly;
    private final Timeline timeline;
    private final RouteCounts routes;

    OverviewPages(
            Triage triage,
            PartnerBoard partners,
            OrderQueries orders,
            HourlyEvents hourly,
            Timeline timeline,
            RouteCounts routes) {
        this.triage = triage;
        this.partners = partners;
        this.orders = orders;
        this.hourly = hourly;
        this.timeline = timeline;
        this.routes = routes;
    }

    @GetMapping("/login")
    String login() {
        return "login";
    }

    @GetMapping({"", "/"})
    String overview(Model model) {
        List<PartnerBoard.PartnerView> all = partners.all();
        model.addAttribute("groups", triage.groups().stream().limit(5).toList())
                .addAttribute(
                        "stopped",
                        all.stream()
                                .filter(partner -> partner.work().fault() != null)
                                .toList())
                .addAttribute(
                        "overdue",
                        all.stream()
                                .filter(partner -> !partner.overdueJobs().isEmpty())
                                .toList())
                .addAttribute("exceptions", orders.count(Status.EXCEPTION, 1000))
                .addAttribute("chart", Chart.of(hourly.lastDay()))
                .addAttribute(
                        "partners",
                        all.stream()
                                .filter(partner -> !partner.role().equals("connection"))
                                .toList())
                .addAttribute(
                        "events", timeline.list(null, new Page.Request(null, 8)).items());
        return "overview";
    }

    @GetMapping("/routes")
    String routes(Model model) {
        model.addAttribute("routes", routes.all());
        return "routes";
    }
}
