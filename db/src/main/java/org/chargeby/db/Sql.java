package org.chargeby.db;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hibernate.Session;
import org.hibernate.query.CommonQueryContract;
import org.jspecify.annotations.Nullable;

/** Runs PostgreSQL's own SQL, with the parameters {@code ?1}, {@code ?2} and so on. */
record Sql(Session hibernate) {

    /** The type is an entity, a single column's, or a record with a component for each column. */
    <T> List<T> list(Class<T> type, String sql, @Nullable Object... values) {
        return bind(hibernate.createNativeQuery(sql, type), values).list();
    }

    <T> Optional<T> first(Class<T> type, String sql, @Nullable Object... values) {
        return list(type, sql, values).stream().findFirst();
    }

    interface RowReader<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** For what Hibernate does not map, such as arrays. The parameters are JDBC's plain question marks. */
    <T> List<T> select(String sql, RowReader<T> reader, Object... values) {
        return hibernate.doReturningWork(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                for (int n = 0; n < values.length; n++) {
                    statement.setObject(n + 1, values[n]);
                }
                List<T> found = new ArrayList<>();
                try (ResultSet rows = statement.executeQuery()) {
                    while (rows.next()) {
                        found.add(reader.read(rows));
                    }
                }
                return found;
            }
        });
    }

    /** Returns how many rows it changed. */
    int change(String sql, @Nullable Object... values) {
        return bind(hibernate.createNativeMutationQuery(sql), values).executeUpdate();
    }

    List<String> partitionsOf(String table) {
        return list(
                String.class,
                "select cast(cast(inhrelid as regclass) as text) from pg_inherits where inhparent = cast(?1 as regclass)",
                table);
    }

    private static <Q extends CommonQueryContract> Q bind(Q query, @Nullable Object[] values) {
        for (int n = 0; n < values.length; n++) {
            query.setParameter(n + 1, values[n]);
        }
        return query;
    }
}
