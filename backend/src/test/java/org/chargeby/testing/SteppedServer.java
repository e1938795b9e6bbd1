package org.chargeby.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.time.Duration;
import java.util.List;
import org.chargeby.cli.Main;
import org.chargeby.db.Database;
import org.chargeby.server.Backend;
import org.chargeby.server.Resources;

/** A server process whose clock is as far from the true time as the last line on its standard input says. */
public final class SteppedServer {
    private SteppedServer() {}

    public static void takePlaceOfMain(ProcessBuilder builder) {
        builder.command().replaceAll(word -> word.equals(Main.class.getName()) ? SteppedServer.class.getName() : word);
    }

    public static void main(String[] arguments) {
        int port = Integer.parseInt(arguments[List.of(arguments).indexOf("--port") + 1]);
        SteppedClock clock = new SteppedClock();
        try (Resources resources = new Resources()) {
            Database database = resources.throwawayDatabase();
            resources
                    .open(() -> Backend.start(
                            database,
                            clock,
                            new Backend.Settings("127.0.0.1", port, TestSite.TOKEN, null),
                            Backend.Extension.NONE))
                    .keepTicking();
            new BufferedReader(new InputStreamReader(System.in, UTF_8))
                    .lines()
                    .map(Duration::parse)
                    .forEach(clock::setOffset);
        }
    }
}
