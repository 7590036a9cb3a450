package dev.waybill.console;

import dev.waybill.outbox.DeadLetter;
import dev.waybill.outbox.DeadLetters;
import dev.waybill.outbox.Triage;
import dev.waybill.text.Text;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

@Controller
@RequestMapping("/console/dead-letters")
class DeadLetterPages {
    private final Triage triage;
    private final DeadLetters letters;

    DeadLetterPages(Triage triage, DeadLetters letters) {
        this.triage = triage;
        this.letters = letters;
    }

    @GetMapping
    String list(Model model) {
        model.addAttribute("groups", triage.groups());
        return "dead-letters";
    }

    @PostMapping("/{id}/replay")
    String replay(@PathVariable long id, Principal user, HttpServletRequest request) {
        return Frame.done(
                request,
                "Replayed dead letter " + triage.replay(id, user.getName()).id() + ".");
    }

    @PostMapping("/{id}/resolve")
    String resolve(
            @PathVariable long id,
            @RequestParam(defaultValue = "") String note,
            @RequestParam(defaultValue = "") String outcome,
            Principal user,
            HttpServletRequest request) {
        return Frame.done(
                request,
                "Resolved dead letter "
                        + letters.resolve(id, user.getName(), note(note), DeadLetter.Outcome.parse(outcome))
                                .id() + ".");
    }

    @PostMapping("/groups/{key}/replay")
    String replayGroup(@PathVariable String key, Principal user, HttpServletRequest request) {
        return Frame.done(request, "Replayed " + triage.replayGroup(key, user.getName()) + ".");
    }

    @PostMapping("/groups/{key}/resolve")
    String resolveGroup(
            @PathVariable String key,
            @RequestParam(defaultValue = "") String note,
            @RequestParam(defaultValue = "") String outcome,
            Principal user,
            HttpServletRequest request) {
        return Frame.done(
                request,
                "Resolved " + triage.resolveGroup(key, user.getName(), note(note), DeadLetter.Outcome.parse(outcome))
                        + ".");
    }

    private static @Nullable String note(String text) {
        return text.isBlank() ? null : Text.oneLine(text, 2000);
    }
}
