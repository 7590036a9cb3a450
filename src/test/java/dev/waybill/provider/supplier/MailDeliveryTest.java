package dev.waybill.provider.supplier;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.waybill.testing.Mailbox;
import dev.waybill.testing.Rig;
import dev.waybill.testing.TestOrder;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class MailDeliveryTest {
    private static final String BY_MAIL =
            "waybill: {providers: {acme: {sftp: null, email: {to: orders@acme.example, cc: [buyer@shop.example]}}}}";

    @AutoClose
    final Mailbox mailbox = new Mailbox();

    @AutoClose
    final Rig rig = new Rig();

    @Test
    void theMailHasBothBodiesAndTheFileThatIsKept() throws Exception {
        rig.start(mailbox.overlay(), BY_MAIL);
        TestOrder order = rig.supply(
                TestOrder.pan().with("/notes", "<b>Ring</b> twice").with("/number", "7\r\nBcc: x@y.example"));
        String reference = rig.view(order).at("/fulfilments/0/id").asString();

        assertThat(mailbox.messages()).hasSize(2);
        MimeMessage mail = mailbox.messages().get(0);
        Multipart parts = (Multipart) mail.getContent();
        Multipart bodies = (Multipart) parts.getBodyPart(0).getContent();
        assertThat(mail.getSubject()).isEqualTo("New Order: 7 Bcc: x@y.example");
        assertThat(mail.getHeader("Cc")).containsExactly("buyer@shop.example");
        assertThat(mail.getMessageID()).isEqualTo("<" + reference + "@shop.example>");
        assertThat((String) bodies.getBodyPart(0).getContent())
                .contains("1 x ACME-PAN", "4 Mill Lane")
                .doesNotContain("8.50");
        assertThat((String) bodies.getBodyPart(1).getContent()).contains("&lt;b&gt;Ring");
        assertThat(parts.getBodyPart(1).getInputStream())
                .hasBinaryContent(rig.api.get("/files/" + reference).text().getBytes(UTF_8));
    }

    @Test
    void aMailThatMayHaveGoneIsLeftToAPerson() throws Exception {
        TestOrder order = TestOrder.pan();
        try (ServerSocket smtp = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            rig.start(
                            "waybill: {mail: {host: 127.0.0.1, port: %d, from: waybill@shop.example}}"
                                    .formatted(smtp.getLocalPort()),
                            BY_MAIL)
                    .put(order);
            takeAMailAndHangUp(smtp);
        }
        JsonNode letter = rig.awaitDeadLetter(order);
        assertThat(letter.path("cause").asString()).isEqualTo("unknown_outcome");
        assertThat(letter.path("attempts").asInt()).isOne();

        rig.start(mailbox.overlay()).replay(letter);
        rig.awaitDeadLetter("may have been sent");
        assertThat(mailbox.messages()).isEmpty();

        rig.command(order, rig.fulfilment(order, 0) + "/send-again", "");
        rig.awaitStatus(order, "submitted");
        assertThat(mailbox.messages()).hasSize(2);
    }

    private static void takeAMailAndHangUp(ServerSocket smtp) throws IOException {
        smtp.setSoTimeout(30_000);
        try (Socket client = smtp.accept()) {
            BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
            PrintStream out = new PrintStream(client.getOutputStream(), true, UTF_8);
            out.print("220 ready\r\n");
            while (!in.readLine().equals("DATA")) {
                out.print("250 ok\r\n");
            }
            out.print("354 go on\r\n");
            assertThat(in.lines().takeWhile(line -> !line.equals("."))).isNotEmpty();
        }
    }
}
