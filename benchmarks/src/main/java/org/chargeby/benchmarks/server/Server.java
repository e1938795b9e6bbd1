package org.chargeby.benchmarks.server;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.chargeby.db.EmbeddedPostgres;
import org.chargeby.db.TemporaryFolder;
import org.chargeby.input.Json;
import org.jspecify.annotations.Nullable;

/** A server process on a durable database in a temporary folder. What it says of memory needs Linux. */
final class Server implements AutoCloseable {
    private static final String TOKEN = UUID.randomUUID().toString();
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .version(HttpClient.Version.HTTP_1_1)
            .build();

    final URI address;
    private final TemporaryFolder folder = new TemporaryFolder();
    private @Nullable Process process;

    Server() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = URI.create("http://127.0.0.1:" + free.getLocalPort());
        }
    }

    /** Returns the seconds until it was ready. */
    double start() throws IOException {
        long began = System.nanoTime();
        ProcessBuilder builder = new ProcessBuilder(
                        "./chargeby",
                        "serve",
                        "--port",
                        Integer.toString(address.getPort()),
                        "--data",
                        folder.path().toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().remove("CHARGEBY_DATABASE_URL");
        builder.environment().put("CHARGEBY_ADMIN_TOKEN", TOKEN);
        process = builder.start();
        while (!isReady()) {
            Timings.pause(Duration.ofMillis(50));
        }
        return Timings.secondsSince(began);
    }

    void stop() {
        if (process != null) {
            process.destroy();
            process.onExit().join();
        }
    }

    JsonNode api(String method, String path, @Nullable Object body) {
        String text = request(method, "/api/v1" + path, body == null ? "" : Json.write(body));
        return Json.read(text.isEmpty() ? "null" : text, JsonNode.class);
    }

    String get(String path) {
        return request("GET", path, "");
    }

    double metric(String name) {
        return get("/metrics")
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .sum();
    }

    String databaseUrl() {
        return EmbeddedPostgres.runningIn(folder.path()).orElseThrow();
    }

    /** Runs SQL, and returns the first value that it gives, or 0. */
    long sql(String sql) {
        try (Connection connection = DriverManager.getConnection(databaseUrl());
                Statement statement = connection.createStatement()) {
            if (!statement.execute(sql)) {
                return 0;
            }
            try (ResultSet rows = statement.getResultSet()) {
                return rows.next() ? rows.getLong(1) : 0;
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    /** The bytes of a table or of all its partitions, with their indexes. */
    long size(String table) {
        return sql("select sum(pg_total_relation_size(oid)) from pg_class where relkind = 'r' and relname ~ '^" + table
                + "(_[a-z_]*[0-9]+|_other)?$'");
    }

    /** The processor time so far of the server and of its database's live processes. */
    double processorSeconds() {
        return Stream.concat(Stream.of(java()), java().descendants())
                .mapToDouble(each ->
                        each.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1e3)
                .sum();
    }

    long peakMib() {
        return kib(java(), "status", "VmHWM:") / 1024;
    }

    /** Memory that its processes share is counted once. */
    long databaseMib() {
        return java().descendants()
                        .mapToLong(each -> kib(each, "smaps_rollup", "Pss:"))
                        .sum()
                / 1024;
    }

    @Override
    public void close() throws IOException {
        stop();
        folder.close();
    }

    private ProcessHandle java() {
        return requireNonNull(process).toHandle();
    }

    private boolean isReady() {
        if (!java().isAlive()) {
            throw new IllegalStateException("The server has exited");
        }
        try {
            return !get("/readyz").isEmpty();
        } catch (CompletionException | IllegalStateException notYet) {
            return false;
        }
    }

    private String request(String method, String path, String body) {
        HttpRequest request = HttpRequest.newBuilder(address.resolve(path))
                .header("Authorization", "Bearer " + TOKEN)
                .method(method, HttpRequest.BodyPublishers.ofString(body))
                .build();
        HttpResponse<String> response =
                HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
        if (response.statusCode() >= 300) {
            throw new IllegalStateException(method + " " + path + ": " + response.body());
        }
        return response.body();
    }

    private static long kib(ProcessHandle process, String file, String field) {
        try (Stream<String> lines = Files.lines(Path.of("/proc", Long.toString(process.pid()), file))) {
            return lines.filter(line -> line.startsWith(field))
                    .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException | UncheckedIOException endedMeanwhile) {
            return 0;
        }
    }
}
