package org.chargeby.db;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.MigrationInfo;

/** The migrations. They run on connections of their own, which have none of the pool's time limits. */
final class Schema {
    static final String LATEST = "latest";

    private static final int OLDEST_POSTGRES = 15;

    private Schema() {}

    /** Connects to a {@code jdbc:postgresql:} URL. No message repeats it, for it may hold the password. */
    static Connection connect(String url) {
        if (org.postgresql.Driver.parseURL(url, null) == null) {
            throw new IllegalArgumentException(
                    "The database URL must look like jdbc:postgresql://HOST:5432/DATABASE?user=NAME&password=SECRET");
        }
        try {
            return DriverManager.getConnection(url);
        } catch (SQLException e) {
            throw new IllegalStateException("Cannot connect to the database: " + e.getMessage(), e);
        }
    }

    static void migrate(String url, String version) {
        try (Connection connection = connect(url)) {
            int found = connection.getMetaData().getDatabaseMajorVersion();
            if (found < OLDEST_POSTGRES) {
                throw new IllegalStateException(
                        "The database is PostgreSQL %d, but %d or later is needed".formatted(found, OLDEST_POSTGRES));
            }
            flyway(url, version).migrate();
        } catch (SQLException | FlywayException e) {
            throw new IllegalStateException("Cannot bring the database's schema up to date: " + e.getMessage(), e);
        }
    }

    /** The checksum of each migration that this release has, by version. */
    static Map<String, String> known(String url) {
        return Arrays.stream(flyway(url, LATEST).info().all())
                .filter(migration -> migration.getState().isResolved())
                .collect(Collectors.toMap(
                        migration -> migration.getVersion().getVersion(),
                        (MigrationInfo migration) -> String.valueOf(migration.getResolvedChecksum())));
    }

    /** By default Flyway passes over migrations from a later release, whose data this one could damage. */
    private static Flyway flyway(String url, String version) {
        return Flyway.configure()
                .dataSource(url, null, null)
                .ignoreMigrationPatterns(new String[0])
                .target(version)
                .load();
    }
}
