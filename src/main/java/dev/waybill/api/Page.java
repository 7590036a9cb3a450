package dev.waybill.api;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** @param next pass it as {@code cursor} for the following page; null on the last */
public record Page<T>(List<T> items, @Nullable String next) {
    /** What a caller asks for. The cursor is the id of the last row it saw. */
    public record Request(@Nullable Long cursor, int limit) {
        private static final int MOST = 1000;

        public static Request of(@Nullable Long cursor, @Nullable Integer limit) {
            if (limit != null && (limit < 1 || limit > MOST)) {
                throw ApiException.badField("limit", "must be from 1 to " + MOST);
            }
            return new Request(cursor, requireNonNullElse(limit, 100));
        }

        /** One row more than the page holds tells whether another page follows. */
        public int rowsToRead() {
            return limit + 1;
        }

        public <T> Page<T> page(List<T> rows, Function<T, String> cursorOf) {
            return rows.size() <= limit
                    ? new Page<>(rows, null)
                    : new Page<>(rows.subList(0, limit), cursorOf.apply(rows.get(limit - 1)));
        }
    }

    public <R> Page<R> map(Function<T, R> mapping) {
        return new Page<>(items.stream().map(mapping).toList(), next);
    }
}
