package dev.waybill.mail;

import dev.waybill.outbox.Failure;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.MessagingException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.MimeMessage;
import java.util.List;
import java.util.Properties;
import org.apache.camel.component.mail.DefaultJavaMailSender;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/** The sender behind Camel's {@code smtp} endpoint. Its failures say whether the mail may have gone. */
@Component("mailServer")
public class MailServer extends DefaultJavaMailSender {
    private static final Logger log = LoggerFactory.getLogger(MailServer.class);

    private final MailSettings settings;

    MailServer(MailSettings settings) {
        this.settings = settings;
    }

    @Override
    public void send(MimeMessage message) {
        Transport transport = connect();
        try {
            transport.sendMessage(message, message.getAllRecipients());
        } catch (MessagingException e) {
            throw failure(e);
        } finally {
            hangUp(transport);
        }
    }

    /** Logs in and sends nothing. */
    public String check() {
        hangUp(connect());
        return settings.required().host() + " is ready to take mail";
    }

    private Transport connect() {
        MailSettings.Smtp smtp = settings.required();
        Properties options = new Properties();
        for (String timeout : List.of("connectiontimeout", "timeout", "writetimeout")) {
            options.setProperty(
                    "mail.smtp." + timeout, Long.toString(smtp.timeout().toMillis()));
        }
        options.setProperty("mail.smtp.auth", Boolean.toString(smtp.username() != null));
        options.setProperty("mail.smtp.ssl.enable", Boolean.toString(smtp.security() == MailSettings.Security.TLS));
        options.setProperty(
                "mail.smtp.starttls.required", Boolean.toString(smtp.security() == MailSettings.Security.STARTTLS));
        options.setProperty("mail.smtp.ssl.checkserveridentity", "true");
        try {
            Transport transport = Session.getInstance(options).getTransport("smtp");
            transport.connect(
                    smtp.host(),
                    smtp.port(),
                    smtp.username(),
                    smtp.password() == null ? null : smtp.password().reveal());
            return transport;
        } catch (AuthenticationFailedException e) {
            throw Failure.of(Failure.Kind.CREDENTIALS, smtp.host() + " refused the login in waybill.mail")
                    .withNothingSent();
        } catch (MessagingException e) {
            throw Failure.of(
                            Failure.Kind.TRANSIENT,
                            "Cannot connect to the mail server " + smtp.host() + ": " + e.getMessage())
                    .withNothingSent()
                    .withoutRedelivery();
        }
    }

    /** A reply code proves that the server took nothing. Silence proves nothing. */
    private static Failure failure(MessagingException thrown) {
        for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
            int code = cause instanceof SMTPAddressFailedException address
                    ? address.getReturnCode()
                    : cause instanceof SMTPSendFailedException send ? send.getReturnCode() : 0;
            if (code >= 400) {
                return Failure.of(
                                code >= 500 ? Failure.Kind.REFUSED : Failure.Kind.TRANSIENT,
                                "The mail server answered " + cause.getMessage())
                        .withNothingSent()
                        .withoutRedelivery();
            }
        }
        return Failure.of(Failure.Kind.UNKNOWN_OUTCOME, "The mail server went silent, perhaps after taking the mail");
    }

    private static void hangUp(Transport transport) {
        try {
            transport.close();
        } catch (MessagingException e) {
            log.debug("The mail server did not say goodbye", e);
        }
    }
}
