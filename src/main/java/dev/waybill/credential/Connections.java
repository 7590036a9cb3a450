package dev.waybill.credential;

import dev.waybill.api.ApiException;
import dev.waybill.config.ConfigFile;
import dev.waybill.config.Format;
import dev.waybill.config.Secret;
import dev.waybill.config.Section;
import dev.waybill.outbox.Lane;
import dev.waybill.partner.Connector;
import dev.waybill.partner.HttpLink;
import dev.waybill.partner.Partner;
import dev.waybill.partner.Wiring;
import dev.waybill.text.Text;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The connections under {@code waybill.connections}, and those that partners spell out in their own settings. */
public final class Connections implements Partner.Group {
    static final Format<String> HEADER = Format.matching("[\\w-]+", "a header's name");

    private final Map<String, Section> presets;
    private final Map<String, Connection> byName = new LinkedHashMap<>();

    private Connections() {
        presets = ConfigFile.of(Text.resource("connection-presets.yaml"), Map.of())
                .waybill()
                .named("connections");
    }

    public static Connections read(Section waybill) {
        Connections connections = new Connections();
        waybill.named("connections")
                .forEach((name, settings) -> connections.byName.put(name, connections.read(name, settings, null)));
        return connections;
    }

    static Lane laneOf(String name) {
        return Lane.of("connections", name);
    }

    /** The one that a partner's {@code connection} key names, if it has that key. */
    public Optional<Connection> namedIn(Section partner) {
        return Optional.ofNullable(partner.optional("connection", Format.oneOf(byName.keySet())))
                .map(byName::get);
    }

    /** The named one or else, from the partner's own keys and a preset, a new one such as {@code carriers-fedex}. */
    public Connection of(Section partner, String preset) {
        return namedIn(partner).orElseGet(() -> {
            String name = partner.path().replaceFirst("^waybill\\.", "").replace('.', '-');
            Connection own = read(name, partner, preset);
            if (own instanceof OAuthConnection && byName.putIfAbsent(name, own) != null) {
                partner.fault("client-id", "would make a second connection named " + name);
            }
            return own;
        });
    }

    private Connection read(String name, Section settings, @Nullable String usualPreset) {
        Optional.ofNullable(settings.optional("preset", Format.oneOf(presets.keySet())))
                .or(() -> Optional.ofNullable(usualPreset))
                .map(presets::get)
                .ifPresent(settings::defaultTo);
        Secret key = settings.optional("api-key", Format.TOKEN);
        return key == null
                ? OAuthConnection.read(name, settings)
                : new StaticKey(settings.optional("api-key-header", HEADER), key);
    }

    Map<String, Connection> byName() {
        return Collections.unmodifiableMap(byName);
    }

    OAuthConnection consenting(String name) {
        Connection connection = byName.get(name);
        if (connection == null) {
            throw ApiException.notFound("There is no connection named '" + name + "' in the configuration.");
        }
        if (connection instanceof OAuthConnection oauth && oauth.needsConsent()) {
            return oauth;
        }
        throw ApiException.conflict(name + " needs no consent: it does not use the authorization-code grant.");
    }

    @Override
    public List<Partner> all() {
        return byName.entrySet().stream()
                .<Partner>map(entry -> new Installed(laneOf(entry.getKey()), entry.getValue()))
                .toList();
    }

    private record Installed(Lane lane, Connection connection) implements Partner, Connector {
        @Override
        public Connector connector() {
            return this;
        }

        @Override
        public void install(Wiring wiring) {
            wiring.bean("authorizer", new Authorizer(connection, wiring.service(Tokens.class)))
                    .routes("authorize");
            if (connection instanceof OAuthConnection oauth) {
                wiring.http(new HttpLink.Target(oauth.dialect().server(), oauth.timeout(), "Retry-After", false), 1);
                if (oauth.needsConsent()) {
                    wiring.routes("keep-alive");
                }
            }
        }

        @Override
        public String check(Wiring wiring) {
            if (!(connection instanceof OAuthConnection oauth)) {
                return "a static key, which only its partner can judge";
            }
            if (connection.isOutOfReach(wiring)) {
                return oauth.dialect().server().reach(oauth.timeout());
            }
            wiring.service(Tokens.class).accessToken(oauth, null);
            return "it has a token from " + oauth.dialect().server();
        }
    }
}
