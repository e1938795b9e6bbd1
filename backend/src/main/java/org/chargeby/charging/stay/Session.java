package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.control.Need;
import org.chargeby.control.Outlet.Want;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.LineRow;
import org.chargeby.db.MeterRow;
import org.chargeby.db.SampleQueries;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.DriverTerms;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Delivery;
import org.chargeby.market.Early;
import org.chargeby.market.Line;
import org.chargeby.market.Meter;
import org.chargeby.ocpp.ChargerEvents.CardStatus;
import org.chargeby.supply.Tariff;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** A session with its meter and its bundle, as one transaction has loaded them. {@link SessionEdits} changes it. */
public record Session(SessionRow row, MeterRow meter, List<LineRow> lines) {
    /** Less is a car's electronics rather than its charger. */
    public static final Power IDLE = new Power(200);

    /** A shortfall within a hundredth of a line, or within the meter's interpolation, is no miss. */
    public static final Energy LEAST_MISS = new Energy(20);

    private static final int PRICE_DECIMALS = 6;

    public static List<Session> load(Tx tx, List<SessionRow> rows) {
        Map<Long, MeterRow> meters = tx.sessions().meters(rows);
        Map<Long, List<LineRow>> lines = tx.sessions().lines(rows);
        return rows.stream()
                .map(row -> new Session(
                        row,
                        requireNonNull(meters.get(row.id)),
                        new ArrayList<>(lines.getOrDefault(row.id, List.of()))))
                .toList();
    }

    public static Session load(Tx tx, SessionRow row) {
        return load(tx, List.of(row)).get(0);
    }

    /** With its meter locked against samples that arrive at the same moment. */
    public static Session lock(Tx tx, SessionRow row) {
        return new Session(
                row,
                tx.sessions().lockMeter(row.id),
                new ArrayList<>(tx.sessions().lines(row)));
    }

    /** Takes the lock of a session's site, and only then loads the session. */
    public static SessionRow lockSite(Tx tx, long id) {
        var unused = tx.sessions().lockSiteOf(id);
        return Known.session(tx, id);
    }

    /** An earlier release, which may still be running on another server, stores no state. */
    public static StayState state(SessionRow row) {
        if (row.stoppedAt == null) {
            return StayState.RUNNING;
        }
        if (row.state != null) {
            return StayState.valueOf(row.state);
        }
        if (row.meterStopWh != null) {
            return StayState.LEFT;
        }
        return row.bill == null ? StayState.AWAITING_STOP : StayState.PRESUMED_LEFT;
    }

    public static CardStatus cardStatus(SessionRow row) {
        return CardStatus.valueOf(row.cardStatus);
    }

    public StayState state() {
        return state(row);
    }

    public SessionEdits edit() {
        return new SessionEdits(this);
    }

    public long id() {
        return row.id;
    }

    public Energy delivered() {
        return new Energy(meter.energyWh);
    }

    /** When its last reading was taken, which for one from a queue is long before it came. */
    public Instant heardAt() {
        return Collections.min(List.of(requireNonNullElse(meter.takenAt, meter.readAt), meter.readAt));
    }

    public boolean isUnheardSinceBoot(ChargerRow charger) {
        return charger.bootedAt != null && !charger.bootedAt.isBefore(heardAt().truncatedTo(ChronoUnit.SECONDS));
    }

    /** When its load was last read, with or without the register. */
    public Instant loadReadAt() {
        return meter.loadAt != null && meter.loadAt.isAfter(meter.readAt) ? meter.loadAt : meter.readAt;
    }

    /** Whether it has a reading that was taken after that time. */
    public boolean isHeardSince(Instant time) {
        return meter.takenAt != null && heardAt().isAfter(time);
    }

    /** The last reading at which its register had risen, or else its start. */
    public Instant flowedAt() {
        return requireNonNullElse(meter.flowedAt, row.startedAt);
    }

    public CarState car() {
        return CarState.of(row);
    }

    public Optional<Trouble> trouble() {
        return Optional.ofNullable(row.trouble).map(Trouble::valueOf);
    }

    public boolean isAccepted() {
        return cardStatus(row) == CardStatus.ACCEPTED;
    }

    /** The site's settings when the stay began, which its bill goes by. */
    public SiteSettings terms() {
        return SiteSettings.stored(row.terms);
    }

    public DriverTerms driverTerms() {
        return DriverTerms.stored(row.driverTerms);
    }

    /** What its driver pays without a bundle. */
    public Tariff standardPrice() {
        return terms().standardPrice().under(driverTerms().prices());
    }

    /** What an amount comes to at the standard price, taken at a steady power from a time on. */
    public BigDecimal costAtOnce(Energy amount, Power power, Instant from) {
        return BigDecimal.valueOf(standardPrice().atOnce(amount, power, from).perKwh(amount))
                .setScale(PRICE_DECIMALS, RoundingMode.HALF_UP)
                .multiply(amount.kwh());
    }

    public List<Line> bundle() {
        return lines.stream()
                .map(line -> new Line(
                        new Energy(line.energyWh),
                        line.deadline,
                        line.price,
                        new Energy(line.boughtAfterWh),
                        early(line.earlyWh, line.earlyBy)))
                .toList();
    }

    /** The bundle as it would be with one more line. */
    public List<Line> bundleWith(Energy energy, Instant deadline, @Nullable Early early) {
        return Stream.concat(
                        bundle().stream(), Stream.of(new Line(energy, deadline, BigDecimal.ZERO, delivered(), early)))
                .toList();
    }

