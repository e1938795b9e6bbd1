package org.chargeby.db;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A real PostgreSQL in a folder: durable, on loopback only, behind a random password, and started again if it dies.
 *
 * <p>The programs are Zonky's builds. Zonky's launcher is not used, since it is made for tests: it creates a cluster
 * that trusts every local user, runs it from the shared temporary folder, and does not watch it.
 */
public final class EmbeddedPostgres implements AutoCloseable {
    /** Whether a commit waits for the disk. */
    public enum Durability {
        DURABLE,
        /** For a simulation, whose data is deleted when it ends. */
        THROWAWAY
    }

    private static final Logger LOG = LoggerFactory.getLogger(EmbeddedPostgres.class);
    private static final String USER = "chargeby";
    private static final Duration PAUSE = Duration.ofMillis(50);
    private static final Duration RETRY = Duration.ofSeconds(1);
    /** A killed server's last processes hold the folder for a moment, so a start may take a few tries. */
    private static final int START_TRIES = 5;

    private final Path folder;
    private final Path cluster;
    private final Path log;
    private final Durability durability;
    private final FileChannel lock;
    private final PostgresBinaries programs;
    private final String password;
    private final int port;
    private final Thread watcher = new Thread(this::watch, "postgres-watcher");
    private volatile Process server;

    private EmbeddedPostgres(Path folder, FileChannel lock, Durability durability)
            throws IOException, InterruptedException {
        this.folder = folder;
        this.lock = lock;
        this.durability = durability;
        cluster = folder.resolve("cluster");
        log = folder.resolve("postgres.log");
        programs = new PostgresBinaries(folder);
        if (!Files.isDirectory(cluster)) {
            create();
        }
        requireSameVersion();
        password = Files.readString(folder.resolve("password")).strip();
        stopLeftover();
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        server = launch();
        watcher.setDaemon(true);
        watcher.start();
    }

