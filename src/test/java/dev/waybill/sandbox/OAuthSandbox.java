package dev.waybill.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.text.Text;
import java.net.URI;
import java.time.Clock;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import tools.jackson.databind.node.ObjectNode;

/** An authorization server that speaks one dialect and refuses every other. */
public final class OAuthSandbox extends StandIn {
    public enum Habit {
        JSON_BODIES,
        BASIC_ONLY,
        BASIC_FOR_REFRESH,
        NO_SECRET_WITH_PKCE,
        FORM_POST_ONLY,
        STRING_EXPIRY,
        KEEPS_REFRESH_TOKEN,
        OFFLINE_TOKEN,
        CHILD_KEYS
    }

    public record Rules(String authorizePath, String tokenPath, String refreshPath, int life, Set<Habit> habits) {
        public static Rules of(String authorizePath, String tokenPath, int life, Habit... habits) {
            return new Rules(authorizePath, tokenPath, tokenPath, life, Set.of(habits));
        }
    }

    public final AccessTokens tokens;
    private final Rules rules;
    private final Map<String, Map<String, String>> requestsByCode = new HashMap<>();
    private final Set<String> refreshTokens = new HashSet<>();

    public OAuthSandbox(Clock clock, Rules rules) {
        super(clock);
        this.rules = rules;
        tokens = new AccessTokens(clock);
    }

    /** A person agrees. Returns what their browser takes to the redirect URI. */
    public synchronized String consent(URI page) {
        Map<String, String> asked = Request.pairs(page.getRawQuery());
        assertThat(page.getPath()).isEqualTo(rules.authorizePath);
        assertThat(asked)
                .containsEntry("response_type", "code")
                .containsEntry("client_id", AccessTokens.CLIENT_ID)
                .containsEntry("code_challenge_method", "S256");
        assertThat(asked.get("response_mode")).isEqualTo(has(Habit.FORM_POST_ONLY) ? "form_post" : null);
        String code = "code-" + UUID.randomUUID();
        requestsByCode.put(code, asked);
        return "code=" + code + "&state=" + asked.get("state");
    }

    public synchronized void withdrawConsent() {
        refreshTokens.clear();
        tokens.revokeAll();
    }

    public synchronized boolean hasConsent() {
        return !refreshTokens.isEmpty();
    }

    @Override
    Reply answer(Request request) {
        if (request.method().equals("GET")) {
            boolean known = tokens.accepts(request.bearer())
                    || request.header("x-api-key").equals("brut_key");
            return known ? Reply.json(200, Json.parse("{\"orders\": [{\"id\": \"1\"}]}")) : error(401, "invalid_token");
        }
        if (!request.header("content-type")
                .startsWith(has(Habit.JSON_BODIES) ? "application/json" : "application/x-www-form-urlencoded")) {
            return error(400, "invalid_request");
        }
        Map<String, String> fields = new HashMap<>();
        if (has(Habit.JSON_BODIES)) {
            request.json().forEachEntry((name, value) -> fields.put(name, value.asString()));
        } else {
            fields.putAll(request.form());
        }
        String grant = fields.getOrDefault("grant_type", "");
        if (!isClient(request, fields, grant)) {
            // Quoting the request, as a careless server would.
            return error(401, "invalid_client " + request.body() + request.header("authorization"));
        } else if (request.path().endsWith("/revoke")) {
            refreshTokens.remove(fields.get("token"));
            return Reply.empty(200);
        } else if (!request.path().equals(grant.equals("refresh_token") ? rules.refreshPath : rules.tokenPath)) {
            return Reply.empty(404);
        }
        return switch (grant) {
            case "client_credentials" -> has(Habit.CHILD_KEYS) ? error(400, "unsupported_grant_type") : grant(false);
            case "csp_credentials" ->
                "child".equals(fields.get("child_Key")) && "hush".equals(fields.get("child_secret"))
                        ? grant(false)
                        : error(401, "invalid_client");
            case "authorization_code" -> redeems(fields) ? grant(true) : error(400, "invalid_grant");
            case "refresh_token" -> refresh(fields.get("refresh_token"));
            default -> error(400, "unsupported_grant_type");
        };
    }

    private boolean isClient(Request request, Map<String, String> fields, String grant) {
        String login = request.header("authorization");
        if (has(Habit.NO_SECRET_WITH_PKCE) && grant.equals("authorization_code")) {
            return login.isEmpty()
                    && AccessTokens.CLIENT_ID.equals(fields.get("client_id"))
                    && !fields.containsKey("client_secret");
        } else if (has(Habit.BASIC_ONLY) || (has(Habit.BASIC_FOR_REFRESH) && grant.equals("refresh_token"))) {
            return isBasic(request) && !fields.containsKey("client_secret");
        }
        return login.isEmpty()
                && AccessTokens.CLIENT_ID.equals(fields.get("client_id"))
                && AccessTokens.CLIENT_SECRET.equals(fields.get("client_secret"));
    }

    static boolean isBasic(Request request) {
        return request.header("authorization")
                .equals("Basic "
                        + Base64.getEncoder()
                                .encodeToString(
                                        (AccessTokens.CLIENT_ID + ":" + AccessTokens.CLIENT_SECRET).getBytes(UTF_8)));
    }

    private boolean redeems(Map<String, String> fields) {
        Map<String, String> asked = requestsByCode.remove(fields.get("code"));
        String challenge = Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(
                        Text.sha256(fields.getOrDefault("code_verifier", "").getBytes(UTF_8)));
        return asked != null
                && challenge.equals(asked.get("code_challenge"))
                && asked.get("redirect_uri").equals(fields.get("redirect_uri"));
    }

    private Reply refresh(String token) {
        boolean live = has(Habit.KEEPS_REFRESH_TOKEN) ? refreshTokens.contains(token) : refreshTokens.remove(token);
        return live ? grant(!has(Habit.KEEPS_REFRESH_TOKEN)) : error(400, "invalid_grant");
    }

    private Reply grant(boolean withRefreshToken) {
        ObjectNode reply = Json.object()
                .put("access_token", tokens.issue(rules.life))
                .put("token_type", "bearer")
                .put("expires_in", rules.life)
                .put("scope", "orders:read shipments");
        if (has(Habit.STRING_EXPIRY)) {
            reply.put("expires_in", Integer.toString(rules.life));
        }
        if (has(Habit.OFFLINE_TOKEN)) {
            reply.put("refresh_expires_in", 0);
        }
        if (withRefreshToken) {
            String token = "refresh-" + UUID.randomUUID();
            refreshTokens.add(token);
            reply.put("refresh_token", token);
        }
        return Reply.json(200, reply);
    }

    private boolean has(Habit habit) {
        return rules.habits.contains(habit);
    }

    private static Reply error(int status, String error) {
        return Reply.json(status, Json.object().put("error", error));
    }
}
