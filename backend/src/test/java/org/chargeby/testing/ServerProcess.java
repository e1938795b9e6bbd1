package org.chargeby.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.chargeby.cli.Main;

/** {@code chargeby serve} in a process of its own, with its embedded PostgreSQL and the real clock. */
public final class ServerProcess implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(3);

    public final Http api = new Http(this::address, Map.of("Authorization", "Bearer " + TestSite.TOKEN));

    private final Path folder;
    private final Consumer<ProcessBuilder> change;
    private final int port;
    private Process process;

    public ServerProcess(Path folder) throws IOException {
        this(folder, builder -> {});
    }

    /** {@code change} has the last word on its command and environment. */
    public ServerProcess(Path folder, Consumer<ProcessBuilder> change) throws IOException {
        this.change = change;
        this.folder = folder;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        start();
    }

    /** The command line for the classes under test. */
    public static ProcessBuilder chargeby(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("CHARGEBY_"));
        return builder;
    }

    /** Runs a command to its end, and returns all that it said. */
    public static String output(ProcessBuilder command) throws IOException {
        return new String(command.start().getInputStream().readAllBytes(), UTF_8);
    }

    public URI address() {
        return URI.create("http://127.0.0.1:" + port);
    }

    public Path data() {
        return folder.resolve("data");
    }

    public List<String> log() throws IOException {
        return Files.readAllLines(folder.resolve("server.log"));
    }

    public void start() throws IOException {
        ProcessBuilder builder = chargeby("serve", "--port", Integer.toString(port), "--data", data().toString())
                .redirectOutput(ProcessBuilder.Redirect.appendTo(
                        folder.resolve("server.log").toFile()));
        builder.environment().putAll(Map.of("CHARGEBY_ADMIN_TOKEN", TestSite.TOKEN, "CHARGEBY_LOG_FORMAT", "json"));
        change.accept(builder);
        process = builder.start();
        awaitReady();
    }

    public void awaitReady() {
        await().atMost(PATIENCE)
                .ignoreExceptions()
                .failFast("The server has exited", () -> !process.isAlive())
                .until(() -> api.request("GET", "/readyz", null).status() == 200);
    }

    /** Kills the server alone, which leaves its database running. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    public long pid() {
        return process.pid();
    }

    public void signal(String name) throws IOException {
        signal(name, process.toHandle());
    }

    /** Writes a line to its standard input. */
    public void tell(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
    }

    /** Kills the database, with every process that it has. */
    public void killDatabase() throws IOException {
        ProcessHandle database = database();
        List<ProcessHandle> workers = database.descendants().toList();
        database.destroyForcibly();
        workers.forEach(ProcessHandle::destroyForcibly);
    }

    /** Shuts the database down in good order. */
    public void stopDatabase() throws IOException {
        signal("INT", database());
    }

    private ProcessHandle database() throws IOException {
        String pid = Files.readAllLines(data().resolve("postgres/cluster/postmaster.pid"))
                .get(0);
        return ProcessHandle.of(Long.parseLong(pid)).orElseThrow();
    }

    private static void signal(String name, ProcessHandle target) throws IOException {
        Process kill = new ProcessBuilder("sh", "-c", "kill -" + name + " " + target.pid()).start();
        assertThat(kill.onExit().join().exitValue()).isZero();
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    }
}
