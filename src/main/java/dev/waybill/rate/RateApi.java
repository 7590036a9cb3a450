package dev.waybill.rate;

import dev.waybill.access.Needs;
import dev.waybill.access.Scope;
import dev.waybill.api.Bodies;
import dev.waybill.partner.Calls;
import dev.waybill.store.Stores;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
class RateApi {
    private final Stores stores;
    private final Calls routes;

    RateApi(Stores stores, Calls routes) {
        this.stores = stores;
        this.routes = routes;
    }

    @Needs(Scope.READ)
    @PostMapping("/api/v1/rates")
    Quotation rates(HttpServletRequest request) throws IOException {
        return routes.request(
                "direct:rates",
                Basket.read(
                        Bodies.fields(request),
                        stores.byName().keySet().stream().findFirst().orElse("")),
                Quotation.class);
    }
}
