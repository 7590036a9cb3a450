package dev.waybill.label;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelsTest {
    private static final Map<String, String> FIELDS = Map.of(
            "Name", "o'neill  van-DER berg",
            "Html", "<p>Fish &amp; <b>chips</b></p><script>x()</script><p>1 < 2</p>",
            "Trap", "{=Name} ${body}",
            "Leaves", "🌿🌿🌿");

    private final Labels labels = new Labels(List.of(new LabelFilter() {
        @Override
        public String name() {
            return "reverse";
        }

        @Override
        public UnaryOperator<String> configure(List<String> arguments) {
            return text -> new StringBuilder(text).reverse().toString();
        }
    }));

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            quoteCharacter = '"',
            value = {
                "{=Name | title-case}~O'neill  Van-Der Berg",
                "{umbValue: Name | word-limit:2 | uppercase}~O'NEILL VAN-DER",
                "{=Html|strip-html|lowercase}~fish & chips 1 < 2",
                "{=Name | truncate:6:...}~o'n...",
                "{=Leaves | truncate:2}~🌿🌿",
                "{=Name | truncate:3 | reverse}~n'o",
                "[{=Missing}] {plain} \\{=Name}~[] {plain} {=Name}",
                "{=Trap}~{=Name} ${body}"
            })
    void renders(String template, String text) {
        assertThat(labels.parse(template).render(FIELDS::get)).isEqualTo(text);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '~',
            value = {
                "PO-{=Name~at position 4, this { is never closed",
                "{=Name {=Html}~at position 1, this { is never closed",
                "{= }~at position 3, the field has no name",
                "a{umbLocalize: x}~at position 2, a field is written",
                "{=Name | truncate}~at position 10, truncate needs a number",
                "{=Name | uppercase:1}~at position 10, uppercase takes no arguments"
            })
    void aFaultHasItsPosition(String template, String fault) {
        assertThatThrownBy(() -> labels.parse(template)).hasMessageStartingWith(fault);
    }
}
