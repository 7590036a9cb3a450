package dev.waybill.sandbox;

import java.time.Clock;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** UPS's token, tracking and rating calls. */
public final class UpsSandbox extends StandIn {
    private static final String DETAILS = "GET /api/track/v1/details/";

    private final AccessTokens tokens;
    private final Map<String, ArrayNode> activity = new HashMap<>();

    public UpsSandbox(Clock clock) {
        super(clock);
        tokens = new AccessTokens(clock);
    }

    public synchronized void scan(String number, String type, String statusCode) {
        OffsetDateTime now = clock.instant().atOffset(ZoneOffset.ofHours(-5));
        activity.computeIfAbsent(number, any -> Json.array())
                .insertObject(0)
                .put("date", now.format(DateTimeFormatter.ofPattern("uuuuMMdd")))
                .put("time", now.format(DateTimeFormatter.ofPattern("HHmmss")))
                .put("gmtOffset", "-05:00")
                .putObject("status")
                .put("type", type)
                .put("statusCode", statusCode)
                .put("description", "Scanned ");
    }

    @Override
    Reply answer(Request request) {
        if (request.line().equals("POST /security/v1/oauth/token")) {
            return OAuthSandbox.isBasic(request) && request.body().equals("grant_type=client_credentials")
                    ? Reply.json(
                            200,
                            Json.object()
                                    .put("access_token", tokens.issue(3599))
                                    .put("token_type", "Bearer")
                                    .put("expires_in", "3599")
                                    .put("status", "approved"))
                    : error(401, "10401");
        } else if (!tokens.accepts(request.bearer())) {
            return error(401, "250002");
        } else if (request.line().equals("POST /api/rating/v2409/Shoptimeintransit")) {
            return UpsRates.answer(request.json());
        } else if (!request.line().startsWith(DETAILS)
                || request.header("transid").isEmpty()
                || request.header("transactionsrc").isEmpty()) {
            return error(400, "TV0011");
        }
        String number = request.line().substring(DETAILS.length());
        ObjectNode reply = Json.object();
        ObjectNode shipment = reply.putObject("trackResponse")
                .putArray("shipment")
                .addObject()
                .put("inquiryNumber", number);
        if (activity.containsKey(number)) {
            shipment.putArray("package")
                    .addObject()
                    .put("trackingNumber", number)
                    .set("activity", activity.get(number).deepCopy());
        } else {
            shipment.putArray("warnings")
                    .addObject()
                    .put("code", "TW0001")
                    .put("message", "Tracking Information Not Found");
        }
        return Reply.json(200, reply);
    }

    private static Reply error(int status, String code) {
        ObjectNode body = Json.object();
        body.putObject("response")
                .putArray("errors")
                .addObject()
                .put("code", code)
                .put("message", "Refused");
        return Reply.json(status, body);
    }
}
