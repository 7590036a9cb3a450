package dev.waybill.provider.supplier.rows.advice;

import dev.waybill.config.Format;
import dev.waybill.config.Section;
import dev.waybill.order.Advice;
import dev.waybill.provider.supplier.rows.Vocabulary;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What settles the rows of one supplier's tracking or acknowledgement files.
 *
 * @param orderPrefix what the supplier puts before the shop's order numbers
 * @param shippedStatuses its own words for a row that has shipped, in their plain form
 * @param laterNumber null if staff are to be asked
 * @param answers its own words for answers, in their plain form
 */
public record AdviceSettings(
        @Nullable String orderPrefix,
        List<String> shippedStatuses,
        List<String> unshippedStatuses,
        @Nullable LaterNumber laterNumber,
        Map<String, Advice.Answer> answers) {

    public static final AdviceSettings NONE = new AdviceSettings(null, List.of(), List.of(), null, Map.of());

    /** What a later file means by another tracking number for units that have all shipped. */
    public enum LaterNumber {
        FURTHER_PARCEL,
        CORRECTION
    }

    public static AdviceSettings ofTracking(Section settings) {
        Format<String> status = Format.TEXT.map(Vocabulary::plain);
        return new AdviceSettings(
                settings.optional("order-prefix", Format.TEXT),
                settings.list("shipped-statuses", status),
                settings.list("unshipped-statuses", status),
                settings.optional("later-number", Format.oneOf(LaterNumber.class)),
                Map.of());
    }

    public static AdviceSettings ofAnswers(Section settings) {
        Map<String, Advice.Answer> answers = new HashMap<>();
        for (Advice.Answer answer : Advice.Answer.values()) {
            settings.list(answer.name().toLowerCase(Locale.ROOT) + "-statuses", Format.TEXT)
                    .forEach(word -> answers.put(Vocabulary.plain(word), answer));
        }
        return new AdviceSettings(settings.optional("order-prefix", Format.TEXT), List.of(), List.of(), null, answers);
    }
}
