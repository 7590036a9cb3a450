package dev.waybill.console;

import static java.util.Objects.requireNonNullElse;

import dev.waybill.access.Scope;
import dev.waybill.access.Users;
import dev.waybill.api.ApiException;
import dev.waybill.outbox.Triage;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.time.Clock;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.support.RequestContextUtils;

/** What every page has, and what happens when an action is refused. */
@Order(0)
@ControllerAdvice(basePackageClasses = Frame.class)
class Frame {
    public record Visitor(String name, Users.Role role, boolean mayAct, boolean admin) {}

    private final Users users;
    private final Triage triage;
    private final Clock clock;

    Frame(Users users, Triage triage, Clock clock) {
        this.users = users;
        this.triage = triage;
        this.clock = clock;
    }

    @ModelAttribute
    void furnish(Model model, @Nullable Principal principal) {
        Users.User user = principal == null ? null : users.byName().get(principal.getName());
        model.addAttribute("show", new Show(clock.instant()))
                .addAttribute("hasUsers", !users.byName().isEmpty());
        if (user != null) {
            model.addAttribute(
                            "me",
                            new Visitor(
                                    user.name(),
                                    user.role(),
                                    user.role().may(Scope.WRITE),
                                    user.role().may(Scope.ADMIN)))
                    .addAttribute("openLetters", triage.open());
        }
    }

    /** A refused form goes back to its page, with the reason. */
    @ExceptionHandler
    ModelAndView refused(ApiException refusal, HttpServletRequest request, Model model, @Nullable Principal principal) {
        furnish(model, principal);
        model.addAttribute("problem", refusal.getMessage());
        if (request.getHeader("HX-Request") != null) {
            return new ModelAndView("parts :: problem", model.asMap());
        } else if (request.getMethod().equals("POST") && refusal.status() != HttpStatus.FORBIDDEN) {
            RequestContextUtils.getOutputFlashMap(request).put("problem", refusal.getMessage());
            return new ModelAndView(back(request));
        }
        return new ModelAndView("refused", model.asMap(), refusal.status());
    }

    /** Says what was done, on the page that the form was on. */
    static String done(HttpServletRequest request, String what) {
        RequestContextUtils.getOutputFlashMap(request).put("notice", what);
        return back(request);
    }

    private static String back(HttpServletRequest request) {
        Matcher page = Pattern.compile("https?://[^/]+(/console[\\w/-]*(\\?[\\w%&=.*+~-]*)?)")
                .matcher(requireNonNullElse(request.getHeader("Referer"), ""));
        return "redirect:" + (page.matches() ? page.group(1) : "/console");
    }
}
