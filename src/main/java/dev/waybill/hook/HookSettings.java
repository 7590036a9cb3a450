package dev.waybill.hook;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import java.time.Duration;

/** @param timeout how long one hook has for one proposal or event */
public record HookSettings(Duration timeout) {
    public static HookSettings read(Section waybill) {
        return new HookSettings(waybill.section("hooks").optional("timeout", Format.DURATION, Duration.ofSeconds(30)));
    }
}
