package dev.waybill.credential;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.RefreshTokenGrant;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.token.RefreshToken;
import com.nimbusds.oauth2.sdk.util.MultivaluedMapUtils;
import com.nimbusds.oauth2.sdk.util.URLUtils;
import dev.waybill.config.Secret;
import dev.waybill.credential.Dialect.ClientAuth;
import dev.waybill.credential.Dialect.Quirk;
import dev.waybill.partner.Call;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;

/** Builds each call to an authorization server, in its dialect. */
record TokenRequests(OAuthConnection connection) {
    private static final Set<String> PUBLIC_FIELDS = Set.of("grant_type", "client_id", "scope", "redirect_uri");

    Call clientCredentials() {
        Map<String, List<String>> fields = new LinkedHashMap<>(Map.of("grant_type", List.of(connection.grantType())));
        connection.fields().forEach((field, value) -> fields.put(field, List.of(value.reveal())));
        addScope(fields);
        return post(dialect().tokenPath(), fields, dialect().clientAuth(), connection.clientSecret());
    }

    Call exchange(String code, String redirectUri, Secret verifier) {
        Map<String, List<String>> fields = new AuthorizationCodeGrant(
                        new AuthorizationCode(code), URI.create(redirectUri), new CodeVerifier(verifier.reveal()))
                .toParameters();
        if (has(Quirk.EXCHANGE_WITH_SCOPE)) {
            addScope(fields);
        }
        return post(
                dialect().tokenPath(),
                fields,
                dialect().clientAuth(),
                has(Quirk.EXCHANGE_WITHOUT_SECRET) ? null : connection.clientSecret());
    }

    Call refresh(Secret token, Optional<String> redirectUri) {
        Map<String, List<String>> fields = new RefreshTokenGrant(new RefreshToken(token.reveal())).toParameters();
        redirectUri
                .filter(uri -> has(Quirk.REFRESH_WITH_REDIRECT_URI))
                .ifPresent(uri -> fields.put("redirect_uri", List.of(uri)));
        return post(
                dialect().refreshPath(),
                fields,
                has(Quirk.REFRESH_WITH_BASIC) ? ClientAuth.BASIC : dialect().clientAuth(),
                connection.clientSecret());
    }

    Call revoke(String path, Secret token) {
        return post(
                path,
                new LinkedHashMap<>(Map.of("token", List.of(token.reveal()))),
                dialect().clientAuth(),
                connection.clientSecret());
    }

    private Call post(String path, Map<String, List<String>> fields, ClientAuth auth, @Nullable Secret secret) {
        Map<String, String> headers = new HashMap<>();
        List<Secret> secrets = new ArrayList<>();
        if (secret != null && auth == ClientAuth.BASIC) {
            // As `curl --user` sends it, which is what these servers document. The SDK would form-encode both parts
            // first.
            String login = HttpHeaders.encodeBasicAuth(connection.clientId(), secret.reveal(), UTF_8);
            headers.put("Authorization", "Basic " + login);
            secrets.addAll(List.of(secret, new Secret(login)));
        } else {
            fields.put("client_id", List.of(connection.clientId()));
            if (secret != null) {
                fields.put("client_secret", List.of(secret.reveal()));
            }
        }
        fields.forEach((name, values) -> {
            if (!PUBLIC_FIELDS.contains(name)) {
                secrets.add(new Secret(values.get(0)));
            }
        });
        Object body = MultivaluedMapUtils.toSingleValuedMap(fields);
        if (dialect().encoding() == Dialect.Encoding.FORM) {
            headers.put("Content-Type", "application/x-www-form-urlencoded");
            body = URLUtils.serializeParameters(fields).getBytes(UTF_8);
        }
        return Call.post(path, headers, body)
                .repeatable()
                .expecting(400, 401, 403)
                .carrying(secrets);
    }

    private void addScope(Map<String, List<String>> fields) {
        if (!connection.scopes().isEmpty()) {
            fields.put("scope", List.of(String.join(" ", connection.scopes())));
        }
    }

    private boolean has(Quirk quirk) {
        return dialect().quirks().contains(quirk);
    }

    private Dialect dialect() {
        return connection.dialect();
    }
}
