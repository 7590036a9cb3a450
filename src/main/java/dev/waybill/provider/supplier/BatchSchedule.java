package dev.waybill.provider.supplier;

import static java.util.Objects.requireNonNull;

import dev.waybill.config.Format;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.springframework.scheduling.support.CronExpression;

record BatchSchedule(CronExpression cron, ZoneId zone) {
    static final Format<CronExpression> CRON = new Format<>(
                    "a cron expression, such as \"0 14 * * MON-FRI\"",
                    text -> CronExpression.parse(text.strip().split("\\s+").length == 5 ? "0 " + text : text),
                    CronExpression.parse("@daily"))
            .where(cron -> cron.next(Instant.EPOCH.atZone(ZoneOffset.UTC)) != null);

    ZonedDateTime cutOffAfter(Instant now) {
        return requireNonNull(cron.next(now.atZone(zone)));
    }
}
