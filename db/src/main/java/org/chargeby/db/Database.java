package org.chargeby.db;

import static java.util.Objects.requireNonNullElse;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hibernate.SessionFactory;
import org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.cfg.Configuration;
import org.jspecify.annotations.Nullable;

/** The one source of truth. Opening it brings the schema up to date. */
public final class Database implements AutoCloseable {
    private static final int POOL_SIZE = 12;
    private static final Duration CONNECTION_WAIT = Duration.ofSeconds(10);

    private static final int TRIES = 3;

    /** SQLSTATEs: a connection that broke, a deadlock, and a prepared statement whose table has changed. */
    private static final Pattern WORTH_ANOTHER_TRY = Pattern.compile("0800[036]|57P0[12]|25P03|40P01|0A000");

    /**
     * SQLSTATEs: no connection, exhausted resources, a server that is starting or stopping, and one that is a standby.
     */
    private static final Pattern AWAY = Pattern.compile("(08|53|57).*|25006");

    private final HikariDataSource pool;
    private final SessionFactory hibernate;
    private final Set<Change> changes = ConcurrentHashMap.newKeySet();

    private Database(HikariDataSource pool) {
        this.pool = pool;
        Configuration configuration = new Configuration()
                .addAnnotatedClasses(
                        AccountRow.class,
                        AlertHistoryRow.class,
                        AlertPostRow.class,
                        AlertRow.class,
                        ChatRow.class,
                        AuthorityRow.class,
                        CardRow.class,
                        CertificateRow.class,
                        ChargerRow.class,
                        CircuitRow.class,
                        CommissioningRow.class,
                        ConnectorRow.class,
                        EventRow.class,
                        LimitRow.class,
                        LineRow.class,
                        MenuRow.class,
                        MeterRow.class,
                        ProfileRow.class,
                        ReportRow.class,
                        ReservationRow.class,
                        SecretRow.class,
                        SessionRow.class,
                        SiteRow.class,
                        SourceRow.class,
                        StrayMessageRow.class,
                        UnknownChargerRow.class,
                        VisitRow.class)
                .addAnnotatedClasses(
                        BayRequestRow.class,
                        DeliveryRow.class,
                        FeesRow.class,
                        MessageRow.class,
                        PriceGroupRow.class,
                        PushRow.class,
                        PushSubscriptionRow.class,
                        VisitorsRow.class,
                        DepartureRow.class,
                        DriverRow.class,
                        LedgerRow.class,
                        PolicyRow.class,
                        SettingRow.class,
                        StatementNumberRow.class,
                        ChecklistRow.class,
                        WeeklyDepartureRow.class,
                        VehicleRow.class,
                        WebhookRow.class)
                .setPhysicalNamingStrategy(new PhysicalNamingStrategySnakeCaseImpl())
                .setProperty(AvailableSettings.STATEMENT_BATCH_SIZE, 100)
                .setProperty(AvailableSettings.ORDER_UPDATES, true);
        configuration.getProperties().put(AvailableSettings.JAKARTA_NON_JTA_DATASOURCE, pool);
        hibernate = configuration.buildSessionFactory();
    }

    /** Connects to a {@code jdbc:postgresql:} URL, which carries the user and password. */
    public static Database open(String url) {
        Schema.migrate(url, Schema.LATEST);
        HikariDataSource pool = connect(url);
        try {
            return new Database(pool);
        } catch (RuntimeException e) {
            pool.close();
            throw e;
        }
    }

    /** Runs the work in one transaction, which has been committed when this returns. */
    public <T extends @Nullable Object> T get(Function<Tx, T> work) {
        List<Runnable> afterCommit = new ArrayList<>();
        T result = hibernate.fromTransaction(session -> work.apply(new Tx(session, afterCommit, changes)));
        afterCommit.forEach(Runnable::run);
        return result;
    }

