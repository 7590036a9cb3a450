package dev.waybill.carrier;

import static java.util.Objects.requireNonNull;

import dev.waybill.json.Json;
import dev.waybill.outbox.OrderRef;
import dev.waybill.storage.Database;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The SQL of followed parcels and their scans. Callers bring the transaction. */
@Component
class ParcelTable {
    record Followed(
            long id,
            OrderRef order,
            String fulfilmentId,
            String shipmentId,
            String carrier,
            String number,
            boolean open,
            boolean alone,
            Journey journey) {}

    private final Database database;

    ParcelTable(Database database) {
        this.database = database;
    }

    void follow(
            OrderRef order, String fulfilmentId, String shipmentId, String carrier, String number, Journey journey) {
        database.sql(
                        """
                INSERT INTO followed_parcels (store, order_id, fulfilment_id, shipment_id, carrier, number, due_at, journey)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (fulfilment_id, shipment_id, number)
                DO UPDATE SET carrier = excluded.carrier, due_at = excluded.due_at WHERE followed_parcels.carrier <> excluded.carrier""",
                        order.store(),
                        order.id(),
                        fulfilmentId,
                        shipmentId,
                        carrier,
                        number,
                        journey.shippedAt().toEpochMilli(),
                        Json.write(journey))
                .run();
    }

    /** Stops following a shipment, under every number but this one. */
    void unfollow(String fulfilmentId, String shipmentId, String except) {
        database.sql(
                        "UPDATE followed_parcels SET due_at = NULL WHERE fulfilment_id = ? AND shipment_id = ? AND number <> ?",
                        fulfilmentId,
                        shipmentId,
                        except)
                .run();
    }

    /** The longest overdue first. Those that must be asked about alone come after all the rest, one at a time. */
    List<Followed> due(String carrier, Round round, int most) {
        List<Followed> together = due(carrier, 0, round, most);
        return together.isEmpty() ? due(carrier, 1, round, 1) : together;
    }

    private List<Followed> due(String carrier, int alone, Round round, int most) {
        return database
                .sql(
                        "SELECT * FROM followed_parcels WHERE carrier = ? AND alone = ? AND due_at <= ? ORDER BY due_at, id LIMIT ?",
                        carrier,
                        alone,
                        (alone == 1 ? round.startedAt() : round.dueBy()).toEpochMilli(),
                        most + round.passedOver().size())
                .query(ParcelTable::followed)
                .list()
                .stream()
                .filter(parcel -> !round.passedOver().contains(parcel.id))
                .limit(most)
                .toList();
    }

    void makeAllDue(String carrier, Instant now) {
        database.sql(
                        "UPDATE followed_parcels SET due_at = ? WHERE carrier = ? AND due_at > ?",
                        now.toEpochMilli(),
                        carrier,
                        now.toEpochMilli())
                .run();
    }

    /** False if it has stopped being followed meanwhile. */
    boolean update(Followed parcel, Journey journey, boolean alone, @Nullable Instant dueAt) {
        return database.sql(
                                "UPDATE followed_parcels SET journey = ?, alone = ?, due_at = ? WHERE id = ? AND due_at IS NOT NULL",
                                Json.write(journey),
                                alone ? 1 : 0,
                                dueAt == null ? null : dueAt.toEpochMilli(),
                                parcel.id)
                        .update()
                == 1;
    }

    void addScans(Followed parcel, List<Scan> scans) {
        for (Scan scan : scans) {
            database.sql(
                            "INSERT INTO scans (parcel_id, digest, at, scan) VALUES (?, ?, ?, ?) ON CONFLICT (parcel_id, digest) DO NOTHING",
                            parcel.id,
                            scan.digest(),
                            scan.at().toEpochMilli(),
                            Json.write(scan))
                    .run();
        }
    }

    List<Followed> of(OrderRef order) {
        return database.sql(
                        "SELECT * FROM followed_parcels WHERE store = ? AND order_id = ? ORDER BY id",
                        order.store(),
                        order.id())
                .query(ParcelTable::followed)
                .list();
    }

    List<Scan> scansOf(Followed parcel) {
        return database.sql("SELECT scan FROM scans WHERE parcel_id = ? ORDER BY at, digest", parcel.id)
                .query((row, n) -> Json.read(row.getString(1), Scan.class))
                .list();
    }

    void erase(OrderRef order) {
        for (Followed parcel : of(order)) {
            database.sql("DELETE FROM scans WHERE parcel_id = ?", parcel.id).run();
            database.sql("DELETE FROM followed_parcels WHERE id = ?", parcel.id).run();
        }
    }

    private static Followed followed(ResultSet row, int number) throws SQLException {
        return new Followed(
                row.getLong("id"),
                requireNonNull(OrderRef.from(row)),
                row.getString("fulfilment_id"),
                row.getString("shipment_id"),
                row.getString("carrier"),
                row.getString("number"),
                row.getObject("due_at") != null,
                row.getInt("alone") == 1,
                Json.read(row.getString("journey"), Journey.class));
    }
}