    /** Starts the database in {@code dataFolder}, creating it the first time, and returns once it takes connections. */
    public static EmbeddedPostgres start(Path dataFolder, Durability durability) {
        try {
            Path folder = Files.createDirectories(dataFolder.toAbsolutePath().resolve("postgres"));
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            FileChannel lock =
                    FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            try {
                if (lock.tryLock() == null) {
                    throw new OverlappingFileLockException();
                }
                return new EmbeddedPostgres(folder, lock, durability);
            } catch (IOException | InterruptedException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (OverlappingFileLockException e) {
            throw new IllegalStateException("Another ChargeBy is using the data folder " + dataFolder, e);
        } catch (java.nio.file.FileSystemException e) {
            String why = requireNonNullElse(e.getReason(), "cannot be written as a folder");
            throw new IllegalStateException(
                    "Cannot use the data folder %s: %s: %s".formatted(dataFolder, e.getFile(), why), e);
        } catch (IOException e) {
            throw new IllegalStateException("Cannot start the database in " + dataFolder + ": " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while starting the database", e);
        }
    }

    /** The URL of the database in a data folder if a server is using it. The folder must hold one. */
    public static Optional<String> runningIn(Path dataFolder) {
        Path folder = dataFolder.resolve("postgres");
        try (FileChannel lock = FileChannel.open(folder.resolve("lock"), StandardOpenOption.WRITE)) {
            if (lock.tryLock() != null) {
                return Optional.empty();
            }
            int port = Integer.parseInt(
                    Files.readAllLines(folder.resolve("cluster/postmaster.pid")).get(3));
            return Optional.of(url(
                    port,
                    "postgres",
                    Files.readString(folder.resolve("password")).strip()));
        } catch (IOException | IndexOutOfBoundsException e) {
            throw new IllegalStateException(
                    "There is no database in " + dataFolder + " that this user can read just now", e);
        }
    }

    /** The JDBC URL of its database, password included. */
    public String url() {
        return url("postgres");
    }

    /** The same for another database on this server. */
    public String url(String database) {
        return url(port, database, password);
    }

    private static String url(int port, String database, String password) {
        return "jdbc:postgresql://127.0.0.1:%d/%s?user=%s&password=%s".formatted(port, database, USER, password);
    }

    @Override
    public void close() {
        watcher.interrupt();
        try (lock) {
            watcher.join();
            if (server.isAlive()) {
                stop();
            }
        } catch (IOException e) {
            LOG.warn("The database did not stop cleanly, and will recover at its next start: {}", e.getMessage());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void create() throws IOException, InterruptedException {
        byte[] random = new byte[24];
        new SecureRandom().nextBytes(random);
        Path passwordFile = Files.writeString(
                folder.resolve("password"),
                HexFormat.of().formatHex(random),
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.SYNC);
        Files.setPosixFilePermissions(passwordFile, PosixFilePermissions.fromString("rw-------"));
        // Renamed once it is whole, so that a kill half way is not mistaken for a database.
        Path partial = folder.resolve("cluster.partial");
        Folders.delete(partial);
        List<String> arguments = new ArrayList<>(List.of(
                "--pgdata=" + partial,
                "--username=" + USER,
                "--pwfile=" + passwordFile,
                "--auth=scram-sha-256",
                "--encoding=UTF8",
                "--locale=C",
                "--locale-provider=builtin",
                "--builtin-locale=C.UTF-8",
                "--data-checksums"));
        if (durability == Durability.THROWAWAY) {
            arguments.add("--no-sync");
        }
        run("initdb", arguments);
        Files.move(partial, cluster, StandardCopyOption.ATOMIC_MOVE);
    }

    private void requireSameVersion() throws IOException {
        String found = Files.readString(cluster.resolve("PG_VERSION")).strip();
        if (!found.equals(PostgresBinaries.MAJOR_VERSION)) {
            throw new IOException("it was written by PostgreSQL " + found + ", and this release carries "
                    + PostgresBinaries.MAJOR_VERSION
                    + "; make a backup with the earlier release, and restore it into a new folder with this one");
        }
    }

    /**
     * A ChargeBy that was killed leaves its database running. We hold the folder's lock, so that one is ours to stop.
     */
    private void stopLeftover() throws IOException, InterruptedException {
        Path pidFile = cluster.resolve("postmaster.pid");
        if (!Files.exists(pidFile)) {
            return;
        }
        Optional<ProcessHandle> holder = Files.readString(pidFile)
                .lines()
                .limit(1)
                .filter(pid -> pid.matches("\\d{1,10}"))
                .findFirst()
                .flatMap(pid -> ProcessHandle.of(Long.parseLong(pid)));
        if (holder.filter(this::servesCluster).isPresent()) {
            stop();
        } else if (holder.isPresent() || Files.size(pidFile) == 0) {
            // After a power cut the number may be another program's, and PostgreSQL would take that for itself.
            Files.delete(pidFile);
        }
    }

    private boolean servesCluster(ProcessHandle process) {
        try {
            // On Linux the working folder gives it away even if the data folder is now reached by another path.
            return Files.isSameFile(Path.of("/proc", Long.toString(process.pid()), "cwd"), cluster);
        } catch (IOException e) {
            return process.info().commandLine().orElse("").contains(cluster.toString());
        }
    }

    private Process launch() throws IOException, InterruptedException {
        String sync = durability == Durability.DURABLE ? "on" : "off";
        List<String> arguments = List.of(
                "-D",
                cluster.toString(),
                "--port=" + port,
                "--listen_addresses=127.0.0.1",
                "--unix_socket_directories=",
                "--fsync=" + sync,
                "--synchronous_commit=" + sync,
                "--shared_buffers=64MB",
                "--jit=off",
                "--log_checkpoints=off");
        for (int tries = 0; tries < START_TRIES; tries++) {
            Process process = programs.command("postgres", arguments)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                    .start();
            server = process;
            while (!process.waitFor(PAUSE.toMillis(), TimeUnit.MILLISECONDS)) {
                if (takesConnections()) {
                    return process;
                }
            }
            Thread.sleep(RETRY.toMillis());
        }
        throw new IOException("PostgreSQL exited; see " + log);
    }

    private boolean takesConnections() throws IOException {
        try (Connection connection = DriverManager.getConnection(url())) {
            return connection.isValid(0);
        } catch (SQLException e) {
            if ("28P01".equals(e.getSQLState())) {
                server.destroy();
                throw new IOException("the password in " + folder.resolve("password") + " is not the database's", e);
            }
            return false;
        }
    }

    private void watch() {
        try {
            while (true) {
                int status = server.waitFor();
                // Ctrl-C reaches both processes; this pause lets our own shutdown get here first.
                Thread.sleep(RETRY.toMillis());
                LOG.warn("The database exited with status {}; starting it again", status);
                try {
                    server = launch();
                } catch (IOException e) {
                    LOG.error("Cannot start the database: {}", e.getMessage());
                }
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
    }

    private void stop() throws IOException, InterruptedException {
        run("pg_ctl", List.of("stop", "--pgdata=" + cluster, "--mode=fast"));
    }

    private void run(String program, List<String> arguments) throws IOException, InterruptedException {
        Process process = programs.command(program, arguments).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        if (process.waitFor() != 0) {
            throw new IOException(
                    output.startsWith("unshare")
                            ? "PostgreSQL does not run as root, and user namespaces are off; run ChargeBy as an ordinary user"
                            : program + " failed: " + output.substring(Math.max(0, output.length() - 300)));
        }
    }
}
