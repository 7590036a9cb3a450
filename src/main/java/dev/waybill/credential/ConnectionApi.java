package dev.waybill.credential;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.access.ApiKeys;
import dev.waybill.access.Needs;
import dev.waybill.access.Scope;
import dev.waybill.api.ApiException;
import dev.waybill.api.Page;
import dev.waybill.json.Worded;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class ConnectionApi {
    public enum State implements Worded {
        /** It has a key, or gets its own tokens. */
        AUTOMATIC,
        CONNECTED,
        NEEDS_CONNECTING
    }

    public record ConnectionView(
            String name,
            State state,
            @Nullable String reason,
            @Nullable Instant tokenExpiresAt,
            List<String> missingScopes) {}

    record Disconnection(boolean revoked) {}

    private final Connections connections;
    private final Consents consents;
    private final TokenTable tokens;

    ConnectionApi(Connections connections, Consents consents, TokenTable tokens) {
        this.connections = connections;
        this.consents = consents;
        this.tokens = tokens;
    }

    @GetMapping("/api/v1/connections")
    public Page<ConnectionView> list() {
        return new Page<>(
                connections.byName().entrySet().stream()
                        .map(entry -> view(entry.getKey(), entry.getValue()))
                        .toList(),
                null);
    }

    @Needs(Scope.ADMIN)
    @PostMapping("/api/v1/connections/{name}/connect")
    Consents.Invitation connect(@PathVariable String name, @RequestAttribute(ApiKeys.CALLER) String caller) {
        return consents.start(name, caller);
    }

    @Needs(Scope.ADMIN)
    @PostMapping("/api/v1/connections/{name}/disconnect")
    Disconnection disconnect(@PathVariable String name, @RequestAttribute(ApiKeys.CALLER) String caller) {
        return new Disconnection(consents.disconnect(name, caller));
    }

    /** Plain text, because it can quote what the browser brought. */
    @RequestMapping(
            path = TokenServer.CALLBACK,
            method = {RequestMethod.GET, RequestMethod.POST})
    ResponseEntity<String> callback(
            @RequestParam(defaultValue = "") String state,
            @RequestParam(defaultValue = "") String code,
            @RequestParam(defaultValue = "") String error,
            @RequestParam(name = "error_description", defaultValue = "") String description) {
        try {
            return page(HttpStatus.OK, consents.finish(new Consents.Callback(state, code, error, description)));
        } catch (ApiException refusal) {
            return page(HttpStatus.BAD_REQUEST, String.valueOf(refusal.getMessage()));
        }
    }

    private static ResponseEntity<String> page(HttpStatus status, String text) {
        return ResponseEntity.status(status)
                .contentType(new MediaType(MediaType.TEXT_PLAIN, UTF_8))
                .cacheControl(CacheControl.noStore())
                .header("X-Content-Type-Options", "nosniff")
                .body(text + "\n");
    }

    private ConnectionView view(String name, Connection connection) {
        if (!(connection instanceof OAuthConnection oauth)) {
            return new ConnectionView(name, State.AUTOMATIC, null, null, List.of());
        }
        TokenTable.Held held = tokens.read(oauth);
        TokenSet set = held.tokens();
        State state = !oauth.needsConsent()
                ? State.AUTOMATIC
                : set == null || held.fault() != null ? State.NEEDS_CONNECTING : State.CONNECTED;
        return new ConnectionView(
                name,
                state,
                Tokens.obstacle(oauth, held).orElse(null),
                set == null ? null : set.expiresAt(),
                set == null || !oauth.needsConsent() ? List.of() : set.lacks(oauth.scopes()));
    }
}
