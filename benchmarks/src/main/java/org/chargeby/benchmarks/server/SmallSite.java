package org.chargeby.benchmarks.server;

import java.io.IOException;
import java.time.Duration;

/** How soon a server is ready, and its memory after three busy minutes at a site of ten chargers. */
public final class SmallSite {
    private static final Duration BUSY = Duration.ofMinutes(3);

    private SmallSite() {}

    public static void main(String[] arguments) throws IOException {
        try (Server server = new Server()) {
            System.out.printf("Ready in %.1f s the first time%n", server.start());
            server.stop();
            System.out.printf("Ready in %.1f s the second time%n", server.start());
            Site site = Site.office(server, "office", 10, 28);
            site.plugInAll();
            try (Reporting reporting = new Reporting(site.chargers())) {
                for (Wallbox charger : site.chargers()) {
                    browse(site, charger);
                    String session = site.session(charger);
                    site.buy(session, site.menu(session), 24);
                }
                System.out.println("Readings: " + reporting.waits);
            }
            System.out.printf(
                    "Memory: %d MiB at the peak, and %d MiB for the database%n",
                    server.peakMib(), server.databaseMib());
        }
    }

    private static void browse(Site site, Wallbox charger) {
        for (long seconds = BUSY.toSeconds() / site.chargers().size(); seconds > 0; seconds -= 2) {
            Timings.pause(Duration.ofSeconds(2));
            site.menu(site.session(charger));
            History.pages(site.id()).values().forEach(site.server()::get);
        }
    }
}
