package dev.waybill.api;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.ArrayList;
import org.springframework.http.HttpStatus;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** Reads request bodies within limits, so that no caller can make Waybill hold or parse more than it should. */
public final class Bodies {
    private static final int MOST_BYTES = 1024 * 1024;
    private static final int MOST_LEVELS = 32;

    private static final JsonMapper PARSER = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MOST_LEVELS)
                            .build())
                    .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private Bodies() {}

    public static byte[] read(HttpServletRequest request) throws IOException {
        if (request.getContentLengthLong() <= MOST_BYTES) {
            byte[] body = request.getInputStream().readNBytes(MOST_BYTES + 1);
            if (body.length <= MOST_BYTES) {
                return body;
            }
        }
        throw new ApiException(HttpStatus.CONTENT_TOO_LARGE, "The body is over the limit of 1 MB (1,048,576 bytes).");
    }

    /** The body's fields. An empty body has none. */
    public static Fields fields(HttpServletRequest request) throws IOException {
        return fields(read(request));
    }

    public static Fields fields(byte[] body) {
        return fields(json(body));
    }

    public static Fields fields(JsonNode object) {
        return new Fields(object, "", new ArrayList<>());
    }

    /** Takes UTF-8, UTF-16 or UTF-32, with or without a byte order mark. */
    public static JsonNode json(byte[] body) {
        JsonNode json;
        try {
            json = PARSER.readTree(body);
        } catch (StreamConstraintsException e) {
            throw malformed(
                    "The JSON is over a limit: " + MOST_LEVELS + " levels of nesting, or 1,000 digits in a number.");
        } catch (JacksonException e) {
            TokenStreamLocation at = e.getLocation();
            String where = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
            throw malformed("The body is not valid JSON" + where + ": " + e.getOriginalMessage());
        } catch (NumberFormatException e) {
            throw malformed("The JSON holds a number that is out of range.");
        }
        if (!json.isObject() && !json.isMissingNode()) {
            throw malformed("The body must be a JSON object.");
        }
        return json;
    }

    private static ApiException malformed(String detail) {
        return new ApiException(HttpStatus.BAD_REQUEST, detail);
    }
}
