package dev.waybill.credential;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.config.ConfigFile;
import dev.waybill.config.Secret;
import dev.waybill.partner.Call;
import dev.waybill.sandbox.OpenApi;
import dev.waybill.sandbox.StandIn;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The token requests that the tracking tests' accounts do not make. */
class CarrierTokenContractTest {
    static TokenRequests requests(String settings) {
        String yaml = "waybill: {connections: {it: {client-id: id, client-secret: secret, %s}}}".formatted(settings);
        Connections connections = Connections.read(ConfigFile.of(yaml, Map.of()).waybill());
        return new TokenRequests((OAuthConnection) connections.byName().get("it"));
    }

    static List<String> faults(String spec, Call call) {
        Map<String, String> headers = new HashMap<>();
        call.headers().forEach((name, value) -> headers.put(name.toLowerCase(Locale.ROOT), value));
        String body = new String((byte[]) call.payload(), UTF_8);
        return OpenApi.loadOrSkip(spec).requestFaults(new StandIn.Heard(call.toString(), "", headers, body, 0, ""));
    }

    @Test
    void aFedExChildAccount() {
        Call call =
                requests("preset: fedex-child, child-key: k, child-secret: s").clientCredentials();
        assertThat(faults("fedex-auth.openapi.json", call)).isEmpty();
    }

    /** UPS says only in prose that an exchange with PKCE has no Authorization header, and that a refresh has one. */
    @Test
    void aUpsConsent() {
        TokenRequests ups = requests("preset: ups, grant: authorization-code");
        Call exchange = ups.exchange("code", "https://waybill.example/back", new Secret("v".repeat(43)));
        Call refresh = ups.refresh(new Secret("token"), Optional.of("https://waybill.example/back"));
        assertThat(exchange.headers()).doesNotContainKey("Authorization");
        assertThat(refresh.headers().get("Authorization")).startsWith("Basic ");
        assertThat(List.of(exchange, refresh))
                .allSatisfy(call -> assertThat(faults("ups-oauth-auth-code.openapi.yaml", call))
                        .isEmpty());
    }
}
