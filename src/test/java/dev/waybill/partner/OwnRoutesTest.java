package dev.waybill.partner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.waybill.config.ConfigurationException;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.camel.CamelContext;
import org.apache.camel.component.mock.MockEndpoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnRoutesTest {
    @TempDir
    Path routes;

    @Test
    void aTeamsRoutesReplaceBuiltInOnesById() throws IOException {
        Files.writeString(routes.resolve("own.yaml"), """
                - route:
                    id: intake
                    from:
                      uri: direct:intake
                      steps:
                        - bean: {ref: intake, method: read}
                        - to: mock:orders
                        - to: direct:accept-order
                - routeTemplate:
                    id: publish
                    parameters: [{name: lane}]
                    route:
                      from: {uri: "outbox:{{lane}}/publish", steps: [{to: "mock:events"}]}
                - route:
                    id: supplier-submit.acme
                    from: {uri: "direct:providers.acme.submit", steps: [{stop: {}}]}
                """);
        try (Rig rig = new Rig().start("waybill: {routes-dir: '" + routes + "'}")) {
            TestOrder order = TestOrder.mugs().and("ACME-PAN", 1);

            rig.put(order);

            // A route that drops an order does not lose it.
            assertThat(rig.awaitDeadLetter(order).path("reason").asString()).contains("without recording an outcome");
            Rig.soon().until(() -> received(rig, "mock:events") == 2);
            assertThat(received(rig, "mock:orders")).isEqualTo(1);
            assertThat(rig.store.attempts()).isEmpty();
        }
    }

    @Test
    void aBrokenFileStopsStartUpAndIsNamed() throws IOException {
        Files.writeString(
                routes.resolve("broken.yaml"), "- route: {from: {uri: 'direct:x', steps: [{too: 'mock:y'}]}}");
        try (Rig rig = new Rig()) {
            assertThatThrownBy(() -> rig.start("waybill: {routes-dir: '" + routes + "'}"))
                    .isInstanceOf(ConfigurationException.class)
                    .hasMessageContaining("broken.yaml")
                    .hasMessageContaining("too");
        }
    }

    private static int received(Rig rig, String uri) {
        return rig.bean(CamelContext.class).getEndpoint(uri, MockEndpoint.class).getReceivedCounter();
    }
}
