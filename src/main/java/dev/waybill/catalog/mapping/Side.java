package dev.waybill.catalog.mapping;

import dev.waybill.json.Worded;

/** Whose name for a product an identifier is. */
public enum Side implements Worded {
    CHANNEL,
    PROVIDER;

    public String plural() {
        return word() + "s";
    }
}
