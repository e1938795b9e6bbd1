package org.chargeby.charging;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.chargeby.charging.stay.Session;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SupplyQueries.SolarDay;
import org.chargeby.db.Tx;
import org.chargeby.db.UsageQueries.Mark;
import org.chargeby.market.Meter;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** What a site's cars took and what its sun gave, in each quarter hour of some time that is past. */
public final class Usage {
    /** Readings this far outside the time say where each meter stood at its ends. */
    private static final Duration MARGIN = Duration.ofHours(1);

    /** {@code surplus} is all the sun that there was, used or not. */
    public record Quarter(Instant from, Energy load, Energy surplus) {
        /** The cars of one quarter hour share its sun in proportion to what they take. */
        public double solarShare() {
            return load.isPositive() ? Math.min(1, (double) surplus.wh() / load.wh()) : 0;
        }
    }

    private final Map<Long, Meter> meters = new HashMap<>();
    private final List<Quarter> quarters = new ArrayList<>();

    public Usage(Tx tx, String siteId, Instant from, Instant to) {
        Instant start = Timeline.quarterOf(from);
        List<SessionRow> rows = tx.usage().sessionsDuring(siteId, start, to);
        Map<Long, List<Meter.Reading>> readings = tx.usage().marks(rows, start.minus(MARGIN), to.plus(MARGIN)).stream()
                .collect(Collectors.groupingBy(
                        Mark::sessionId,
                        Collectors.mapping(
                                mark -> new Meter.Reading(mark.takenAt(), new Energy(mark.energyWh())),
                                Collectors.toList())));
        for (Session session : Session.load(tx, rows)) {
            Instant end = requireNonNullElse(session.row().stoppedAt, session.meter().readAt);
            meters.put(
                    session.id(),
                    Meter.of(
                            session.row().startedAt,
                            readings.getOrDefault(session.id(), List.of()),
                            new Meter.Reading(end, session.delivered())));
        }
        Map<LocalDate, List<Integer>> sun = tx.supply().days(siteId, dayOf(start), dayOf(to)).stream()
                .collect(Collectors.toMap(SolarDay::day, SolarDay::surplusW));
        for (Instant time = start; !time.isAfter(to); time = time.plus(Timeline.QUARTER)) {
            Energy load = Energy.ZERO;
            for (long sessionId : meters.keySet()) {
                load = load.plus(taken(sessionId, time));
            }
            List<Integer> day = sun.get(dayOf(time));
            int index =
                    time.atOffset(ZoneOffset.UTC).toLocalTime().toSecondOfDay() / (int) Timeline.QUARTER.toSeconds();
            quarters.add(new Quarter(time, load, new Power(day == null ? 0 : day.get(index)).over(Timeline.QUARTER)));
        }
    }

    public List<Quarter> quarters() {
        return List.copyOf(quarters);
    }

    /** What one session took in the quarter hour that begins then. */
    public Energy taken(long sessionId, Instant quarter) {
        Meter meter = meters.get(sessionId);
        return meter == null
                ? Energy.ZERO
                : meter.at(quarter.plus(Timeline.QUARTER)).minus(meter.at(quarter));
    }

    private static LocalDate dayOf(Instant time) {
        return LocalDate.ofInstant(time, ZoneOffset.UTC);
    }
}
