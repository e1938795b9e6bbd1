package org.chargeby.db;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;

/**
 * A whole database in one zip file: a manifest with the schema's version and the sequences, and each table in the text
 * form of COPY. It fits any major version of PostgreSQL, and needs no pg_dump, which the embedded one lacks.
 */
public final class Backup {
    private static final String MANIFEST = "chargeby-backup.properties";
    private static final String FORMAT = "1";
    private static final int LARGEST_MANIFEST = 1 << 20;

    /** A zip file has its times without a zone, so an age that is read from it may be this much too low. */
    private static final Duration ZONES = Duration.ofHours(26);

    /** Any connector may by now hold any profile, for a transaction that the backup knows nothing of. */
    private static final String DOUBT_TRANSACTIONS = """
            update profiles set in_doubt = session_id is not null, switched_at = null, leftover_since = null,
                leftover = (select cast(max_current_a as text) from connectors where id = connector_id and session_id is null)""";

    private static final String SEQUENCES =
            "select sequencename, max_value from pg_sequences where schemaname = current_schema()";

    private static final String TABLES = """
            select relname from pg_class
            where relnamespace = cast(current_schema() as regnamespace) and relkind in ('r', 'p') and not relispartition
              and relname not in ('flyway_schema_history', 'frames', 'relayed') order by 1""";

    private final Connection connection;
    private final CopyManager copy;

    private Backup(Connection connection) throws SQLException {
        this.connection = connection;
        connection.setAutoCommit(false);
        copy = connection.unwrap(PGConnection.class).getCopyAPI();
    }

    /** Writes the database as it is at one moment, while servers go on using it. Returns the number of rows. */
    public static long write(String url, OutputStream file) throws IOException {
        try (Connection connection = Schema.connect(url);
                ZipOutputStream zip = new ZipOutputStream(file)) {
            connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
            return new Backup(connection).write(zip);
        } catch (SQLException e) {
            throw new IllegalStateException("Cannot read the database: " + e.getMessage(), e);
        }
    }

    /** Fills a database that is not in use, with all of a backup or none of it. Returns the number of rows. */
    public static long restore(Path file, String url) throws IOException {
        return restore(file, url, Duration.ZERO);
    }

