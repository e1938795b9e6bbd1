package org.chargeby.setup;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.chargeby.charging.SiteLoop;
import org.chargeby.control.Installation;
import org.chargeby.db.Database;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.input.Field;
import org.chargeby.input.Refusal;
import org.chargeby.supply.Forecast;
import org.chargeby.supply.LoadHistory;

/** Shows what limits a site, and strikes out loads that were not real. The readings themselves stay. */
public final class Rooms {
    private static final int MOST_STRUCK = 200;

    private final Database database;
    private final SiteLoop loop;

    Rooms(Database database, SiteLoop loop) {
        this.database = database;
        this.loop = loop;
    }

    public RoomView of(String siteId) {
        return database.get(tx -> view(tx, Known.site(tx, siteId)));
    }

    /** Takes the API's form. Only the past is struck out, so a load that goes on takes its room again. */
    public RoomView strike(String siteId, JsonNode json) {
        Field given = Field.root(json).only("from", "to", "reason");
        Instant now = loop.now();
        Instant from = given.get("from").time();
        Instant to = Collections.min(List.of(given.get("to").time(), now.plusSeconds(1)));
        if (!from.isBefore(to)) {
            throw given.get("from").invalid("must be in the past, and before the end");
        }
        if (to.isBefore(now.minus(Forecast.MEMORY).minus(Duration.ofDays(1)))) {
            throw given.get("to").invalid("is so long ago that its load no longer counts");
        }
        String reason =
                given.get("reason").optional().map(field -> field.text(200)).orElse("Struck out by an operator");
        return change(siteId, tx -> {
            if (LoadHistory.of(tx, siteId, now).struck().size() >= MOST_STRUCK) {
                throw Refusal.conflict(
                        "At most %d times can be struck out. Replace several with a longer one".formatted(MOST_STRUCK));
            }
            tx.loads().strike(siteId, from, to, reason);
        });
    }

    /** Has a time count again. */
    public RoomView restore(String siteId, long id) {
        return change(
                siteId,
                tx -> Known.found(
                        Optional.of(id).filter(each -> tx.loads().unstrike(siteId, each)), "struck time", id));
    }

    private RoomView change(String siteId, Consumer<Tx> edit) {
        return database.get(tx -> {
            SiteRow site = Known.lockedSite(tx, siteId);
            edit.accept(tx);
            loop.replan(tx, site);
            return view(tx, site);
        });
    }

    private RoomView view(Tx tx, SiteRow site) {
        return new RoomFigures(tx, new Installation(tx, site, loop.now())).view();
    }
}
