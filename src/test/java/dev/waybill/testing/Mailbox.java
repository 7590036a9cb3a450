package dev.waybill.testing;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.internet.MimeMessage;
import java.util.List;

/** A real SMTP server on loopback. */
public final class Mailbox implements AutoCloseable {
    private final GreenMail server = new GreenMail(new ServerSetup(0, "127.0.0.1", ServerSetup.PROTOCOL_SMTP));

    public Mailbox() {
        server.start();
        server.setUser("waybill@shop.example", "waybill", "a+b&c%d");
    }

    /** Configuration that sends Waybill's mail here. */
    public String overlay() {
        return "waybill: {mail: {host: 127.0.0.1, port: %d, from: waybill@shop.example, username: waybill, password: 'a+b&c%%d'}}"
                .formatted(server.getSmtp().getPort());
    }

    /** One copy for each recipient. */
    public List<MimeMessage> messages() {
        return List.of(server.getReceivedMessages());
    }

    @Override
    public void close() {
        server.stop();
    }
}
