package org.chargeby.charging.sales;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.chargeby.charging.Defaults;
import org.chargeby.charging.planning.LiveSite;
import org.chargeby.charging.planning.Parked;
import org.chargeby.charging.planning.Planning;
import org.chargeby.charging.stay.Session;
import org.chargeby.charging.stay.SessionEdits.Wish;
import org.chargeby.control.Need;
import org.chargeby.db.CardRow;
import org.chargeby.db.DepartureRow;
import org.chargeby.db.MeterRow;
import org.chargeby.db.SessionRow;
import org.chargeby.fleet.Preferences;
import org.chargeby.input.Json;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;

/**
 * Buys for a session without being asked. A vehicle's timetable buys at once. A driver first has their time to choose,
 * and then their routine buys, or else their saved default. What could not be had is bought when there is room again.
 */
public final class AutomaticPurchases {
    /** Less than this is not worth a line, or a word. */
    private static final Energy LEAST = new Energy(100);

    /** A bundle has few lines, so a top-up that is still short must be at least this share of what is missing. */
    private static final double LEAST_TOP_UP = 0.25;

    private static final Duration LATE = Duration.ofHours(1);
    private static final Duration CHANGE_OF_BAY = Duration.ofMinutes(15);

    private final LiveSite site;
    private final Session session;
    private final Sales sales;
    private final boolean sellable;
    private final boolean toppingUp;

    private AutomaticPurchases(Planning planning, LiveSite site, Parked parked, boolean toppingUp) {
        this.site = site;
        this.toppingUp = toppingUp;
        session = parked.session();
        sales = new Sales(planning, site, parked);
        sellable = site.obstacle(parked).isEmpty();
    }

    /** Called for every running session at every plan. {@code topUp} says whether to look for new room. */
    public static void buy(Planning planning, LiveSite site, Parked parked, boolean topUp) {
        Long cardId = parked.session().row().cardId;
        if (cardId != null && parked.session().isAccepted()) {
            new AutomaticPurchases(
                            planning, site, parked, topUp && !parked.car().full())
                    .buyFor(site.tx().get(CardRow.class, cardId));
        }
    }

    private void buyFor(CardRow card) {
        SessionRow row = session.row();
        Optional.ofNullable(card.vehicleId)
                .flatMap(vehicle -> site.tx().departures().next(row.siteId, vehicle, site.now()))
                .filter(departure -> departure.leavesAt.isBefore(site.now().plus(Timeline.HORIZON)))
                .ifPresent(this::serve);
        if (!sellable) {
            return;
        }
        if (!row.defaultTried && !site.now().isBefore(row.choosingUntil)) {
            session.edit().markDefaultTried();
            if (session.lines().isEmpty()) {
                usual(card).ifPresent(this::buyFirst);
            }
        } else if (row.wishWh != null && toppingUp) {
            topUp(new Wish(new Energy(row.wishWh), requireNonNull(row.wishBy), row.wishPriceCap));
        }
    }

    /** Whatever the vehicle has had or bought since it came in counts, and is moved forward if it is due too late. */
    private void serve(DepartureRow departure) {
        if ((!Objects.equals(departure.sessionId, session.id()) && !takeOver(departure)) || !sellable) {
            return;
        }
        Wish wish = new Wish(new Energy(departure.energyWh - departure.receivedWh), departure.leavesAt, null);
        if (!departure.bought) {
            departure.bought = true;
            session.lines().stream()
                    .filter(line -> line.deadline.isAfter(departure.leavesAt))
                    .toList()
                    .forEach(line -> sales.moveTowards(line, departure.leavesAt));
            buyRest(wish, LEAST);
        } else if (toppingUp) {
            buyRest(wish, leastTopUp(wish));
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
        long carried = before.filter(other -> Objects.equals(session.row().continues, other.id)
                        || requireNonNull(other.stoppedAt).plus(CHANGE_OF_BAY).isAfter(session.row().startedAt))
                .map(other -> departure.receivedWh + site.tx().get(MeterRow.class, other.id).energyWh)
                .orElse(0L);
        departure.receivedWh = served.isPresent() ? -session.delivered().wh() : carried;
        departure.sessionId = session.id();
        departure.bought = false;
        return true;
    }

    private Optional<Wish> usual(CardRow card) {
        ZonedDateTime now = site.now().atZone(site.settings().zone());
        Optional<Wish> planned = Optional.ofNullable(
                        Preferences.stored(card.preferences).routine())
                .flatMap(week -> week.next(now)
                        .map(next -> new Wish(next.energy(), next.time().toInstant(), week.maxPricePerKwh())));
        if (planned.isPresent() || card.defaultEnergyWh == null || card.defaultReadyBy == null) {
            return planned;
        }
        LocalTime readyBy = LocalTime.parse(card.defaultReadyBy);
        ZonedDateTime time = (readyBy.isAfter(now.toLocalTime()) ? now : now.plusDays(1)).with(readyBy);
        return Optional.of(new Wish(new Energy(card.defaultEnergyWh), time.toInstant(), null));
    }

    private void buyFirst(Wish wish) {
        SessionRow row = session.row();
        BigDecimal cap = wish.priceCap();
        Energy missing = wish.energy().minus(sales.buyUpTo(wish.energy(), LEAST.min(wish.energy()), wish.by(), cap));
        if (missing.compareTo(LEAST) >= 0) {
            site.tx()
                    .outbox()
                    .add(
                            Defaults.FELL_SHORT,
                            row.siteId,
                            row.id,
                            Json.write(Map.of("shortKwh", missing.kwh())),
                            site.now());
            session.edit().keepWish(wish);
        }
        // Going on at the standard price would cost more than the offer that was just turned down.
        if (session.lines().isEmpty()
                && cap != null
                && session.standardPrice().highest(site.now(), wish.by()).compareTo(cap) > 0) {
            session.edit().chooseUntil(site.now().plus(Timeline.HORIZON));
            sales.replan();
        }
    }

    private void topUp(Wish wish) {
        buyRest(wish, leastTopUp(wish));
        if (missing(wish).compareTo(LEAST) < 0 || !wish.by().isAfter(site.now())) {
            session.edit().keepWish(null);
        }
    }

    private void buyRest(Wish wish, Energy least) {
        Energy missing = missing(wish);
        if (missing.compareTo(LEAST) >= 0 && wish.by().isAfter(site.now())) {
            var unused = sales.buyUpTo(missing, least, wish.by(), wish.priceCap());
        }
    }

    private Energy leastTopUp(Wish wish) {
        return LEAST.max(new Energy((long) (missing(wish).wh() * LEAST_TOP_UP)));
    }

    /** What is neither delivered nor bought. A first line counts what came while the driver chose. */
    private Energy missing(Wish wish) {
        List<Need> needs = session.needs(session.bundle(), Energy.ZERO);
        Energy toCome =
                needs.isEmpty() ? Energy.ZERO : needs.get(needs.size() - 1).energy();
        return wish.energy()
                .minus(session.delivered())
                .plus(session.headStart())
                .minus(toCome);
    }
}
