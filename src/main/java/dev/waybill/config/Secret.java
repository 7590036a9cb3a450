package dev.waybill.config;

/** A password, token or key. It prints as stars, so a settings record is safe in a log. */
public record Secret(String reveal) implements Field.Confidential {
    @Override
    public String toString() {
        return "****";
    }
}
