package dev.waybill.catalog.mapping;

import dev.waybill.api.ApiException;
import java.util.Map;
import org.springframework.http.HttpStatus;

/** A refusal, with the code that the mapping API gives it. */
public final class MappingError extends ApiException {
    enum Code {
        BAD_REQUEST(HttpStatus.BAD_REQUEST),
        UNKNOWN_SOURCE(HttpStatus.BAD_REQUEST),
        INVALID_BUNDLE(HttpStatus.BAD_REQUEST),
        MAPPING_CONFLICT(HttpStatus.CONFLICT),
        VERSION_MISMATCH(HttpStatus.CONFLICT),
        IDEMPOTENCY_CONFLICT(HttpStatus.CONFLICT),
        RATE_LIMITED(HttpStatus.TOO_MANY_REQUESTS);

        private final HttpStatus status;

        Code(HttpStatus status) {
            this.status = status;
        }

        MappingError of(String message) {
            return of(message, Map.of());
        }

        MappingError of(String message, Map<String, Object> details) {
            return new MappingError(this, message, details);
        }
    }

    public record Body(String code, String message, Map<String, Object> details) {
        /** Errors that the whole API shares take their status as their code. */
        static Body of(ApiException refusal) {
            String message = String.valueOf(refusal.getMessage());
            return refusal instanceof MappingError own
                    ? new Body(own.code.name(), message, own.details)
                    : new Body(refusal.status().name(), message, Map.of());
        }
    }

    private final Code code;
    private final Map<String, Object> details;

    private MappingError(Code code, String message, Map<String, Object> details) {
        super(code.status, message);
        this.code = code;
        this.details = details;
    }
}
