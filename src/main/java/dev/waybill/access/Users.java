package dev.waybill.access;

import static java.util.Objects.requireNonNull;

import dev.waybill.config.Format;
import dev.waybill.config.Secret;
import dev.waybill.config.Section;
import dev.waybill.json.Worded;
import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;

/** The people who may use the console. There are none until the configuration names some. */
public record Users(Map<String, User> byName) {
    public enum Role implements Worded {
        VIEWER(Scope.READ),
        OPERATOR(Scope.WRITE),
        ADMIN(Scope.ADMIN);

        private final Scope scope;

        Role(Scope scope) {
            this.scope = scope;
        }

        public boolean may(Scope needed) {
            return scope.includes(needed);
        }
    }

    public record User(String name, Secret passwordHash, Role role) {}

    public static final PasswordEncoder PASSWORDS = new BCryptPasswordEncoder();

    private static final Format<Secret> HASH = Format.matching(
                    "\\$2[aby]\\$\\d\\d\\$[./A-Za-z0-9]{53}", "a bcrypt hash, such as `waybill hash-password` prints")
            .map(Secret::new);

    public static Users read(Section waybill) {
        Map<String, User> users = new LinkedHashMap<>();
        for (Section entry : waybill.sections("users")) {
            User user = new User(
                    entry.required("name", Format.TEXT),
                    entry.required("password-hash", HASH),
                    entry.required("role", Format.oneOf(Role.class)));
            if (users.put(user.name, user) != null) {
                entry.fault("name", "is the same as an earlier user's");
            }
        }
        return new Users(users);
    }

    public static String hash(String password) {
        return requireNonNull(PASSWORDS.encode(password));
    }
}
