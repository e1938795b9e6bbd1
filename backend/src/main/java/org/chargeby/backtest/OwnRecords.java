package org.chargeby.backtest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.chargeby.charging.Usage;
import org.chargeby.db.Database;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Refusal;
import org.chargeby.market.Timeline;
import org.chargeby.supply.Forecast;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** Replays a site's own sessions and sun in the ideal model, with settings to try. */
public final class OwnRecords {
    private static final int MOST_DAYS = 31;
    private static final int MOST_SESSIONS = 3000;
    private static final Power LEAST_POWER = new Power(1380);

    /** A replay takes a core for up to a minute, which the chargers must be able to spare. */
    private static final Semaphore ONE_AT_A_TIME = new Semaphore(1);

    private final Database database;

    public OwnRecords(Database database) {
        this.database = database;
    }

    /**
     * Gives the figures of {@link Backtest#toJson}, on a thread of its own. {@code changes} replace fields of the
     * site's settings.
     */
    public CompletableFuture<ObjectNode> replay(String siteId, LocalDate from, LocalDate to, JsonNode changes) {
        if (to.isBefore(from) || from.plusDays(MOST_DAYS - 1).isBefore(to)) {
            throw Refusal.invalid("to", "must be on or after the first day, and within " + MOST_DAYS + " days of it");
        }
        Replay replay = database.get(tx -> load(tx, siteId, from, to, changes));
        if (!ONE_AT_A_TIME.tryAcquire()) {
            throw new Refusal(Refusal.Kind.TOO_OFTEN, "Another replay is running; try again in a minute");
        }
        return CompletableFuture.supplyAsync(() -> run(replay), work -> {
            Thread thread = new Thread(work, "replay");
            thread.setDaemon(true);
            thread.start();
        });
    }

    private static ObjectNode run(Replay replay) {
        try {
            return Backtest.run(replay, new IdealModel(), progress -> {}).toJson();
        } finally {
            ONE_AT_A_TIME.release();
        }
    }

    private static Replay load(Tx tx, String siteId, LocalDate from, LocalDate to, JsonNode changes) {
        SiteSettings present = Known.settings(tx, siteId);
        ObjectNode changed = present.toJson();
        changes.properties().forEach(change -> changed.set(change.getKey(), change.getValue()));
        SiteSettings site = SiteSettings.read(changed);
        Instant first = from.atStartOfDay(site.zone()).toInstant();
        Instant start = Timeline.quarterOf(first.minus(Forecast.MEMORY));
        Instant end = to.plusDays(1).atStartOfDay(site.zone()).toInstant();
        List<Stay> stays = tx.usage().spansDuring(siteId, start, end).stream()
                .filter(span -> span.energyWh() > 0
                        && span.startedAt().isBefore(end)
                        && span.endedAt().isAfter(span.startedAt()))
                .map(span -> new Stay(0, "", span.startedAt(), span.endedAt(), new Energy(span.energyWh())))
                .toList();
        long replayed =
                stays.stream().filter(stay -> !stay.arrival().isBefore(first)).count();
        if (replayed == 0 || replayed > MOST_SESSIONS) {
            throw Refusal.invalid(
                    "from", "must leave 1 to %d sessions to replay, not %d".formatted(MOST_SESSIONS, replayed));
        }
        int[] sun = new Usage(tx, siteId, start, end.plus(Timeline.HORIZON))
                .quarters().stream()
                        .mapToInt(quarter ->
                                (int) quarter.surplus().per(Timeline.QUARTER).watts())
                        .toArray();
        return Replay.of(
                        site,
                        stays,
                        new Sun(start, sun),
                        usualPower(tx.usage().sessionsDuring(siteId, first, end)),
                        from,
                        to)
                .with(Drivers.HONEST, site.solarOnTop());
    }

    /** The model has one power for all cars: here the median of the highest that each has shown. */
    private static Power usualPower(List<SessionRow> sessions) {
        long[] watts = sessions.stream()
                .mapToLong(row -> row.topPowerW)
                .filter(top -> top > 0)
                .sorted()
                .toArray();
        return LEAST_POWER.max(new Power(watts.length == 0 ? 0 : watts[watts.length / 2]));
    }
}