    /** As {@link #get}, for work without a result. */
    public void run(Consumer<Tx> work) {
        List<Runnable> afterCommit = new ArrayList<>();
        hibernate.inTransaction(session -> work.accept(new Tx(session, afterCommit, changes)));
        afterCommit.forEach(Runnable::run);
    }

    /** Runs the work to see what it would do. Nothing of it is stored, and nothing that waits for the commit runs. */
    public void runAndRollBack(Consumer<Tx> work) {
        hibernate.inSession(session -> {
            session.beginTransaction();
            try {
                work.accept(new Tx(session, new ArrayList<>(), changes));
            } finally {
                session.getTransaction().rollback();
            }
        });
    }

    /**
     * As {@link #get}, for work that does no harm if it is committed twice. It is tried again after a deadlock, a lost
     * connection or another server's migration, so that a charger need not send its message again.
     */
    public <T extends @Nullable Object> T getPersistently(Function<Tx, T> work) {
        for (int tries = 1; ; tries++) {
            try {
                return get(work);
            } catch (RuntimeException e) {
                if (tries == TRIES || !hasState(e, WORTH_ANOTHER_TRY)) {
                    throw e;
                }
                // The other connections may be just as dead, or as out of date.
                pool.getHikariPoolMXBean().softEvictConnections();
            }
        }
    }

    /** As {@link #getPersistently}, for work without a result. */
    public void runPersistently(Consumer<Tx> work) {
        var unused = getPersistently(tx -> {
            work.accept(tx);
            return true;
        });
    }

    /** Notes a change that has been committed, for the pages that are open. It only adds to a set. */
    public void changed(Change change) {
        changes.add(change);
    }

    /** What has been noted since the last call. */
    public List<Change> takeChanges() {
        List<Change> taken = List.copyOf(changes);
        taken.forEach(changes::remove);
        return taken;
    }

    /** Makes this server known to the others on the database, until it is closed. */
    public Node join() {
        return new Node(pool.getJdbcUrl());
    }

    public boolean isReachable() {
        try (Connection connection = pool.getConnection()) {
            return connection.isValid(2);
        } catch (SQLException e) {
            return false;
        }
    }

    /** Whether a failure means that the database is away, so that the same request may well succeed later. */
    public static boolean isOutage(Throwable failure) {
        return hasState(failure, AWAY)
                || hasState(failure, WORTH_ANOTHER_TRY)
                || causes(failure).anyMatch(SQLTransientException.class::isInstance);
    }

    @Override
    public void close() {
        hibernate.close();
        pool.close();
    }

    private static boolean hasState(Throwable failure, Pattern states) {
        return causes(failure)
                .anyMatch(cause -> cause instanceof SQLException sql
                        && states.matcher(String.valueOf(sql.getSQLState())).matches());
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
    }

    private static HikariDataSource connect(String url) {

        HikariConfig config = new HikariConfig();
        config.setJdbcUrl(url);
        config.setPoolName("chargeby");
        config.setMaximumPoolSize(POOL_SIZE);
        config.setMinimumIdle(2);
        config.setConnectionTimeout(CONNECTION_WAIT.toMillis());
        config.setAutoCommit(false);
        // A server that is frozen in a transaction must not keep a site's lock from the others. And a plan
        // made while a table was small must not scan it once it has grown, so pages cost the same wherever they are.
        config.addDataSourceProperty(
                "options", "-c idle_in_transaction_session_timeout=20s -c random_page_cost=1.1 -c jit=off");
        config.addDataSourceProperty("socketTimeout", "120");
        // The detail of an error repeats the row, which may hold a secret.
        config.addDataSourceProperty("logServerErrorDetail", "false");
        try {
            return new HikariDataSource(config);
        } catch (RuntimeException e) {
            throw new IllegalStateException(
                    "Cannot connect to the database: "
                            + requireNonNullElse(e.getCause(), e).getMessage(),
                    e);
        }
    }
}
