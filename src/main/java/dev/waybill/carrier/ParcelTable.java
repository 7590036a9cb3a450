package dev.waybill.carrier;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.waybill.json.Json;
import dev.waybill.outbox.OrderRef;
import dev.waybill.storage.Columns;
import dev.waybill.storage.Database;
import dev.waybill.storage.Sql;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The SQL of followed parcels. Callers bring the transaction. */
@Component
class ParcelTable {
    /** Providers share one key, so a provider's parcels are those of its fulfilments. */
    private static final String OF_PROVIDER =
            " AND EXISTS (SELECT 1 FROM fulfilments f WHERE f.id = fulfilment_id AND f.provider = :provider)";

    private final Database database;

    ParcelTable(Database database) {
        this.database = database;
    }

    /** Makes it due, whether it is new, has changed its carrier or has come back into use. */
    void follow(OrderRef order, String fulfilmentId, ParcelDetails details, Assignment assignment, Journey journey) {
        database.sql(
                        """
                INSERT INTO followed_parcels (store, order_id, fulfilment_id, shipment_id, carrier, number, details,
                  tracker, trackers, assigned_at, due_at, journey)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (fulfilment_id, shipment_id, number)
                DO UPDATE SET carrier = excluded.carrier, details = excluded.details, tracker = excluded.tracker,
                  trackers = excluded.trackers, assigned_at = excluded.assigned_at, due_at = excluded.due_at,
                  journey = excluded.journey""",
                        order.store(),
                        order.id(),
                        fulfilmentId,
                        details.shipmentId(),
                        details.carrier(),
                        details.number(),
                        Json.write(details),
                        assignment.tracker(),
                        String.join(",", assignment.choices()),
                        assignment.since().toEpochMilli(),
                        assignment.since().toEpochMilli(),
                        Json.write(journey))
                .run();
    }

    void unfollow(FollowedParcel parcel) {
        database.sql("UPDATE followed_parcels SET due_at = NULL WHERE id = ?", parcel.id())
                .run();
    }

    /** Makes it due with another tracker, unless it has been closed or reassigned meanwhile. */
    void assign(FollowedParcel parcel, Assignment assignment) {
        database.sql(
                        """
                UPDATE followed_parcels SET tracker = ?, trackers = ?, assigned_at = ?, due_at = ?, alone = 0
                WHERE id = ? AND trackers = ? AND due_at IS NOT NULL""",
                        assignment.tracker(),
                        String.join(",", assignment.choices()),
                        assignment.since().toEpochMilli(),
                        assignment.since().toEpochMilli(),
                        parcel.id(),
                        String.join(",", parcel.assignment().choices()))
                .run();
    }

    /** The longest overdue first. Those that must be asked about alone come after all the rest, one at a time. */
    List<FollowedParcel> due(Tracker tracker, Round round, int most) {
        List<FollowedParcel> together = due(tracker, 0, round, most);
        return together.isEmpty() ? due(tracker, 1, round, 1) : together;
    }

    private List<FollowedParcel> due(Tracker tracker, int alone, Round round, int most) {
        return with(
                        tracker,
                        "SELECT * FROM followed_parcels WHERE %s AND alone = :alone AND due_at <= :due ORDER BY due_at, id LIMIT :most")
                .param("alone", alone)
                .param("due", (alone == 1 ? round.startedAt() : round.dueBy()).toEpochMilli())
                .param("most", most + round.passedOver().size())
                .query(ParcelTable::followed)
                .list()
                .stream()
                .filter(parcel -> !round.passedOver().contains(parcel.id()))
                .limit(most)
                .toList();
    }

    void makeAllDue(Tracker tracker, Instant now) {
        with(tracker, "UPDATE followed_parcels SET due_at = :now WHERE %s AND due_at > :now")
                .param("now", now.toEpochMilli())
                .run();
    }

    private Sql with(Tracker tracker, String statement) {
        return database.sql(statement.formatted("tracker = :tracker" + (tracker.isAccount() ? "" : OF_PROVIDER)))
                .param("tracker", tracker.key())
                .param("provider", tracker.name());
    }

    /** False if it has stopped being followed meanwhile, or has been assigned afresh and so needs a newer reading. */
    boolean update(FollowedParcel parcel, Journey journey, boolean alone, @Nullable Instant dueAt) {
        return database.sql(
                                """
                UPDATE followed_parcels SET journey = ?, alone = ?, due_at = ?
                WHERE id = ? AND tracker = ? AND due_at IS NOT NULL AND (assigned_at IS NULL OR assigned_at = ?)""",
                                Json.write(journey),
                                alone ? 1 : 0,
                                dueAt == null ? null : dueAt.toEpochMilli(),
                                parcel.id(),
                                parcel.assignment().tracker(),
                                parcel.assignment().since().toEpochMilli())
                        .update()
                == 1;
    }

    List<FollowedParcel> of(OrderRef order) {
        return database.sql(
                        "SELECT * FROM followed_parcels WHERE store = ? AND order_id = ? ORDER BY id",
                        order.store(),
                        order.id())
                .query(ParcelTable::followed)
                .list();
    }

    /** Every label that the shipment has had. */
    List<FollowedParcel> of(String fulfilmentId, String shipmentId) {
        return database.sql(
                        "SELECT * FROM followed_parcels WHERE fulfilment_id = ? AND shipment_id = ?",
                        fulfilmentId,
                        shipmentId)
                .query(ParcelTable::followed)
                .list();
    }

    List<FollowedParcel> open(long afterId, int most) {
        return database.sql(
                        "SELECT * FROM followed_parcels WHERE due_at IS NOT NULL AND id > ? ORDER BY id LIMIT ?",
                        afterId,
                        most)
                .query(ParcelTable::followed)
                .list();
    }

    void delete(FollowedParcel parcel) {
        database.sql("DELETE FROM followed_parcels WHERE id = ?", parcel.id()).run();
    }

    private static FollowedParcel followed(ResultSet row, int number) throws SQLException {
        Journey journey = Json.read(row.getString("journey"), Journey.class);
        String trackers = row.getString("trackers");
        return new FollowedParcel(
                row.getLong("id"),
                requireNonNull(OrderRef.from(row)),
                row.getString("fulfilment_id"),
                details(row),
                row.getObject("due_at") != null,
                row.getInt("alone") == 1,
                new Assignment(
                        row.getString("tracker"),
                        trackers.isEmpty() ? List.of() : List.of(trackers.split(",")),
                        requireNonNullElse(Columns.instantOrNull(row, "assigned_at"), journey.shippedAt())),
                journey);
    }

    private static ParcelDetails details(ResultSet row) throws SQLException {
        String json = row.getString("details");
        return json != null
                ? Json.read(json, ParcelDetails.class)
                : new ParcelDetails(
                        row.getString("number"),
                        row.getString("shipment_id"),
                        row.getString("carrier"),
                        "",
                        "",
                        "",
                        false,
                        null);
    }
}
