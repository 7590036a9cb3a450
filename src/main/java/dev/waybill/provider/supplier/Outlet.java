package dev.waybill.provider.supplier;

import dev.waybill.config.Section;
import dev.waybill.label.Label;
import dev.waybill.label.Labels;
import dev.waybill.mail.Mail;
import dev.waybill.mail.MailSettings;
import java.util.List;

/** Where a supplier's files go. */
sealed interface Outlet permits DropZone, Outlet.Addressees {
    record Addressees(List<String> to, List<String> cc, Label subject) implements Outlet {
        static Addressees read(Section email, Labels labels, String defaultSubject, MailSettings mail) {
            List<String> to = email.list("to", Mail.ADDRESS);
            if (to.isEmpty()) {
                email.fault("to", "is missing; expected " + Mail.ADDRESS.expected());
            } else if (!mail.isConfigured()) {
                email.fault("to", "needs waybill.mail to be configured");
            }
            return new Addressees(
                    to,
                    email.list("cc", Mail.ADDRESS),
                    email.optional("subject", labels.format(), labels.parse(defaultSubject)));
        }
    }
}
