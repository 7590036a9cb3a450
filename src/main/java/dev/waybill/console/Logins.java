package dev.waybill.console;

import dev.waybill.access.Users;
import dev.waybill.text.Text;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.authentication.BadCredentialsException;
import org.springframework.security.authentication.LockedException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.web.authentication.WebAuthenticationDetails;
import org.springframework.stereotype.Component;

/** Checks passwords, and stops doing so for a name or an address that has had too many tries. */
@Component
class Logins implements AuthenticationProvider {
    private static final Duration WINDOW = Duration.ofMinutes(5);
    private static final int TRIES_FOR_A_NAME = 5;
    private static final int TRIES_FROM_AN_ADDRESS = 30;
    /** Checked for a name that is nobody's, so that the time taken does not tell. */
    private static final String DECOY = "$2a$10$" + ".".repeat(53);

    private record Try(String name, String address, Instant at) {}

    private final Users users;
    private final Clock clock;
    private final List<Try> tries = new ArrayList<>();

    Logins(Users users, Clock clock) {
        this.users = users;
        this.clock = clock;
    }

    @Override
    public Authentication authenticate(Authentication login) {
        String name = Text.oneLine(login.getName(), 200);
        count(new Try(
                name,
                login.getDetails() instanceof WebAuthenticationDetails details ? details.getRemoteAddress() : "",
                clock.instant()));
        Users.User user = users.byName().get(name);
        if (!Users.PASSWORDS.matches(
                        String.valueOf(login.getCredentials()),
                        user == null ? DECOY : user.passwordHash().reveal())
                || user == null) {
            throw new BadCredentialsException("Wrong name or password");
        }
        forgive(name);
        return UsernamePasswordAuthenticationToken.authenticated(name, null, List.of());
    }

    /** Before the check, so that tries made at once all count. */
    private synchronized void count(Try next) {
        tries.removeIf(earlier -> earlier.at.plus(WINDOW).isBefore(next.at));
        if (tries.stream().filter(earlier -> earlier.name.equals(next.name)).count() >= TRIES_FOR_A_NAME
                || tries.stream()
                                .filter(earlier -> earlier.address.equals(next.address))
                                .count()
                        >= TRIES_FROM_AN_ADDRESS) {
            throw new LockedException("Too many tries");
        }
        tries.add(next);
    }

    private synchronized void forgive(String name) {
        tries.removeIf(earlier -> earlier.name.equals(name));
    }

    @Override
    public boolean supports(Class<?> type) {
        return UsernamePasswordAuthenticationToken.class.isAssignableFrom(type);
    }
}
