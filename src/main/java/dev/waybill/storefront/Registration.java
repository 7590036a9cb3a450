package dev.waybill.storefront;

import java.util.ArrayList;
import java.util.List;

/** A wish for a store's webhooks to point at Waybill. Routes find it in the {@code registration} variable. */
public final class Registration {
    public static final String VARIABLE = "registration";

    private final String url;
    private final boolean firstTime;
    private final List<String> done = new ArrayList<>();

    /** @param firstTime a person asked; the hourly check only revives */
    Registration(String url, boolean firstTime) {
        this.url = url;
        this.firstTime = firstTime;
    }

    public String url() {
        return url;
    }

    public boolean firstTime() {
        return firstTime;
    }

    public void report(String line) {
        done.add(line);
    }

    List<String> done() {
        return done;
    }
}