    /** Text that changes whenever a line is added or moved, and with it the price of a further one. */
    public String bundleMark() {
        return lines.stream()
                .map(line -> line.energyWh + " by " + line.deadline)
                .collect(Collectors.joining(", "));
    }

    public static @Nullable Early early(@Nullable Long wh, @Nullable Instant by) {
        return wh == null || by == null ? null : new Early(new Energy(wh), by);
    }

    /** What a line that is bought now would already have received. */
    public Energy headStart() {
        return lines.isEmpty() ? whileChoosing().min(delivered()) : Energy.ZERO;
    }

    public Delivery delivery(List<Line> bundle, Energy total) {
        Long carryOnFrom = row.carryOnFromWh;
        return Delivery.of(bundle, total, whileChoosing(), carryOnFrom == null ? null : new Energy(carryOnFrom));
    }

    /** What a line lacks when the meter stands at {@code total}, or zero if that is too little to call a miss. */
    public Energy shortOf(LineRow line, Energy total) {
        long missing = line.energyWh
                - delivery(bundle(), total).lines().get(line.number - 1).wh();
        return new Energy(missing <= Math.max(LEAST_MISS.wh(), line.energyWh / 100) ? 0 : missing);
    }

    /** The lines that have no verdict yet, and that the meter shows to be short. */
    public List<LineRow> openLines() {
        return lines.stream()
                .filter(line ->
                        line.outcome == null && shortOf(line, delivered()).isPositive())
                .toList();
    }

    /** All that those lines lack. */
    public Energy stillOpen() {
        return openLines().stream().map(line -> shortOf(line, delivered())).reduce(Energy.ZERO, Energy::plus);
    }

    /** What the meter says is still owed by each deadline, less what has probably been delivered since its reading. */
    public List<Need> needs(List<Line> bundle, Energy unmetered) {
        List<Energy> received = delivery(bundle, delivered()).lines();
        NavigableMap<Instant, Energy> open = new TreeMap<>();
        for (int n = 0; n < bundle.size(); n++) {
            Energy rest = bundle.get(n).energy().minus(received.get(n));
            if (rest.isPositive()) {
                open.merge(bundle.get(n).deadline(), rest, Energy::plus);
            }
        }
        bringForward(open, bundle, received);
        List<Need> needs = new ArrayList<>();
        Energy owed = Energy.ZERO.minus(unmetered);
        for (Map.Entry<Instant, Energy> due : open.entrySet()) {
            owed = owed.plus(due.getValue());
            needs.add(new Need(due.getKey(), owed));
        }
        return needs;
    }

    /**
     * Moves what the early energy still lacks to its time, from the deadlines after it. Any line's energy counts for
     * it.
     */
    private static void bringForward(NavigableMap<Instant, Energy> open, List<Line> bundle, List<Energy> received) {
        Early early = bundle.stream()
                .map(Line::early)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (early == null) {
            return;
        }
        Energy lacking = Stream.concat(received.stream(), open.headMap(early.by(), true).values().stream())
                .reduce(early.energy(), Energy::minus);
        for (Instant later : List.copyOf(open.tailMap(early.by(), false).keySet())) {
            Energy moved = lacking.min(open.getOrDefault(later, Energy.ZERO));
            if (moved.isPositive()) {
                open.merge(early.by(), moved, Energy::plus);
                open.merge(later, moved, Energy::minus);
                lacking = lacking.minus(moved);
            }
        }
    }

    public boolean isOwed() {
        return !needs(bundle(), Energy.ZERO).isEmpty();
    }

    /** What it is entitled to, whatever its car does. */
    public Want entitlement(Instant now) {
        if (!isAccepted()) {
            return Want.NOTHING;
        }
        if (isOwed()) {
            return Want.BUNDLE;
        }
        if (lines.isEmpty() && row.onHold) {
            return Want.NOTHING;
        }
        if (lines.isEmpty() && now.isBefore(row.choosingUntil)) {
            return Want.CHOOSING;
        }
        return row.unclaimed || (!lines.isEmpty() && row.carryOnFromWh == null) ? Want.NOTHING : Want.STANDARD;
    }

    /** A car that is idle but not full keeps its guarantee up to its last deadline, for it may yet start. */
    public Want want(CarState car, Instant now) {
        Want entitled = entitlement(now);
        boolean guaranteed = entitled == Want.BUNDLE && lines.stream().anyMatch(line -> line.deadline.isAfter(now));
        return entitled != Want.NOTHING && (car.full() || (car.takesNothing() && !guaranteed)) ? Want.ASLEEP : entitled;
    }

    /** When the energy was taken, up to the given last reading. */
    public Meter history(Tx tx, Meter.Reading last) {
        List<Meter.Reading> samples = new ArrayList<>();
        for (SampleQueries.Sample sample : tx.samples().of(row.id)) {
            if (sample.energyWh() != null) {
                samples.add(new Meter.Reading(sample.takenAt(), new Energy(sample.energyWh())));
            }
        }
        return Meter.of(row.startedAt, samples, last);
    }

    /** How the operator's messages name it. */
    public String describe() {
        return "Session %d at %s, connector %d".formatted(row.id, row.chargerId, row.connector);
    }

    private Energy whileChoosing() {
        return new Energy(requireNonNullElse(row.choosingWh, meter.energyWh));
    }
}
