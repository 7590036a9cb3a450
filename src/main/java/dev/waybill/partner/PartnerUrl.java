package dev.waybill.partner;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.outbox.Failure;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URL;
import java.time.Duration;

/** A partner's address: HTTPS, unless it is on loopback or the settings say {@code allow-plain-http}. */
public record PartnerUrl(URI uri) {
    public static final Format<URI> URL = new Format<>(
                    "an http or https URL with no login or fragment", URI::create, URI.create("https://localhost"))
            .where(uri -> uri.getHost() != null
                    && ("https".equals(uri.getScheme()) || "http".equals(uri.getScheme()))
                    && uri.getUserInfo() == null
                    && uri.getFragment() == null);

    public static PartnerUrl read(Section settings, String key) {
        return secured(settings, key, settings.required(key, URL));
    }

    public static PartnerUrl read(Section settings, String key, String otherwise) {
        return secured(settings, key, settings.optional(key, URL, URI.create(otherwise)));
    }

    private static PartnerUrl secured(Section settings, String key, URI uri) {
        boolean allowed = settings.optional("allow-plain-http", Format.FLAG, false);
        if (!isSafe(uri) && !allowed) {
            settings.fault(key, "expected an https URL; set allow-plain-http: true to send in clear text");
        }
        return new PartnerUrl(uri);
    }

    /** Encrypted, or never leaving the machine. */
    public static boolean isSafe(URI uri) {
        return uri.getScheme().equals("https") || uri.getHost().matches("localhost|127(\\.\\d{1,3}){3}|\\[::1]");
    }

    public URI resolve(String path) {
        return path.isEmpty() ? uri : URI.create(uri.toString().replaceAll("/+$", "") + path);
    }

    /** Opens a connection and closes it, for a partner that has no harmless request. */
    public String reach(Duration timeout) {
        int port = uri.getPort() > 0 ? uri.getPort() : uri.getScheme().equals("https") ? 443 : 80;
        try (Socket socket = new Socket()) {
            socket.connect(new InetSocketAddress(uri.getHost(), port), (int) timeout.toMillis());
            return uri.getHost() + ":" + port + " accepts connections; nothing was sent";
        } catch (IOException e) {
            throw Failure.of(
                    Failure.Kind.TRANSIENT, "Cannot connect to " + uri.getHost() + ":" + port + ": " + e.getMessage());
        }
    }

    /** The path and query are left out, because a chat webhook's URL is its secret. */
    @Override
    public String toString() {
        return uri.getScheme() + "://" + uri.getAuthority();
    }
}
