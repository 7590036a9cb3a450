package dev.waybill.testing;

import dev.waybill.partner.Call;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.regex.Pattern;

/** A visitor to the console who has cookies and no browser. */
public final class ConsoleSession {
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .cookieHandler(new CookieManager())
            .followRedirects(HttpClient.Redirect.NORMAL)
            .build();
    private final String console;

    public ConsoleSession(URI base) {
        console = base + "/console";
    }

    public ConsoleSession logIn(String user, String password) {
        post("/login", "username=" + user + "&password=" + Call.encode(password));
        return this;
    }

    public HttpResponse<String> get(String path) {
        return send(HttpRequest.newBuilder(URI.create(console + path)));
    }

    public HttpResponse<String> post(String path, String form) {
        String token = Pattern.compile("name=\"_csrf\" value=\"([^\"]+)")
                .matcher(get("/login").body())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        return postWithoutToken(path, form + "&_csrf=" + token);
    }

    public HttpResponse<String> postWithoutToken(String path, String form) {
        return send(HttpRequest.newBuilder(URI.create(console + path))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form)));
    }

    private HttpResponse<String> send(HttpRequest.Builder request) {
        return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }
}
