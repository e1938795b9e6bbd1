package org.chargeby.charging.sales;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.chargeby.charging.Changes;
import org.chargeby.charging.Menu;
import org.chargeby.charging.planning.LiveSite;
import org.chargeby.charging.planning.Parked;
import org.chargeby.charging.planning.Planning;
import org.chargeby.charging.stay.Session;
import org.chargeby.control.Schedule;
import org.chargeby.db.CardRow;
import org.chargeby.db.LineRow;
import org.chargeby.db.SessionRow;
import org.chargeby.input.Refusal;
import org.chargeby.input.RefusalCode;
import org.chargeby.market.Bill;
import org.chargeby.market.Early;
import org.chargeby.market.Line;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * Moves a line's deadline and lowers its amount. No change lowers its price per kWh, since its capacity has been held
 * and may have been used; and none leaves it below what the new request would have cost on the line's own menu.
 */
public record LineChanges(Planning planning, LiveSite site, Parked customer, LineRow line) {
    private static final long TENTH_WH = 100;

    /** The deadlines that it could be moved forward to, with the price of the whole line at each. */
    public List<Menu.Option> earlierDeadlines() {
        Timeline timeline = Timeline.from(site.now());
        int last = timeline.boundAtOrBefore(line.deadline.minusSeconds(1));
        ChangePrices prices = prices();
        return IntStream.rangeClosed(earliest(admission(MenuQuote.BINDING), bought(), timeline, 1, last), last)
                .mapToObj(timeline::bound)
                .map(time -> MenuQuote.option(
                        time,
                        prices.price(bought(), time),
                        bought(),
                        site.settings().currency()))
                .toList();
    }

    /** Prices an amount by a time, or the nearest to it that can be had. Null leaves either as it is. */
    public Changes offer(@Nullable Energy wanted, @Nullable Instant time) {
        Energy amount = checked(wanted);
        Timeline timeline = Timeline.from(site.now());
        int k = timeline.boundAtOrBefore(requireNonNullElse(time, line.deadline));
        Instant deadline = time == null ? line.deadline : timeline.bound(k);
        AdmissionCheck admission = admission(MenuQuote.BINDING);
        if (!deadline.isBefore(line.deadline)
                || admit(admission, amount, deadline).isPresent()) {
            return new Changes(least().kwh(), List.of(option(amount, deadline)));
        }
        List<Changes.Option> options = new ArrayList<>();
        if (!isForTimetable()) {
            most(admission, amount, deadline).ifPresent(most -> options.add(option(most, deadline)));
        }
        int last = timeline.boundAtOrBefore(line.deadline.minusSeconds(1));
        int first = earliest(admission, amount, timeline, k + 1, last);
        if (first <= last) {
            options.add(option(amount, timeline.bound(first)));
        } else if (!amount.equals(bought())) {
            options.add(option(amount, line.deadline));
        }
        return new Changes(least().kwh(), options);
    }

    /** Null leaves either as it is. */
    public void change(@Nullable Energy wanted, @Nullable Instant time) {
        Energy amount = checked(wanted);
        Instant deadline = requireNonNullElse(time, line.deadline);
        Timeline timeline = Timeline.from(site.now());
        if (!deadline.equals(line.deadline)
                && !timeline.bound(Math.max(1, timeline.boundAtOrBefore(deadline)))
                        .equals(deadline)) {
            throw Refusal.invalid(
                    "deadline", "must be a quarter hour of the next day, or a full hour of the next week");
        }
        Optional<Schedule> schedule = admit(admission(Duration.ZERO), amount, deadline);
        // Asking for no more, and no sooner, is allowed even while the line is at risk.
        if (schedule.isEmpty() && deadline.isBefore(line.deadline)) {
            throw RefusalCode.NOT_BY_THEN.conflict("The line cannot be guaranteed by that time");
        }
        session().edit().changeLine(site.tx(), line, amount, deadline, prices().price(amount, deadline), site.now());
        if (schedule.isPresent() && session().isOwed()) {
            site.expectToWake(session().id());
            planning.carryOut(site, schedule.get(), true);
        } else {
            planning.plan(site);
        }
    }

