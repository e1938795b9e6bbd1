package org.chargeby.cli;

import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.chargeby.db.Database;
import org.chargeby.db.EmbeddedPostgres;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;
import org.chargeby.server.Backend;
import org.chargeby.server.Resources;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "serve",
        description = "Runs the backend.",
        footerHeading = "Environment:%n",
        footer = {
            "  CHARGEBY_DATABASE_URL  A jdbc:postgresql: URL, in place of the embedded one.",
            "  CHARGEBY_ADMIN_TOKEN   An API token, in place of the set-up link.",
            "  CHARGEBY_PUBLIC_URL    The address in QR codes and pairing links."
        })
final class ServeCommand implements Callable<Integer> {
    private static final int SHORTEST_TOKEN = 16;

    @Spec
    CommandSpec spec;

    @Mixin
    PortOption port;

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            defaultValue = "127.0.0.1",
            description = "The address to listen on; 0.0.0.0 lets the network in (default: ${DEFAULT-VALUE}).")
    String bind;

    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "data",
            description = "The folder of the embedded PostgreSQL (default: ${DEFAULT-VALUE}).")
    Path data;

    @Override
    public Integer call() throws InterruptedException {
        Optional<URI> publicUrl = variable("CHARGEBY_PUBLIC_URL").map(ServeCommand::origin);
        String token = variable("CHARGEBY_ADMIN_TOKEN")
                .map(text -> Field.named("CHARGEBY_ADMIN_TOKEN", text).secret(SHORTEST_TOKEN))
                .orElse(null);
        Backend.Settings settings = new Backend.Settings(bind, port.get(), token, publicUrl.orElse(null));
        try (Resources resources = new Resources()) {
            String url = variable("CHARGEBY_DATABASE_URL")
                    .orElseGet(() -> resources
                            .open(() -> EmbeddedPostgres.start(data, EmbeddedPostgres.Durability.DURABLE))
                            .url());
            Database database = resources.open(() -> Database.open(url));
            Backend backend =
                    resources.open(() -> Backend.start(database, Clock.systemUTC(), settings, Backend.Extension.NONE));
            backend.keepTicking();

            PrintWriter out = spec.commandLine().getOut();
            URI address = publicUrl.orElse(backend.address());
            out.println("ChargeBy is running at " + address);
            backend.services()
                    .operators()
                    .newSetUpToken()
                    .ifPresent(link -> out.println(
                            "Set it up with this link, which works once: " + address.resolve("/set-up/" + link)));
            resources.awaitClose();
        }
        return 0;
    }

    private static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).map(String::strip).filter(value -> !value.isEmpty());
    }

    private static URI origin(String text) {
        if (!text.matches("https?://[\\w.\\-:\\[\\]]+/?")) {
            throw Refusal.invalid("CHARGEBY_PUBLIC_URL", "must look like https://charging.example.org, without a path");
        }
        return URI.create(text);
    }
}
