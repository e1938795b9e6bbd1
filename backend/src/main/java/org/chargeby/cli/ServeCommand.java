package org.chargeby.cli;

import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.chargeby.access.Operators;
import org.chargeby.db.Database;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;
import org.chargeby.server.Backend;
import org.chargeby.server.Resources;
import org.chargeby.server.Tls;
import org.eclipse.jetty.util.InetAddressSet;
import org.jspecify.annotations.Nullable;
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
            DataOption.HELP,
            "  CHARGEBY_ADMIN_TOKEN   An API token, in place of the set-up link.",
            "  CHARGEBY_PUBLIC_URL    The address in QR codes and pairing links.",
            "  CHARGEBY_LOG_FORMAT    text (the default) or json."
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

    @Mixin
    DataOption data;

    @Option(
            names = "--tls-pem",
            paramLabel = "FILE",
            description =
                    "A private key and its certificates, to serve TLS with. Give it twice for an RSA and an EC key.")
    List<Path> tlsFiles = new ArrayList<>();

    @Option(
            names = "--tls-port",
            paramLabel = "PORT",
            defaultValue = "8443",
            description = "The port for TLS (default: ${DEFAULT-VALUE}).")
    int tlsPort;

    @Option(
            names = "--trusted-proxy",
            paramLabel = "ADDRESS",
            split = ",",
            description =
                    "A proxy, or a network like 10.0.0.0/8, whose word is taken for a charger's TLS and certificate.")
    List<String> trustedProxies = new ArrayList<>();

    @Override
    public Integer call() throws InterruptedException {
        Optional<URI> publicUrl = publicUrl();
        String token = variable("CHARGEBY_ADMIN_TOKEN")
                .map(text -> Field.named("CHARGEBY_ADMIN_TOKEN", text).secret(SHORTEST_TOKEN))
                .orElse(null);
        Backend.Settings settings =
                new Backend.Settings(bind, port.get(), token, publicUrl.orElse(null), tls(), proxies());
        try (Resources resources = new Resources()) {
            String url = data.open(resources);
            Database database = resources.open(() -> Database.open(url));
            // Before the server is ready, when it may be told to stop at any moment.
            Optional<String> setUpToken = new Operators(database, Clock.systemUTC(), token).newSetUpToken();
            Backend backend =
                    resources.open(() -> Backend.start(database, Clock.systemUTC(), settings, Backend.Extension.NONE));
            backend.keepTicking();

            PrintWriter out = spec.commandLine().getOut();
            URI address = publicUrl.orElse(backend.address());
            out.println("ChargeBy is running at " + address);
            setUpToken.ifPresent(link ->
                    out.println("Set it up with this link, which works once: " + address.resolve("/set-up/" + link)));
            resources.awaitClose();
        }
        return 0;
    }

    private @Nullable Tls tls() {
        if (tlsPort < 0 || tlsPort > 65_535) {
            throw Refusal.invalid("--tls-port", "must be from 0 to 65535, not " + tlsPort);
        }
        return tlsFiles.isEmpty() ? null : new Tls(tlsPort, tlsFiles);
    }

    private InetAddressSet proxies() {
        InetAddressSet proxies = new InetAddressSet();
        for (String proxy : trustedProxies) {
            try {
                if (!proxy.matches("(\\d+(\\.\\d+){3}|[\\p{XDigit}.]*:[\\p{XDigit}.:]+)(/\\d+)?")) {
                    throw new IllegalArgumentException("not an address");
                }
                proxies.add(proxy);
            } catch (IllegalArgumentException e) {
                throw Refusal.invalid(
                        "--trusted-proxy",
                        "must be an address like 10.0.0.5 or a network like 10.0.0.0/8, not " + Refusal.quote(proxy));
            }
        }
        return proxies;
    }

    static Optional<URI> publicUrl() {
        return variable("CHARGEBY_PUBLIC_URL").map(ServeCommand::origin);
    }

    static Optional<String> variable(String name) {
        return Optional.ofNullable(System.getenv(name)).map(String::strip).filter(value -> !value.isEmpty());
    }

    private static URI origin(String text) {
        if (!text.matches("https?://[\\w.\\-:\\[\\]]+/?")) {
            throw Refusal.invalid("CHARGEBY_PUBLIC_URL", "must look like https://charging.example.org, without a path");
        }
        return URI.create(text);
    }
}