    /** The same, as if it were done that much later. */
    public static long restore(Path file, String url, Duration later) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile());
                Connection connection = Schema.connect(url)) {
            Properties manifest = manifest(zip, url);
            Backup backup = new Backup(connection);
            String version = manifest.getProperty("schema");
            Duration age = Duration.between(madeAt(zip, manifest), backup.now().plus(later));
            backup.requireUnused(version);
            Schema.migrate(url, version);
            long rows = backup.load(zip, manifest);
            Set<String> skipped = backup.skipIds(Set.of(), age);
            connection.commit();
            Schema.migrate(url, Schema.LATEST);
            // The later migrations' sequences have been in use too, if this file has been restored before.
            var unused = backup.skipIds(skipped, age);
            backup.execute(DOUBT_TRANSACTIONS);
            connection.commit();
            return rows;
        } catch (ZipException | java.io.EOFException e) {
            throw new IllegalArgumentException(file + " is not a whole backup: " + e.getMessage(), e);
        } catch (SQLException e) {
            throw new IllegalStateException("Cannot restore " + file + ": " + e.getMessage(), e);
        }
    }

    private long write(ZipOutputStream zip) throws SQLException, IOException {
        List<String> tables = column(TABLES);
        if (!tables.contains("sites")) {
            throw new IllegalStateException("The database holds nothing of ChargeBy's");
        }
        Properties manifest = new Properties();
        manifest.setProperty("format", FORMAT);
        manifest.setProperty("madeAt", now().toString());
        manifest.setProperty("schema", version().orElseThrow());
        manifest.putAll(
                pairs("select 'migration.' || version, checksum from flyway_schema_history where version is not null"));
        long rows = 0;
        for (String table : tables) {
            zip.putNextEntry(new ZipEntry(table + ".tsv"));
            rows += copy.copyOut("copy (select * from \"%s\") to stdout".formatted(table), zip);
        }
        manifest.putAll(
                pairs(
                        "select 'sequence.' || sequencename, last_value from pg_sequences where schemaname = current_schema() and last_value is not null"));
        zip.putNextEntry(new ZipEntry(MANIFEST));
        manifest.store(zip, null);
        return rows;
    }

    private static Properties manifest(ZipFile zip, String url) throws IOException {
        Properties manifest = new Properties();
        try (InputStream in = zip.getInputStream(entry(zip, MANIFEST))) {
            manifest.load(new ByteArrayInputStream(in.readNBytes(LARGEST_MANIFEST)));
        }
        Map<String, String> known = Schema.known(url);
        boolean readable = FORMAT.equals(manifest.getProperty("format"))
                && known.containsKey(manifest.getProperty("schema", ""))
                && manifest.stringPropertyNames().stream()
                        .filter(key -> key.startsWith("migration."))
                        .allMatch(key ->
                                manifest.getProperty(key).equals(known.get(key.substring(key.indexOf('.') + 1))));
        if (!readable) {
            throw new IllegalArgumentException(
                    "The backup was made by a later release of ChargeBy, or one with another schema");
        }
        return manifest;
    }

    private void requireUnused(String version) throws SQLException {
        if (column(TABLES).contains("sites")) {
            boolean used = !column(
                            "select id from sites union all select name from accounts union all select name from cards limit 1")
                    .isEmpty();
            if (used || Integer.parseInt(version().orElse("0")) > Integer.parseInt(version)) {
                throw new IllegalStateException(
                        "The database is not empty; restore into a new data folder or a new database");
            }
        }
        connection.rollback();
    }

    private long load(ZipFile zip, Properties manifest) throws SQLException, IOException {
        List<String> tables = inOrderOfReference();
        execute("truncate " + tables.stream().map(table -> '"' + table + '"').collect(Collectors.joining(", ")));
        long rows = 0;
        for (String table : tables) {
            ZipEntry entry = entry(zip, table + ".tsv");
            try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                rows += copy.copyIn("copy \"%s\" from stdin".formatted(table), in);
                if (in.getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException(entry.getName() + " is damaged");
                }
            }
        }
        for (String sequence : column("select sequencename from pg_sequences where schemaname = current_schema()")) {
            String value = manifest.getProperty("sequence." + sequence);
            if (value != null) {
                execute("select setval('\"%s\"', %d)".formatted(sequence, Long.parseLong(value)));
            }
        }
        // The chargers may have had other profiles since, so each counts as unlimited until it has confirmed anew.
        execute(
                "update chargers set online = false, node = null; update profiles set confirmed = null, unconfirmed = null");
        return rows;
    }

    /** Moves on every sequence but those named, and returns the names of all. */
    private Set<String> skipIds(Set<String> except, Duration age) throws SQLException {
        Map<String, String> largest = pairs(SEQUENCES);
        for (Map.Entry<String, String> sequence : largest.entrySet()) {
            if (!except.contains(sequence.getKey())) {
                String name = '"' + sequence.getKey() + '"';
                long last = Long.parseLong(column("select case when is_called then last_value else 0 end from " + name)
                        .get(0));
                execute("select setval('%s', %d)"
                        .formatted(name, IdSkip.after(last, Long.parseLong(sequence.getValue()), age)));
            }
        }
        return largest.keySet();
    }

    /** By the database's clock, for neither command has a server. */
    private Instant now() throws SQLException {
        return Instant.ofEpochMilli(Long.parseLong(column("select cast(extract(epoch from now()) * 1000 as bigint)")
                .get(0)));
    }

    /** The first releases did not write it down. */
    private static Instant madeAt(ZipFile zip, Properties manifest) throws ZipException {
        String stated = manifest.getProperty("madeAt");
        return stated != null
                ? Instant.parse(stated)
                : entry(zip, MANIFEST).getTimeLocal().toInstant(ZoneOffset.UTC).minus(ZONES);
    }

    /** Each table after those that it refers to. */
    private List<String> inOrderOfReference() throws SQLException {
        Set<String> references = Set.copyOf(
                column(
                        "select conrelid::regclass::text || ' ' || confrelid::regclass::text from pg_constraint where contype = 'f' and conrelid <> confrelid"));
        List<String> left = column(TABLES);
        List<String> ordered = new ArrayList<>();
        while (!left.isEmpty()) {
            String next = left.stream()
                    .filter(table -> left.stream().noneMatch(other -> references.contains(table + " " + other)))
                    .findFirst()
                    .orElseThrow();
            left.remove(next);
            ordered.add(next);
        }
        return ordered;
    }

    private Optional<String> version() throws SQLException {
        return column(
                        "select version from flyway_schema_history where success and version is not null order by installed_rank desc limit 1")
                .stream()
                .findFirst();
    }

    private static ZipEntry entry(ZipFile zip, String name) throws ZipException {
        return Optional.ofNullable(zip.getEntry(name)).orElseThrow(() -> new ZipException(name + " is missing"));
    }

    private List<String> column(String sql) throws SQLException {
        return new ArrayList<>(pairs("select *, '' from (" + sql + ") as found").keySet());
    }

    private Map<String, String> pairs(String sql) throws SQLException {
        Map<String, String> pairs = new LinkedHashMap<>();
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            while (rows.next()) {
                pairs.put(rows.getString(1), rows.getString(2));
            }
        }
        return pairs;
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
