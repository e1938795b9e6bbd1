package org.chargeby.testing;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.atomic.AtomicInteger;
import org.chargeby.db.Database;
import org.chargeby.db.EmbeddedPostgres;
import org.chargeby.db.TemporaryFolder;
import org.chargeby.server.Resources;

/** One real PostgreSQL for all the tests of a run, with a database for each. */
public final class Postgres {
    private static final AtomicInteger COUNT = new AtomicInteger();
    private static final EmbeddedPostgres SERVER = start();

    private static boolean migrated;

    private Postgres() {}

    /** The URL of a new, empty database. */
    public static String newDatabase() {
        String name = "test_" + COUNT.incrementAndGet();
        execute(SERVER.url(), "create database " + name);
        return SERVER.url(name);
    }

    /** The same with the present schema, which is copied in a fraction of the time that migrating takes. */
    public static synchronized String newMigratedDatabase() {
        if (!migrated) {
            execute(SERVER.url(), "create database migrated");
            Database.open(SERVER.url("migrated")).close();
            migrated = true;
        }
        String name = "test_" + COUNT.incrementAndGet();
        execute(SERVER.url(), "create database " + name + " template migrated");
        return SERVER.url(name);
    }

    public static void execute(String url, String sql) {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The first value that a query gives, as text. */
    public static String ask(String url, String sql) {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            rows.next();
            return String.valueOf(rows.getString(1));
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** It is closed when the JVM ends. */
    private static EmbeddedPostgres start() {
        Resources resources = new Resources();
        TemporaryFolder folder = resources.open(TemporaryFolder::new);
        return resources.open(() -> EmbeddedPostgres.start(folder.path(), EmbeddedPostgres.Durability.THROWAWAY));
    }
}
