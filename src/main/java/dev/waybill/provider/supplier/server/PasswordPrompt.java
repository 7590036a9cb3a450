package dev.waybill.provider.supplier.server;

import com.jcraft.jsch.UIKeyboardInteractive;
import com.jcraft.jsch.UserInfo;
import dev.waybill.config.Secret;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Gives the password once to a server that asks one question, however it is worded, and says no to all else. */
final class PasswordPrompt implements UserInfo, UIKeyboardInteractive {
    private final Secret password;
    private boolean given;

    PasswordPrompt(Secret password) {
        this.password = password;
    }

    /** JSch answers "password:" by itself, and comes here with that only after a refusal. Repeats can lock the account. */
    @Override
    public String @Nullable [] promptKeyboardInteractive(
            String destination, String name, String instruction, String[] prompts, boolean[] echo) {
        if (prompts.length == 0) {
            return new String[0];
        } else if (given
                || prompts.length > 1
                || (!echo[0] && prompts[0].toLowerCase(Locale.ROOT).contains("password:"))) {
            return null;
        }
        given = true;
        return new String[] {password.reveal()};
    }

    @Override
    public @Nullable String getPassphrase() {
        return null;
    }

    @Override
    public @Nullable String getPassword() {
        return null;
    }

    @Override
    public boolean promptPassword(String message) {
        return false;
    }

    @Override
    public boolean promptPassphrase(String message) {
        return false;
    }

    @Override
    public boolean promptYesNo(String message) {
        return false;
    }

    @Override
    public void showMessage(String message) {
        // A banner is for people.
    }
}
