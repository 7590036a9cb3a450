package dev.waybill.proof.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.access.Users;
import dev.waybill.testing.ConsoleSession;
import dev.waybill.text.Text;
import java.util.List;

/** The console's pages with 100,000 orders stored, against 1,000. */
final class Pages {

    private static final List<String> PAGES = List.of(
            "",
            "/orders",
            "/orders?q=h0000500",
            "/orders?q=1Zh0000500",
            "/orders?q=h0000500@example.com",
            "/orders?q=MUG",
            "/orders?q=h0000",
            "/orders?q=nothing",
            "/orders?status=failed",
            "/orders?store=shop&provider=shipbob&status=delivered",
            "/orders?provider=acme",
            "/orders?provider=acme&status=delivered",
            "/orders?q=MUG&status=failed",
            "/orders?q=h0000&status=delivered",
            "/order?store=shop&id=" + History.FIRST,
            "/dead-letters",
            "/partners",
            "/partner?id=providers.shipbob",
            "/catalogue",
            "/routes");

    private Pages() {}

    static void measure() throws Exception {
        try (Site many = new Site();
                Site few = new Site()) {
            ConsoleSession large = visit(many, 100_000);
            ConsoleSession small = visit(few, 1000);
            for (String page : PAGES) {
                Comparison.of(5, () -> millis(large, page), () -> millis(small, page))
                        .atMost(2, "ms for /console" + page + " with 100,000 orders, to 1,000");
            }
        }
    }

    private static ConsoleSession visit(Site site, int orders) throws Exception {
        String password = Text.newId();
        History.fill(site, orders);
        site.start(
                "",
                "waybill: {users: [{name: staff, role: admin, password-hash: '%s'}]}".formatted(Users.hash(password)));
        ConsoleSession session = new ConsoleSession(site.rig.api.base()).logIn("staff", password);
        for (int round = 0; round < 10; round++) {
            PAGES.forEach(page -> millis(session, page));
        }
        return session;
    }

    private static double millis(ConsoleSession session, String page) {
        return Comparison.millis(11, () -> assertThat(session.get(page).body()).contains("Log out"));
    }
}
