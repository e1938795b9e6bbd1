package org.chargeby.cli;

import java.nio.file.Path;
import org.chargeby.db.EmbeddedPostgres;
import org.chargeby.server.Resources;
import picocli.CommandLine.Option;

/** Which database a command works on: the one that the environment names, or else the embedded one. */
final class DataOption {
    static final String HELP = "  CHARGEBY_DATABASE_URL  A jdbc:postgresql: URL, in place of the embedded one.";

    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "data",
            description = "The folder of the embedded PostgreSQL (default: ${DEFAULT-VALUE}).")
    Path data;

    /** Starts the embedded database if that is the one, and makes it if it is new. */
    String open(Resources resources) {
        return ServeCommand.variable("CHARGEBY_DATABASE_URL")
                .orElseGet(() -> resources
                        .open(() -> EmbeddedPostgres.start(data, EmbeddedPostgres.Durability.DURABLE))
                        .url());
    }

    /** The same for one that must exist, and that a server may be using. */
    String join(Resources resources) {
        return ServeCommand.variable("CHARGEBY_DATABASE_URL")
                .or(() -> EmbeddedPostgres.runningIn(data))
                .orElseGet(() -> open(resources));
    }
}
