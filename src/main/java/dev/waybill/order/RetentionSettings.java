package dev.waybill.order;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import java.time.Duration;

/** @param personalData counted from when the order finished */
public record RetentionSettings(Duration syncLogs, Duration webhookLogs, Duration personalData) {
    public static RetentionSettings read(Section waybill) {
        Section keep = waybill.section("retention");
        return new RetentionSettings(
                keep.optional("sync-logs", Format.DURATION, Duration.ofDays(30)),
                keep.optional("webhook-logs", Format.DURATION, Duration.ofDays(7)),
                keep.optional("personal-data", Format.DURATION, Duration.ofDays(90)));
    }
}
