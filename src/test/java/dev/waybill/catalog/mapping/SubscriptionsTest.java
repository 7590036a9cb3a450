package dev.waybill.catalog.mapping;

import static dev.waybill.testing.Rig.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.catalog.Network;
import dev.waybill.sandbox.StoreSandbox;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.impl.InMemoryDnsResolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import tools.jackson.databind.JsonNode;

class SubscriptionsTest extends MappingCalls {
    /** Every name that a test uses is stubbed, and leads to this machine's own stand-in. */
    static class Names {
        @Bean
        DnsResolver names() throws UnknownHostException {
            InMemoryDnsResolver names = new InMemoryDnsResolver();
            names.add("hooks.test", InetAddress.getLoopbackAddress());
            return names;
        }
    }

    SubscriptionsTest() {
        super(Names.class);
    }

    @Test
    void aSubscriberOnLoopbackIsCalledOnlyOnceThatIsAllowed() {
        String events =
                "', 'events': ['mapping.created', 'mapping.updated', 'mapping.archived', 'bundle.created', 'bundle.updated']}";
        assertError(send("POST", "/webhooks", "{'url': '" + rig.store.url() + events), 400, "BAD_REQUEST");
        JsonNode subscription = send(
                        "POST",
                        "/webhooks",
                        "{'url': '" + rig.store.url().toString().replace("127.0.0.1", "hooks.test") + events)
                .json();
        put("/mappings/W", "{}");
        JsonNode refused = rig.awaitDeadLetter("private network");
        assertThat(rig.store.attempts()).isEmpty();

        rig.store.acceptSecret(subscription.path("secret").asString());
        rig.start("waybill: {catalog: {webhooks: {allow-networks: 127.0.0.1/32}}}")
                .replay(refused);
        put("/mappings/W", "{'channels': {'shop': {'sku': 'w'}}}");
        List.of(1, 2)
                .forEach(quantity ->
                        put("/bundles/WW", "{'components': [{'canonical_sku': 'W', 'quantity': " + quantity + "}]}"));
        send("DELETE", "/mappings/WW", "");
        soon().untilAsserted(() -> assertThat(rig.store.events())
                .extracting(StoreSandbox.Received::type)
                .containsExactlyInAnyOrderElementsOf(Subscriptions.EVENTS));
        assertThat(rig.api.get("/webhooks").text()).doesNotContain("whsec");
        assertThat(send("DELETE", "/webhooks/" + subscription.path("id").asString(), "")
                        .status())
                .isEqualTo(204);
    }

    /** Judged as numbers; nothing is connected to. */
    @ParameterizedTest
    @CsvSource({
        "10.1.2.3, false",
        "172.31.0.1, false",
        "192.168.0.1, false",
        "169.254.1.1, false",
        "100.64.0.1, false",
        "0.0.0.0, false",
        "::1, false",
        "fd00::1, false",
        "fe80::1, false",
        "::ffff:10.0.0.1, false",
        "203.0.113.9, true",
        "2001:db8::1, true"
    })
    void whichAddressesArePublic(String address, boolean allowed) {
        assertThat(rig.bean(TargetGuard.class).allows(Network.literal(address).orElseThrow()))
                .isEqualTo(allowed);
    }
}
