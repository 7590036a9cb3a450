package dev.waybill.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.waybill.text.Text;
import jakarta.activation.DataHandler;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Part;
import jakarta.mail.Session;
import jakarta.mail.internet.MimeBodyPart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeMultipart;
import jakarta.mail.internet.MimePart;
import jakarta.mail.util.ByteArrayDataSource;
import java.time.Clock;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.springframework.stereotype.Component;

/** Builds the whole message, so that Camel takes no recipient or header from the exchange. */
@Component("mailComposer")
public class MailComposer {
    private final MailSettings settings;
    private final Clock clock;

    MailComposer(MailSettings settings, Clock clock) {
        this.settings = settings;
        this.clock = clock;
    }

    public MimeMessage compose(Mail mail) throws MessagingException {
        String from = settings.required().from();
        MimeMessage message = new MimeMessage((Session) null) {
            @Override
            protected void updateMessageID() throws MessagingException {
                setHeader("Message-ID", "<" + mail.id() + from.substring(from.indexOf('@')) + ">");
            }
        };
        message.setFrom(from);
        message.setRecipients(Message.RecipientType.TO, String.join(",", mail.to()));
        message.setRecipients(Message.RecipientType.CC, mail.cc().isEmpty() ? null : String.join(",", mail.cc()));
        message.setSubject(Text.oneLine(mail.subject(), 250), UTF_8.name());
        message.setHeader(
                "Date",
                DateTimeFormatter.RFC_1123_DATE_TIME.format(clock.instant().atOffset(ZoneOffset.UTC)));
        message.setHeader("Auto-Submitted", "auto-generated");
        if (mail.attachments().isEmpty()) {
            writeBody(mail, message);
        } else {
            MimeBodyPart body = new MimeBodyPart();
            writeBody(mail, body);
            MimeMultipart parts = new MimeMultipart(body);
            for (Mail.Attachment attachment : mail.attachments()) {
                parts.addBodyPart(part(attachment));
            }
            message.setContent(parts);
        }
        message.saveChanges();
        return message;
    }

    private static void writeBody(Mail mail, MimePart into) throws MessagingException {
        if (mail.html() == null) {
            into.setText(mail.text(), UTF_8.name());
            return;
        }
        MimeBodyPart text = new MimeBodyPart();
        text.setText(mail.text(), UTF_8.name());
        MimeBodyPart html = new MimeBodyPart();
        html.setText(mail.html(), UTF_8.name(), "html");
        into.setContent(new MimeMultipart("alternative", text, html));
    }

    /** Base64 even for text, or mail servers would change the line ends. */
    private static MimeBodyPart part(Mail.Attachment attachment) throws MessagingException {
        byte[] content = new byte[attachment.content().remaining()];
        attachment.content().duplicate().get(content);
        MimeBodyPart part = new MimeBodyPart();
        part.setDataHandler(new DataHandler(new ByteArrayDataSource(content, attachment.contentType())));
        part.setHeader("Content-Transfer-Encoding", "base64");
        part.setDisposition(Part.ATTACHMENT);
        part.setFileName(Text.oneLine(attachment.name(), 250));
        return part;
    }
}
