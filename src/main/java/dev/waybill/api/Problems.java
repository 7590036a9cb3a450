package dev.waybill.api;

import jakarta.servlet.http.HttpServletResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.availability.ApplicationAvailability;
import org.springframework.boot.availability.ReadinessState;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.transaction.TransactionException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

/** Turns every error into problem details. */
@RestControllerAdvice
class Problems extends ResponseEntityExceptionHandler {
    private static final Logger log = LoggerFactory.getLogger(Problems.class);

    private final ApplicationAvailability availability;

    Problems(ApplicationAvailability availability) {
        this.availability = availability;
    }

    @ExceptionHandler
    ProblemDetail refused(ApiException refusal) {
        return refusal.problem();
    }

    @ExceptionHandler({DataAccessException.class, TransactionException.class})
    ProblemDetail storageFailed(Exception e) {
        return ApiException.storageFailed(e).problem();
    }

    @ExceptionHandler
    ProblemDetail unexpected(RuntimeException e, HttpServletResponse response) {
        // One that outlasts the time allowed for shutdown finds its route gone.
        if (availability.getReadinessState() == ReadinessState.REFUSING_TRAFFIC) {
            log.warn("A request failed while the service was stopping: {}", e.toString());
            ReadinessGate.askToRetry(response);
            return ProblemDetail.forStatusAndDetail(
                    HttpStatus.SERVICE_UNAVAILABLE, "Waybill is stopping. Send the request again.");
        }
        log.error("A request failed", e);
        return ProblemDetail.forStatusAndDetail(
                HttpStatus.INTERNAL_SERVER_ERROR, "The request failed. The service's log has the cause.");
    }
}
