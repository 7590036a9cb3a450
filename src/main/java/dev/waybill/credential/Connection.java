package dev.waybill.credential;

import dev.waybill.partner.Wiring;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** A way to be let in by a partner. */
public sealed interface Connection permits StaticKey, OAuthConnection {
    String NOT_TRIED = "not tried: its connection needs consent, and only the running service may use those tokens";

    /** The header that carries its token; null for {@code Authorization: Bearer}. */
    @Nullable
    String header();

    /** The same for all connections that a partner counts against one rate limit. It can hold a secret. */
    String account();

    /** Makes the route {@code direct:<lane>.call}, for a partner that has a {@link Wiring#rateLimit}. */
    default void authorizeCalls(Wiring wiring) {
        wiring.bean("authorizer", new Authorizer(this, wiring.service(Tokens.class)))
                .sharedRoutes("call");
    }

    /** A number that changes with each consent and each renewal. What was learnt under another may no longer hold. */
    default LongSupplier generation(Wiring wiring) {
        if (this instanceof OAuthConnection oauth && oauth.needsConsent()) {
            Tokens tokens = wiring.service(Tokens.class);
            return () -> tokens.generationOf(oauth);
        }
        return () -> 0;
    }

    /** A rehearsal must not use stored tokens: refreshing them would lock the real service out. */
    default boolean isOutOfReach(Wiring wiring) {
        return wiring.isRehearsal() && this instanceof OAuthConnection oauth && oauth.needsConsent();
    }
}
