package dev.waybill.api;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;

/** A request that is refused. It is answered as an RFC 9457 problem. */
public class ApiException extends RuntimeException {
    public record BadField(String field, String message) {}

    private final HttpStatus status;
    private final List<BadField> errors;

    public ApiException(HttpStatus status, String detail) {
        this(status, detail, List.of());
    }

    private ApiException(HttpStatus status, String detail, List<BadField> errors) {
        super(detail, null, false, false);
        this.status = status;
        this.errors = errors;
    }

    public static ApiException notFound(String detail) {
        return new ApiException(HttpStatus.NOT_FOUND, detail);
    }

    /** The request is well formed, but the thing it is about is in the wrong state. */
    public static ApiException conflict(String detail) {
        return new ApiException(HttpStatus.CONFLICT, detail);
    }

    public static ApiException storageFailed(Exception cause) {
        LoggerFactory.getLogger(ApiException.class).error("The database failed during a request", cause);
        return new ApiException(
                HttpStatus.SERVICE_UNAVAILABLE, "The database is not available. Send the request again.");
    }

    public static ApiException badField(String field, String message) {
        return badFields(List.of(new BadField(field, message)));
    }

    static ApiException badFields(List<BadField> errors) {
        String detail = errors.stream()
                .limit(10)
                .map(bad -> bad.field + " " + bad.message)
                .collect(joining("; "));
        return new ApiException(HttpStatus.BAD_REQUEST, detail, errors);
    }

    public HttpStatus status() {
        return status;
    }

    ProblemDetail problem() {
        ProblemDetail problem = ProblemDetail.forStatusAndDetail(status, getMessage());
        if (!errors.isEmpty()) {
            problem.setProperty("errors", errors);
        }
        return problem;
    }
}
