package org.chargeby.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chargeby.testing.Http;

/** The sessions and the ledger at the end of the day, as the API gives them. */
record Records(Journal journal, Instant readAt, List<JsonNode> sessions, List<JsonNode> entries) {
    static Records read(Journal journal, Http api, Instant now) {
        return new Records(journal, now, all(api, "/sessions"), all(api, "/sites/depot/statements/2026-03/entries"));
    }

    /** The session of the transaction that runs at that space, if the server has one. */
    static Optional<JsonNode> running(Http api, Space space) {
        return space.charger
                .transaction()
                .flatMap(transaction -> all(api, "/sessions?charger=" + space).stream()
                        .filter(session -> session.get("transactionId").asInt() == transaction.id())
                        .findFirst());
    }

    static boolean belongsTo(JsonNode session, Stay stay) {
        return session.path("charger").asText().equals(stay.space.charger.id())
                && stay.transactions().stream()
                        .anyMatch(each ->
                                each.id() == session.get("transactionId").asInt());
    }

    List<JsonNode> sessionsOf(Stay stay) {
        return sessions.stream().filter(session -> belongsTo(session, stay)).toList();
    }

    List<JsonNode> sessionsOfNoStay() {
        return sessions.stream()
                .filter(session -> journal.stays.stream().noneMatch(stay -> belongsTo(session, stay)))
                .toList();
    }

    List<JsonNode> entriesOf(JsonNode session) {
        return entries.stream()
                .filter(entry -> entry.get("session").equals(session.get("id")))
                .toList();
    }

    private static List<JsonNode> all(Http api, String path) {
        List<JsonNode> items = new ArrayList<>();
        JsonNode page = api.get(path).ok();
        page.get("items").forEach(items::add);
        while (page.hasNonNull("next")) {
            page = api.get(path + (path.contains("?") ? "&" : "?") + "after="
                            + page.get("next").asText())
                    .ok();
            page.get("items").forEach(items::add);
        }
        return items;
    }
}
