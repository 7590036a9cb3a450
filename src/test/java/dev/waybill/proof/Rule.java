package dev.waybill.proof;

import static net.bytebuddy.matcher.ElementMatchers.named;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.implementation.StubMethod;

/** A rule of the ledger that a harness can switch off, to show that it would notice. The product has no such switch. */
public enum Rule {
    LINE_IDENTITY("ledger.LineMatcher", "match"),
    MOVED_UNITS("ledger.MovedUnits", "moveTo"),
    SWAPS("ledger.EditReview", "noteSwap"),
    RETURNS("ledger.Refunds$Choice", "takeBack"),
    RECALLS("planning.Reconciler", "act"),
    SHORTFALLS("planning.Shortfalls", "note"),
    STATUS_EVENTS("planning.OrderEvents", "addStatusChange");

    private final String type;
    private final String method;

    Rule(String type, String method) {
        this.type = "dev.waybill.order." + type;
        this.method = method;
    }

    /** Writes the rule's class with its method emptied, and returns a class path on which that comes first. */
    public String classPathWithout(Path folder) throws IOException, ClassNotFoundException {
        new ByteBuddy()
                .redefine(Class.forName(type))
                .method(named(method))
                .intercept(StubMethod.INSTANCE)
                .make()
                .saveIn(folder.toFile());
        return folder + File.pathSeparator + System.getProperty("java.class.path");
    }
}
