package org.chargeby.db;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Properties;
import java.util.function.Consumer;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One server's own connection to the database. It holds an advisory lock, by which the others see that this server
 * lives, and it hears their notifications. PostgreSQL ends it when the server dies or has been frozen for 15 seconds,
 * so there is no membership to agree on.
 */
public final class Node implements AutoCloseable {
    /** The first half of the lock's key; the second is the node's id. */
    static final int LOCKS = 0x43686279;

    static final String CHANNEL = "chargeby";

    private static final Logger LOG = LoggerFactory.getLogger(Node.class);
    private static final Duration PING = Duration.ofSeconds(2);

    private final String url;
    private final int id;
    private volatile Connection connection;
    private volatile boolean closed;

    Node(String url) {
        this.url = url;
        try {
            connection = connect(url);
            try (Statement statement = connection.createStatement();
                    ResultSet row = statement.executeQuery("select nextval('node_ids')")) {
                row.next();
                id = row.getInt(1);
            }
            join();
        } catch (SQLException e) {
            throw new IllegalStateException("Cannot connect to the database: " + e.getMessage(), e);
        }
    }

    public int id() {
        return id;
    }

    /** Passes on every server's notifications. Those sent during an outage are lost, hence {@code afterOutage}. */
    public void listen(Consumer<String> listener, Runnable afterOutage) {
        Thread thread = new Thread(() -> run(listener, afterOutage), "node");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        closed = true;
        try {
            connection.abort(Runnable::run);
        } catch (SQLException e) {
            LOG.debug("The connection had gone already");
        }
    }

    private void run(Consumer<String> listener, Runnable afterOutage) {
        while (!closed) {
            try (Connection held = connection;
                    Statement ping = held.createStatement()) {
                while (!closed) {
                    for (PGNotification notification :
                            held.unwrap(PGConnection.class).getNotifications((int) PING.toMillis())) {
                        listener.accept(notification.getParameter());
                    }
                    ping.execute("select 1");
                }
            } catch (SQLException | RuntimeException e) {
                if (!closed) {
                    LOG.warn("Out of touch with the database: {}", e.toString());
                    rejoin();
                    afterOutage.run();
                }
            }
        }
        close();
    }

    private void rejoin() {
        while (!closed) {
            try {
                connection = connect(url);
                join();
                return;
            } catch (SQLException e) {
                java.util.concurrent.locks.LockSupport.parkNanos(
                        PING.dividedBy(2).toNanos());
            }
        }
    }

    /** The lock is shared so that it can be taken again while a dead connection of ours still has it. */
    private void join() throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute("set idle_session_timeout = '15s'; listen %s; select pg_advisory_lock_shared(%d, %d)"
                    .formatted(CHANNEL, LOCKS, id));
        }
    }

    private static Connection connect(String url) throws SQLException {
        Properties settings = new Properties();
        settings.setProperty("socketTimeout", "10");
        return DriverManager.getConnection(url, settings);
    }
}
