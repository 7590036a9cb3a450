package dev.waybill.sandbox;

import java.time.Clock;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** FedEx's token, tracking and rate calls, with the habits that its integrators report. */
public final class FedExSandbox extends StandIn {
    private static final ZoneOffset MEMPHIS = ZoneOffset.ofHours(-6);

    public final AccessTokens tokens;
    private final Map<String, ArrayNode> scans = new HashMap<>();

    FedExSandbox(Clock clock) {
        super(clock);
        tokens = new AccessTokens(clock);
    }

    /** A scan made now. A delivery exception's code follows a colon: {@code DE:08}. */
    public synchronized void scan(String number, String code, String description) {
        String[] codes = (code + ":").split(":", -1);
        scans.computeIfAbsent(number, any -> Json.array())
                .insertObject(0)
                .put(
                        "date",
                        DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                                clock.instant().truncatedTo(ChronoUnit.SECONDS).atOffset(MEMPHIS)))
                .put("eventType", codes[0])
                .put("eventDescription", description)
                .put("exceptionCode", codes[1])
                .put("exceptionDescription", "")
                .putObject("scanLocation")
                .put("city", "MEMPHIS")
                .put("stateOrProvinceCode", "TN")
                .put("countryCode", "US");
    }

    @Override
    Reply answer(Request request) {
        if (request.line().equals("POST /oauth/token")) {
            return token(request);
        } else if (!tokens.accepts(request.bearer())) {
            return error(401, "NOT.AUTHORIZED.ERROR");
        }
        return switch (request.line()) {
            case "POST /track/v1/trackingnumbers" -> track(request.json());
            case "POST /rate/v1/rates/quotes" -> FedExRates.answer(request.json());
            default -> error(404, "NOT.FOUND.ERROR");
        };
    }

    private Reply token(Request request) {
        boolean known = request.header("content-type").startsWith("application/x-www-form-urlencoded")
                && request.form()
                        .equals(Map.of(
                                "grant_type",
                                "client_credentials",
                                "client_id",
                                AccessTokens.CLIENT_ID,
                                "client_secret",
                                AccessTokens.CLIENT_SECRET));
        return known
                ? Reply.json(
                        200,
                        Json.object()
                                .put("access_token", tokens.issue(3600))
                                .put("token_type", "bearer")
                                .put("expires_in", 3600)
                                .put("scope", "CXS"))
                : error(401, "NOT.AUTHORIZED.ERROR");
    }

    /** A number with a letter in it spoils the whole call. */
    private Reply track(JsonNode body) {
        List<String> numbers = body.path("trackingInfo")
                .valueStream()
                .map(entry -> Json.text(entry.at("/trackingNumberInfo/trackingNumber")))
                .toList();
        if (numbers.isEmpty() || numbers.size() > 30 || !numbers.stream().allMatch(number -> number.matches("\\d+"))) {
            return error(400, "TRACKING.TRACKINGNUMBER.INVALID");
        }
        ObjectNode reply = Json.object();
        ArrayNode results = reply.putObject("output").putArray("completeTrackResults");
        numbers.forEach(number -> describe(
                number,
                results.addObject()
                        .put("trackingNumber", number)
                        .putArray("trackResults")
                        .addObject()));
        return Reply.json(200, reply);
    }

    private void describe(String number, ObjectNode result) {
        ArrayNode events = scans.get(number);
        if (events == null) {
            result.putObject("error")
                    .put("code", "TRACKING.TRACKINGNUMBER.NOTFOUND")
                    .put("message", "Not found.");
            return;
        }
        result.putObject("latestStatusDetail").set("code", events.get(0).path("eventType"));
        result.set("scanEvents", events.deepCopy());
        OffsetDateTime firstScan =
                OffsetDateTime.parse(Json.text(events.get(events.size() - 1).path("date")));
        result.putArray("dateAndTimes")
                .addObject()
                .put("type", "ESTIMATED_DELIVERY")
                .put("dateTime", firstScan.toLocalDate().plusDays(2) + "T00:00:00-06:00");
    }

    private static Reply error(int status, String code) {
        ObjectNode body = Json.object().put("transactionId", UUID.randomUUID().toString());
        body.putArray("errors").addObject().put("code", code).put("message", "The request was refused.");
        return Reply.json(status, body);
    }
}
