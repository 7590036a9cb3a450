package dev.waybill.partner;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddedJsonTest {
    private static final List<String> REPLIES = List.of(
            "[]", "{\"id\":1,\"note\":\"<b>[]</b> Fatal error: <html>\",\"refunds\":[]}", "[{\"id\":1},{\"id\":2}]");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFF",
                "\uFEFF\uFEFF\r\n",
                "<br />\n<b>Notice</b>:  Bad value {\"id\":9} or [] in <b>/srv/x.php</b> on line <b>1</b><br />\n",
                "\nWarning: Undefined array key \"[{\" in /srv/x.php on line 7\nStack trace:\n#0 {main}\n",
                "PHP Deprecated: f([]) in /srv/x.php on line 7",
                "Array\n(\n    [0] => {}\n)\narray(1) {\n  [0]=>\n  int(1)\n}\n",
                "<div id=\"error\"><p>Database error: [Table is missing]<br /><code>SELECT 1</code></p></div>",
                "<!-- cached {\"age\":3} -->"
            })
    void theReplyIsFoundBeforeAfterOrBetweenNoise(String noise) {
        for (String reply : REPLIES) {
            assertThat(EmbeddedJson.in(noise + reply)).contains(reply);
            assertThat(EmbeddedJson.in(reply + noise.replaceFirst("^Array", "\nArray")))
                    .contains(reply);
            assertThat(EmbeddedJson.in(noise + reply + "\n" + noise)).contains(reply);
        }
    }

    @Test
    void aStrayEchoMayRunIntoTheReply() {
        assertThat(EmbeddedJson.in("here{\"id\":1}")).contains("{\"id\":1}");
        assertThat(EmbeddedJson.in("{\"id\":1}0.3 seconds")).contains("{\"id\":1}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "Unknown parameter status[]",
                "<b>Notice</b>: Got [] in x.php on line 1<br />",
                "<b>Notice</b>: Got <b>[]</b>",
                "<b>Fatal error</b>: Uncaught Exception:\n[]\nin x.php",
                "<!DOCTYPE html><script>\n[{\"id\":1}]\n</script>",
                "\uFEFF[{\"id\":1,\"refunds\":[]},{\"id\":2}",
                "\uFEFF[\n{\"id\":1}\n",
                "\uFEFF[{\"id\":1,\"na\n<b>Warning</b>: Out of memory",
                "[]\n[{\"id\":1}]"
            })
    void whatIsQuotedCutShortOrOneOfTwoIsNoReply(String text) {
        assertThat(EmbeddedJson.in(text)).isEmpty();
    }

    @Test
    void anErrorAfterANoticeStillSaysWhatIsWrong() {
        assertThat(new Reply(400, "<b>Notice</b>: x<br />\n{\"message\":\"Invalid SKU.\"}", Instant.EPOCH).message())
                .isEqualTo("message: Invalid SKU.");
    }
}
