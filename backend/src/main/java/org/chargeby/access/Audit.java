package org.chargeby.access;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.util.List;
import java.util.regex.Pattern;
import org.chargeby.db.AuditRow;
import org.chargeby.db.Database;
import org.chargeby.input.Json;
import org.jspecify.annotations.Nullable;

/** The record of who signed in and who changed what. */
public final class Audit {
    private static final int LONGEST_DETAILS = 2000;
    /** The fields that are secret, that may hold a secret, or that name a card. */
    private static final Pattern WITHHELD =
            Pattern.compile("(?i).*(password|secret|token|key|authorization|header|url|location|value|data|idTag).*");

    private final Database database;
    private final Clock clock;

    public Audit(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    public void record(String actor, String address, String action, @Nullable String site, @Nullable JsonNode body) {
        String details = body == null ? null : shortened(Json.write(withoutSecrets(body.deepCopy())));
        database.run(tx -> tx.access().addToAudit(clock.instant(), actor, address, action, site, details));
    }

    /** Newest first. {@code search} is part of an actor, an action or a site. */
    public List<AuditRow> entries(String search, long beforeId, int most) {
        return database.get(tx -> tx.access().audit(search, beforeId, most));
    }

    private static String shortened(String text) {
        return text.length() > LONGEST_DETAILS ? text.substring(0, LONGEST_DETAILS) + "…" : text;
    }

    private static JsonNode withoutSecrets(JsonNode json) {
        if (json instanceof ObjectNode object) {
            object.properties().stream()
                    .filter(field -> WITHHELD.matcher(field.getKey()).matches())
                    .forEach(field -> field.setValue(object.textNode("…")));
        }
        json.forEach(Audit::withoutSecrets);
        return json;
    }
}
