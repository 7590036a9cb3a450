package dev.waybill.credential;

import dev.waybill.config.Format;
import dev.waybill.config.Secret;
import dev.waybill.config.Section;
import dev.waybill.json.Json;
import dev.waybill.outbox.Lane;
import dev.waybill.text.Text;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One OAuth client at one server.
 *
 * @param grantType what the server calls the client credentials grant
 * @param fields more for the client credentials request, such as a child account's keys
 */
record OAuthConnection(
        String name,
        Dialect dialect,
        Grant grant,
        String grantType,
        String clientId,
        @Nullable Secret clientSecret,
        List<String> scopes,
        Map<String, Secret> fields,
        @Nullable String header,
        Duration timeout)
        implements Connection {
    enum Grant {
        CLIENT_CREDENTIALS,
        AUTHORIZATION_CODE
    }

    static OAuthConnection read(String name, Section settings) {
        Dialect dialect = Dialect.read(settings);
        Grant grant = settings.optional("grant", Format.oneOf(Grant.class), Grant.CLIENT_CREDENTIALS);
        if (grant == Grant.AUTHORIZATION_CODE && dialect.authorizeUrl() == null) {
            settings.fault("authorize-url", "is missing; the authorization-code grant needs it");
        }
        Map<String, Secret> fields = new TreeMap<>();
        settings.texts("token-fields").forEach((field, key) -> fields.put(field, settings.required(key, Format.TOKEN)));
        return new OAuthConnection(
                name,
                dialect,
                grant,
                settings.optional("grant-type", Format.TEXT, "client_credentials"),
                settings.required("client-id", Format.TOKEN).reveal(),
                grant == Grant.CLIENT_CREDENTIALS
                        ? settings.required("client-secret", Format.TOKEN)
                        : settings.optional("client-secret", Format.TOKEN),
                settings.list("scopes", Format.TEXT).stream()
                        .flatMap(scopes -> Arrays.stream(scopes.strip().split("\\s+")))
                        .toList(),
                fields,
                settings.optional("token-header", Connections.HEADER),
                settings.optional("timeout", Format.DURATION, Duration.ofSeconds(30)));
    }

    OAuthConnection named(String other) {
        return new OAuthConnection(
                other, dialect, grant, grantType, clientId, clientSecret, scopes, fields, header, timeout);
    }

    boolean needsConsent() {
        return grant == Grant.AUTHORIZATION_CODE;
    }

    Lane lane() {
        return Connections.laneOf(name);
    }

    /** Each consent can be another merchant's. */
    @Override
    public String account() {
        return dialect.server() + " " + clientId + (needsConsent() ? " " + name : "");
    }

    /** Changes when stored tokens no longer belong to these settings. A consent outlives a new client secret. */
    String fingerprint() {
        return Text.digest(name + " " + account()
                + (needsConsent() ? "" : Json.write(Arrays.asList(clientSecret, scopes, fields))));
    }
}
