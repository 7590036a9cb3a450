package dev.waybill.catalog.mapping;

import dev.waybill.api.ApiException;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.annotation.Order;
import org.springframework.dao.DataAccessException;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.TransactionException;
import org.springframework.web.bind.MissingServletRequestParameterException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;

/** The mapping API keeps its own error shape. */
@Order(0)
@RestControllerAdvice(basePackageClasses = MappingApi.class)
class MappingErrors {
    record Envelope(MappingError.Body error) {}

    @ExceptionHandler
    ResponseEntity<Envelope> refused(ApiException refusal) {
        return ResponseEntity.status(refusal.status()).body(new Envelope(MappingError.Body.of(refusal)));
    }

    @ExceptionHandler
    ResponseEntity<Envelope> missing(MissingServletRequestParameterException e) {
        return refused(MappingError.Code.BAD_REQUEST.of(e.getParameterName() + " is required"));
    }

    @ExceptionHandler
    ResponseEntity<Envelope> notANumber(TypeMismatchException e) {
        return refused(MappingError.Code.BAD_REQUEST.of(e.getPropertyName() + " must be a whole number"));
    }

    @ExceptionHandler({DataAccessException.class, TransactionException.class})
    ResponseEntity<Envelope> storageFailed(Exception e) {
        return refused(ApiException.storageFailed(e));
    }
}
