package dev.waybill.access;

import dev.waybill.json.Worded;

/** Each scope includes those before it. */
public enum Scope implements Worded {
    READ,
    WRITE,
    ADMIN;

    boolean includes(Scope other) {
        return compareTo(other) >= 0;
    }
}
