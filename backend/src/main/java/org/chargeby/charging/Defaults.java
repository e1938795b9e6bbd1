package org.chargeby.charging;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.chargeby.charging.LiveSite.Parked;
import org.chargeby.db.CardRow;
import org.chargeby.db.DepartureRow;
import org.chargeby.db.LineRow;
import org.chargeby.db.MeterRow;
import org.chargeby.db.SessionRow;
import org.chargeby.fleet.Preferences;
import org.chargeby.fleet.Preferences.Wish;
import org.chargeby.input.Json;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * Buys for a session without being asked. A vehicle's timetable buys at once. A driver first has their time to choose,
 * and then their routine buys, or else their saved default.
 */
public final class Defaults {
    /** The kind of event for a routine or default that bought less than it was set to, with the {@code shortKwh}. */
    public static final String FELL_SHORT = "ROUTINE_FELL_SHORT";

    /** Less than this is not worth a line, or a word. */
    private static final Energy LEAST = new Energy(100);

    private static final Duration LATE = Duration.ofHours(1);
    private static final Duration CHANGE_OF_BAY = Duration.ofMinutes(15);

    private final LiveSite site;
    private final Session session;
    private final Sales sales;

    private Defaults(Planning planning, LiveSite site, Parked parked) {
        this.site = site;
        session = parked.session();
        sales = new Sales(planning, site, parked);
    }

    /** Called for every running session at every plan. */
    static void buy(Planning planning, LiveSite site, Parked parked) {
        SessionRow row = parked.session().row();
        if (row.cardId == null || !parked.session().isAccepted()) {
            return;
        }
        Defaults defaults = new Defaults(planning, site, parked);
        CardRow card = site.tx().get(CardRow.class, row.cardId);
        boolean sellable = parked.port().obstacle().isEmpty();
        Optional.ofNullable(card.vehicleId)
                .flatMap(vehicle -> site.tx().departures().next(row.siteId, vehicle, site.now()))
                .filter(departure -> departure.leavesAt.isBefore(site.now().plus(Timeline.HORIZON)))
                .ifPresent(departure -> defaults.serve(departure, sellable));
        if (sellable && !row.defaultTried && !site.now().isBefore(row.choosingUntil)) {
            row.defaultTried = true;
            if (parked.session().lines().isEmpty()) {
                defaults.buyUsual(card);
            }
        }
    }

    /** Whether a session was left without a bundle by its price cap, and waits for its driver. */
    static boolean isOverCap(Session session, Instant now) {
        return session.row().defaultTried
                && session.row().stoppedAt == null
                && session.lines().isEmpty()
                && now.isBefore(session.row().choosingUntil);
    }

    /** Whatever the vehicle has had or bought since it came in counts, and is moved forward if it is due too late. */
    private void serve(DepartureRow departure, boolean sellable) {
        if (!Objects.equals(departure.sessionId, session.id()) && !takeOver(departure)) {
            return;
        }
        if (departure.bought || !sellable) {
            return;
        }
        departure.bought = true;
        Energy wish = new Energy(departure.energyWh - departure.receivedWh);
        for (LineRow line : session.lines()) {
            if (line.deadline.isAfter(departure.leavesAt)) {
                sales.moveTowards(line, departure.leavesAt);
            }
            wish = wish.minus(new Energy(line.energyWh));
        }
        if (session.lines().isEmpty()) {
            wish = wish.minus(session.delivered().minus(session.headStart()));
        }
        if (wish.compareTo(LEAST) >= 0) {
            var unused = sales.buyUpTo(wish, departure.leavesAt, null);
        }
    }

    /**
     * Makes this the session that a departure waits for. Energy from before counts only if it cannot have been driven
     * away: too much bought costs nothing, for the car stops when it is full, but too little strands it.
     */
    private boolean takeOver(DepartureRow departure) {
        Optional<Instant> served = site.tx().departures().lastServedBy(session.id(), site.now());
        Optional<SessionRow> before =
                Optional.ofNullable(departure.sessionId).map(id -> site.tx().get(SessionRow.class, id));
        // A vehicle that is a little late is about to leave; and of two of its cards in use at once, the first counts.
        if (served.filter(time -> site.now().isBefore(time.plus(LATE))).isPresent()
                || before.filter(other -> other.stoppedAt == null).isPresent()) {
            return false;
        }
        long carried = before.filter(other ->
                        requireNonNull(other.stoppedAt).plus(CHANGE_OF_BAY).isAfter(session.row().startedAt))
                .map(other -> departure.receivedWh + site.tx().get(MeterRow.class, other.id).energyWh)
                .orElse(0L);
        departure.receivedWh = served.isPresent() ? -session.delivered().wh() : carried;
        departure.sessionId = session.id();
        departure.bought = false;
        return true;
    }

    private void buyUsual(CardRow card) {
        ZonedDateTime now = site.now().atZone(site.settings().zone());
        Optional<Preferences.Routine> routine =
                Optional.ofNullable(Preferences.stored(card.preferences).routine());
        Optional<Wish> planned = routine.flatMap(week -> week.next(now));
        if (planned.isPresent()) {
            buy(planned.get(), routine.orElseThrow().maxPricePerKwh());
        } else if (card.defaultEnergyWh != null && card.defaultReadyBy != null) {
            LocalTime readyBy = LocalTime.parse(card.defaultReadyBy);
            ZonedDateTime time = (readyBy.isAfter(now.toLocalTime()) ? now : now.plusDays(1)).with(readyBy);
            buy(new Wish(new Energy(card.defaultEnergyWh), time), null);
        }
    }

    private void buy(Wish wish, @Nullable BigDecimal cap) {
        SessionRow row = session.row();
        Energy missing =
                wish.energy().minus(sales.buyUpTo(wish.energy(), wish.time().toInstant(), cap));
        if (missing.compareTo(LEAST) >= 0) {
            site.tx()
                    .outbox()
                    .add(FELL_SHORT, row.siteId, row.id, Json.write(Map.of("shortKwh", missing.kwh())), site.now());
        }
        // Going on at the standard price would cost more than the offer that was just turned down.
        if (session.lines().isEmpty()
                && cap != null
                && session.terms()
                                .standardPrice()
                                .highest(site.now(), wish.time().toInstant())
                                .compareTo(cap)
                        > 0) {
            row.choosingUntil = site.now().plus(Timeline.HORIZON);
            row.choosingWh = null;
            sales.replan();
        }
    }
}
