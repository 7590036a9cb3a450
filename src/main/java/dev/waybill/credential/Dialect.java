package dev.waybill.credential;

import static java.util.Objects.requireNonNull;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.partner.PartnerUrl;
import java.net.URI;
import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How one authorization server wants to be spoken to.
 *
 * @param authorizeUrl a whole URL, or a path on the server
 * @param formPost the code comes back in a form POST, where it would otherwise be in the URL's fragment
 * @param refreshLife how long an unused refresh token lasts, where the server does not say
 */
record Dialect(
        PartnerUrl server,
        String tokenPath,
        String refreshPath,
        @Nullable String revokePath,
        @Nullable String authorizeUrl,
        Encoding encoding,
        ClientAuth clientAuth,
        boolean formPost,
        Duration refreshLife,
        Set<Quirk> quirks) {
    enum Encoding {
        FORM,
        JSON
    }

    enum ClientAuth {
        BODY,
        BASIC
    }

    enum Quirk {
        /** With PKCE, the code is exchanged with the client's id alone. */
        EXCHANGE_WITHOUT_SECRET,
        EXCHANGE_WITH_SCOPE,
        REFRESH_WITH_BASIC,
        REFRESH_WITH_REDIRECT_URI
    }

    private static final Format<String> PATH = Format.matching("/[\\w./~-]*", "a path that starts with /");
    private static final Format<String> PAGE = Format.matching(
            "(https://[\\w.:-]+|http://(localhost|127\\.0\\.0\\.1)(:\\d+)?)?/[\\w./~?&=-]*",
            "an https URL, or a path on base-url");

    static Dialect read(Section settings) {
        String tokenPath = settings.required("token-path", PATH);
        return new Dialect(
                PartnerUrl.read(settings, "base-url"),
                tokenPath,
                settings.optional("refresh-path", PATH, tokenPath),
                settings.optional("revoke-path", PATH),
                settings.optional("authorize-url", PAGE),
                settings.optional("encoding", Format.oneOf(Encoding.class), Encoding.FORM),
                settings.optional("client-auth", Format.oneOf(ClientAuth.class), ClientAuth.BODY),
                settings.optional("form-post", Format.FLAG, false),
                settings.optional("refresh-life", Format.DURATION, Duration.ofDays(1)),
                Set.copyOf(settings.list("quirks", Format.oneOf(Quirk.class))));
    }

    URI consentPage() {
        String page = requireNonNull(authorizeUrl);
        return page.startsWith("/") ? server.resolve(page) : URI.create(page);
    }
}
