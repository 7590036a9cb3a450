package dev.waybill.outbox;

import dev.waybill.storage.BadItems;
import org.apache.camel.CamelException;
import org.apache.camel.RuntimeCamelException;

/** Camel wraps what is thrown inside a split or an expression, which hides its type. */
public final class Thrown {
    private Thrown() {}

    /** What the step itself threw. */
    public static Throwable unwrap(Throwable thrown) {
        Throwable cause = thrown.getCause();
        boolean wrapper = thrown instanceof CamelException || thrown instanceof RuntimeCamelException;
        return wrapper && cause != null ? unwrap(cause) : thrown;
    }

    /** Its first cause in one line, for a person. */
    public static String describe(Throwable thrown) {
        return BadItems.reasonFor(unwrap(thrown));
    }
}
