package org.chargeby.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.Map;
import org.chargeby.simulation.SimulatedCharger;

/** Sends a charger's starts and stops by hand, so that a test chooses their times and amounts. */
public final class ByHand {
    public record Started(long session, int transaction, long register) {}

    private final TestSite site;
    private final SimulatedCharger charger;
    private long register;

    public ByHand(TestSite site, SimulatedCharger charger) {
        this.site = site;
        this.charger = charger;
    }

    /** A session that begins and ends now. Returns its id. */
    public long charge(String card, long wh) {
        return charge(card, wh, site.clock.instant(), site.clock.instant());
    }

    public long charge(String card, long wh, Instant from, Instant to) {
        Started started = start(card, from);
        stop(started, wh, to);
        return started.session;
    }

    public Started start(String card, Instant time) {
        int transaction = send(
                        "StartTransaction",
                        Map.of("connectorId", 1, "idTag", card, "meterStart", register, "timestamp", time))
                .get("transactionId")
                .asInt();
        String session =
                Postgres.ask(site.databaseUrl, "select id from sessions where transaction_id = " + transaction);
        return new Started(Long.parseLong(session), transaction, register);
    }

    public void stop(Started started, long wh, Instant time) {
        register = started.register + wh;
        send("StopTransaction", Map.of("transactionId", started.transaction, "meterStop", register, "timestamp", time));
    }

    public JsonNode send(String action, Map<String, Object> payload) {
        return charger.client().call(action, payload).join();
    }
}
