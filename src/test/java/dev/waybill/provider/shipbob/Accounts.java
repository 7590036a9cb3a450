package dev.waybill.provider.shipbob;

import dev.waybill.config.ConfigFile;
import dev.waybill.credential.Connections;
import dev.waybill.partner.Reply;
import java.time.Instant;
import java.util.Map;

/** Settings and replies for the tests that start no service. */
final class Accounts {
    private Accounts() {}

    /** @param more the inside of a YAML mapping */
    static ShipBobSettings settings(String more) {
        return ShipBobSettings.read(
                ConfigFile.of("waybill: {token: t, " + more + "}", Map.of()).waybill(),
                Connections.read(ConfigFile.of("{}", Map.of()).waybill()));
    }

    /** With single quotes for double ones. */
    static Reply reply(String json) {
        return new Reply(200, json.replace('\'', '"'), Instant.EPOCH);
    }
}
