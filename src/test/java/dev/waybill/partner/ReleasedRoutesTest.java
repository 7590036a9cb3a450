package dev.waybill.partner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.DefaultExchange;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ReleasedRoutesTest {
    private static final Path BUILT_IN = Path.of("routes/shipbob.camel.yaml");
    private static final Path RELEASED =
            Path.of("src/test/resources/release/dc92a11").resolve(BUILT_IN);

    public interface Reasoned {
        default String refusal() {
            return "Too late";
        }
    }

    /** Camel reads a class before its interfaces, so the getter always comes first, as it sometimes does in a record. */
    public static final class Answer implements Reasoned {
        public boolean isRefusal() {
            return true;
        }
    }

    @AutoClose
    private final CamelContext camel = new DefaultCamelContext();

    @Test
    void aRefusalIsRecognisedInWhateverOrderTheJvmListsItsMethods() throws IOException {
        camel.start();
        byte[] released = Files.readAllBytes(RELEASED);

        assertThatThrownBy(() -> answersIn(released)).hasStackTraceContaining("Ambiguous method invocations");
        assertThat(answersIn(ReleasedRoutes.corrected(released))).containsExactly(true);
        assertThat(answersIn(Files.readAllBytes(BUILT_IN))).containsExactly(true);
    }

    @Test
    void otherTextIsLeftAsItIs() {
        byte[] file = "constant: Grüße 東京".getBytes(UTF_8);

        assertThat(ReleasedRoutes.corrected(file)).isEqualTo(file);
    }

    private List<Boolean> answersIn(byte[] routes) {
        Exchange exchange = new DefaultExchange(camel);
        exchange.getMessage().setBody(new Answer());
        return Pattern.compile("\\$\\{body\\.isRefusal[^}]*}")
                .matcher(new String(routes, UTF_8))
                .results()
                .map(MatchResult::group)
                .map(text ->
                        camel.resolveLanguage("simple").createPredicate(text).matches(exchange))
                .toList();
    }
}