    private Energy checked(@Nullable Energy wanted) {
        if (line.outcome != null || !line.deadline.isAfter(site.now())) {
            throw RefusalCode.DEADLINE_PASSED.conflict("The line's deadline has passed");
        }
        if (wanted == null || wanted.equals(bought())) {
            return bought();
        }
        if (wanted.compareTo(bought()) > 0) {
            throw Refusal.invalid(
                    "energyKwh", "must be at most the line's %s; buy another line for more".formatted(bought().kwh()));
        }
        if (isForTimetable()) {
            throw RefusalCode.TIMETABLE_DECIDES.conflict(
                    "The vehicle's timetable would buy the rest again; lower its departure instead");
        }
        if (wanted.compareTo(least()) < 0) {
            throw RefusalCode.ALREADY_DELIVERED
                    .conflict("The line cannot be lowered below the %s kWh that it has had".formatted(least().kwh()))
                    .with("leastKwh", least().kwh());
        }
        return wanted;
    }

    /** Energy beyond a bundle is free, so what has flowed since the last reading counts too. */
    private Energy least() {
        Energy total = session().delivered().plus(site.unmetered(customer));
        long had = session()
                .delivery(session().bundle(), total)
                .lines()
                .get(line.number - 1)
                .wh();
        return new Energy(Math.max(1, (had + TENTH_WH - 1) / TENTH_WH) * TENTH_WH).min(bought());
    }

    private boolean isForTimetable() {
        SessionRow row = session().row();
        return Optional.ofNullable(row.cardId)
                .map(id -> site.tx().get(CardRow.class, id).vehicleId)
                .flatMap(vehicle -> site.tx().departures().next(row.siteId, vehicle, site.now()))
                .filter(departure -> Objects.equals(departure.sessionId, row.id))
                .isPresent();
    }

    /** In tenths of a kWh, if it is more than the line has had. */
    private Optional<Energy> most(AdmissionCheck admission, Energy tooMuch, Instant deadline) {
        int fewest = (int) (least().wh() / TENTH_WH) + 1;
        int failing = AdmissionCheck.earliest(
                fewest,
                (int) ((tooMuch.wh() - 1) / TENTH_WH),
                tenths -> admit(admission, new Energy(tenths * TENTH_WH), deadline)
                        .isEmpty());
        return failing > fewest ? Optional.of(new Energy((failing - 1) * TENTH_WH)) : Optional.empty();
    }

    private int earliest(AdmissionCheck admission, Energy amount, Timeline timeline, int first, int last) {
        return AdmissionCheck.earliest(
                first, last, k -> admit(admission, amount, timeline.bound(k)).isPresent());
    }

    private Optional<Schedule> admit(AdmissionCheck admission, Energy amount, Instant deadline) {
        List<Line> bundle = new ArrayList<>(session().bundle());
        Line before = bundle.get(line.number - 1);
        Early early = before.early();
        bundle.set(
                line.number - 1,
                new Line(
                        amount,
                        deadline,
                        before.pricePerKwh(),
                        before.boughtAfter(),
                        early == null ? null : new Early(early.energy().min(amount), early.by())));
        return admission.admit(bundle, deadline);
    }

    private Changes.Option option(Energy amount, Instant deadline) {
        BigDecimal price = prices().price(amount, deadline);
        return new Changes.Option(
                amount.kwh(),
                deadline,
                price,
                Bill.round(price.multiply(amount.kwh()), site.settings().currency()));
    }

    private AdmissionCheck admission(Duration spare) {
        return AdmissionCheck.of(site, customer, spare);
    }

    private ChangePrices prices() {
        return ChangePrices.of(site.tx(), session(), line);
    }

    private Energy bought() {
        return new Energy(line.energyWh);
    }

    private Session session() {
        return customer.session();
    }
}
