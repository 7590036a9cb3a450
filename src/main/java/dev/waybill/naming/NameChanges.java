package dev.waybill.naming;

import dev.waybill.credential.InlineTokens;
import dev.waybill.partner.FormerNames;
import dev.waybill.partner.Partner;
import dev.waybill.partner.RenameHistory;
import dev.waybill.partner.RenameHistory.Kind;
import dev.waybill.provider.Providers;
import dev.waybill.storage.Database;
import dev.waybill.storage.NodeClaims;
import dev.waybill.store.Stores;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.camel.CamelContext;
import org.apache.camel.spring.boot.CamelContextConfiguration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/**
 * At start-up, refuses a configuration that would strand open orders, and carries out what {@code formerly} asks for.
 * No route or lane runs yet, and Tomcat already listens, so the liveness probe is answered through a long rename.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE)
class NameChanges implements CamelContextConfiguration {
    private static final Logger log = LoggerFactory.getLogger(NameChanges.class);

    private final Stores stores;
    private final Providers providers;
    private final List<Partner.Group> groups;
    private final MissingPartners missing;
    private final Renamer renamer;
    private final InlineTokens tokens;
    private final RenameHistory history;
    private final NodeClaims claims;
    private final Database database;

    NameChanges(
            Stores stores,
            Providers providers,
            List<Partner.Group> groups,
            MissingPartners missing,
            Renamer renamer,
            InlineTokens tokens,
            RenameHistory history,
            NodeClaims claims,
            Database database) {
        this.stores = stores;
        this.providers = providers;
        this.groups = groups;
        this.missing = missing;
        this.renamer = renamer;
        this.tokens = tokens;
        this.history = history;
        this.claims = claims;
        this.database = database;
    }

    @Override
    public void beforeApplicationStart(CamelContext camel) {
        claims.claim(Arrays.stream(Kind.values())
                .flatMap(kind -> names(kind).stream().map(name -> claimOn(kind, name)))
                .toList());
        database.write(() -> {
            // A node that starts at the same time waits here, and then finds the work done.
            database.lock("partners' names");
            missing.refuseIfOrdersDependOnThem();
            for (Kind kind : Kind.values()) {
                names(kind).forEach(name -> history.noteInUse(kind, name));
                formerNames(kind)
                        .currentByFormer()
                        .forEach((former, name) -> carryOut(new Rename(kind, former, name, partnersOtherThan(kind))));
            }
        });
    }

    @Override
    public void afterApplicationStart(CamelContext camel) {
        // All is done before.
    }

    private void carryOut(Rename rename) {
        // At every start, since the tokens are found only while the connection's settings and the key are right.
        tokens.rename(rename.fromConnection(), rename.toConnection());
        if (history.isSettled(rename.kind(), rename.from(), rename.to()) && !renamer.hasOrdersToMove(rename)) {
            return;
        }
        // That node would take an order that is sent again for a new one, and ship it twice.
        if (!claims.tryReserve(claimOn(rename.kind(), rename.from()))) {
            throw rename.refused(
                    "another node is running with the old name. Stop every node, then start them with the new configuration");
        }
        String what = "%s %s to %s".formatted(rename.kind().word(), rename.from(), rename.to());
        log.info("Renaming the {}", what);
        renamer.apply(rename);
        history.record(rename.kind(), rename.from(), rename.to());
        database.afterCommit(() -> log.info("Renamed the {}", what));
    }

    private Set<String> partnersOtherThan(Kind kind) {
        Kind other = kind == Kind.STORE ? Kind.PROVIDER : Kind.STORE;
        Set<String> names = new HashSet<>(formerNames(other).currentByFormer().keySet());
        groups.stream()
                .flatMap(group -> group.all().stream())
                .map(partner -> partner.lane().partner())
                .filter(Objects::nonNull)
                .forEach(names::add);
        return names;
    }

    private Set<String> names(Kind kind) {
        return kind == Kind.STORE
                ? stores.byName().keySet()
                : providers.byName().keySet();
    }

    private FormerNames formerNames(Kind kind) {
        return kind == Kind.STORE ? stores.formerNames() : providers.formerNames();
    }

    private static String claimOn(Kind kind, String name) {
        return "name of " + kind.word() + " " + name;
    }
}
