package org.chargeby.billing;

import static java.math.BigDecimal.ZERO;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Clock;
import java.util.Currency;
import java.util.List;
import org.chargeby.charging.Usage;
import org.chargeby.db.BacklogQueries;
import org.chargeby.db.Database;
import org.chargeby.db.HistoryQueries.Payer;
import org.chargeby.db.LedgerRow;
import org.chargeby.db.MeterRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.DriverTerms;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.Payers;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Refusal;
import org.chargeby.ocpp.ChargerEvents.CardStatus;
import org.chargeby.setup.OfficeAlert;
import org.chargeby.units.Energy;

/** Books bills and corrections. An entry is dated when it is booked, so a month that is over never changes. */
public final class Ledger {

    private final Database database;
    private final Clock clock;

    public Ledger(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    /** The ended sessions that wait to be booked. */
    public Backlog backlog() {
        return new Backlog(database, clock, BacklogQueries.Reader.BOOKING, new Booking(this));
    }

    /**
     * Books whatever of an ended session's bill is not booked yet. It is safe to call again, and passes over a session
     * that is running again, for that will end once more.
     */
    public void book(Tx tx, long sessionId) {
        tx.fleet().lockName("ledger " + sessionId);
        SessionRow session = tx.get(SessionRow.class, sessionId);
        if (session.cost == null) {
            return;
        }
        List<LedgerRow> entries = tx.ledger().ofSession(sessionId);
        List<LedgerRow> corrections =
                entries.stream().filter(Ledger::isCorrection).toList();
        List<LedgerRow> booked =
                entries.stream().filter(row -> !isCorrection(row)).toList();
        BigDecimal amount = session.cost.subtract(sum(booked));
        long energyWh = tx.get(MeterRow.class, sessionId).energyWh - sumWh(booked);
        if (!booked.isEmpty() && amount.signum() == 0 && energyWh == 0) {
            return;
        }
        LedgerRow entry = booked.isEmpty() ? first(tx, session) : following(booked.get(0), Entry.Kind.LATE_READING);
        addSupply(tx, session, entry);
        entry.scarcityTakings = requireNonNullElse(session.scarcityTakings, ZERO);
        entry.handsBack = DriverTerms.stored(session.driverTerms).handBackScarcity();
        for (LedgerRow earlier : booked) {
            entry.scarcityTakings = entry.scarcityTakings.subtract(earlier.scarcityTakings);
            entry.solarWh -= earlier.solarWh;
            entry.supplyCost = entry.supplyCost.subtract(earlier.supplyCost);
        }
        add(tx, entry, energyWh, amount);
        if (!corrections.isEmpty()) {
            reconcile(tx, entry, corrections);
        }
    }

    /** Adds to a session's bill, or with a negative amount takes from it. */
    public Entry correct(long sessionId, BigDecimal amount, Energy energy, String reason) {
        return database.get(tx -> {
            if (Known.session(tx, sessionId).cost == null) {
                throw Refusal.conflict("A bill can be corrected once its session has ended");
            }
            book(tx, sessionId);
            List<LedgerRow> booked = tx.ledger().ofSession(sessionId);
            LedgerRow entry = following(booked.get(0), Entry.Kind.CORRECTION);
            if (amount.stripTrailingZeros().scale() > digits(entry)) {
                throw Refusal.invalid(
                        "amount", "must have at most %d decimals in %s".formatted(digits(entry), entry.currency));
            }
            if (amount.signum() == 0 && energy.wh() == 0) {
                throw Refusal.invalid("amount", "must not be 0 unless the energy is corrected");
            }
            if (amount.signum() < 0 && sum(booked).add(amount).signum() < 0) {
                throw Refusal.invalid(
                        "amount", "must not take off more than the " + sum(booked) + " that stands billed");
            }
            if (energy.wh() < 0 && sumWh(booked) + energy.wh() < 0) {
                throw Refusal.invalid(
                        "energyKwh",
                        "must not take off more than the " + new Energy(sumWh(booked)).kwh()
                                + " kWh that stand billed");
            }
            entry.reason = reason;
            add(tx, entry, energy.wh(), amount);
            return Entry.of(entry);
        });
    }

    public List<Entry> ofSession(long sessionId) {
        return database.get(tx -> tx.ledger().ofSession(Known.session(tx, sessionId).id)).stream()
                .map(Entry::of)
                .toList();
    }

    /** Takes back as much of the corrections by hand as a late reading now covers, and has the operator check it. */
    private void reconcile(Tx tx, LedgerRow late, List<LedgerRow> corrections) {
        Overlap overlap = Overlap.of(late.amount, late.energyWh, sum(corrections), sumWh(corrections));
        String outcome = "The correction stands beside it";
        if (!overlap.isNone()) {
            LedgerRow reversal = following(late, Entry.Kind.CORRECTION);
            reversal.reason = "Replaced by the charger's late reading";
            add(tx, reversal, -overlap.energyWh(), overlap.amount().negate());
            outcome = "So that nothing counts twice, %s of the correction were taken back"
                    .formatted(figures(late.currency, overlap.energyWh(), overlap.amount()));
        }
        OfficeAlert.READING_AFTER_CORRECTION.raise(
                tx,
                late.siteId,
                late.id,
                "Session %d was corrected by hand, and then its charger's late reading changed it by %s. %s. Check the bill."
                        .formatted(late.sessionId, figures(late.currency, late.energyWh, late.amount), outcome),
                late.bookedAt);
    }

    private static String figures(String currency, long energyWh, BigDecimal amount) {
        return new Energy(energyWh).kwh() + " kWh and " + amount.toPlainString() + " " + currency;
    }

    /** Tax is rounded entry by entry, so that a month comes to the same however it is grouped. */
    private void add(Tx tx, LedgerRow entry, long energyWh, BigDecimal amount) {
        entry.bookedAt = clock.instant();
        entry.energyWh = energyWh;
        entry.amount = amount.setScale(digits(entry), RoundingMode.HALF_UP);
        entry.tax = Entry.taxIn(amount, entry.taxPercent, digits(entry));
        tx.add(entry);
    }

    /** A card that was refused may have been in anyone's hand, so its holder is not billed. */
    private static LedgerRow first(Tx tx, SessionRow session) {
        Payer payer = session.cardStatus.equals(CardStatus.ACCEPTED.name()) ? Payers.of(tx, session) : Payer.NOBODY;
        LedgerRow entry = new LedgerRow();
        entry.siteId = session.siteId;
        entry.sessionId = session.id;
        entry.kind = Entry.Kind.SESSION.name();
        entry.cardId = payer.cardId();
        entry.driverId = payer.driverId();
        entry.holder = payer.holder();
        entry.vehicleId = payer.vehicleId();
        entry.costCentre = payer.costCentre();
        entry.taxPercent = SiteHistory.load(tx, session.siteId).taxPercent(session.id, session.startedAt);
        entry.currency = SiteSettings.stored(session.terms).currency().getCurrencyCode();
        entry.supplyCost = ZERO;
        entry.scarcityTakings = ZERO;
        return entry;
    }

    /** A later entry goes to whoever had the first, at the same rate of tax. */
    private static LedgerRow following(LedgerRow first, Entry.Kind kind) {
        LedgerRow entry = new LedgerRow();
        entry.siteId = first.siteId;
        entry.sessionId = first.sessionId;
        entry.kind = kind.name();
        entry.cardId = first.cardId;
        entry.driverId = first.driverId;
        entry.holder = first.holder;
        entry.vehicleId = first.vehicleId;
        entry.costCentre = first.costCentre;
        entry.taxPercent = first.taxPercent;
        entry.currency = first.currency;
        entry.supplyCost = ZERO;
        entry.scarcityTakings = ZERO;
        return entry;
    }

    /** Solar energy costs the export price, since it could have been sold. */
    private static void addSupply(Tx tx, SessionRow session, LedgerRow entry) {
        SiteSettings terms = SiteSettings.stored(session.terms);
        Usage usage = new Usage(tx, session.siteId, session.startedAt, requireNonNull(session.stoppedAt));
        for (Usage.Quarter quarter : usage.quarters()) {
            Energy taken = usage.taken(session.id, quarter.from());
            if (!taken.isPositive()) {
                continue;
            }
            Energy solar = new Energy(Math.round(taken.wh() * quarter.solarShare()));
            entry.solarWh += solar.wh();
            entry.supplyCost = entry.supplyCost
                    .add(solar.kwh().multiply(terms.exportPrice()))
                    .add(taken.minus(solar).kwh().multiply(terms.tariff().at(quarter.from())));
        }
    }

    private static BigDecimal sum(List<LedgerRow> entries) {
        return entries.stream().map(row -> row.amount).reduce(ZERO, BigDecimal::add);
    }

    private static long sumWh(List<LedgerRow> entries) {
        return entries.stream().mapToLong(row -> row.energyWh).sum();
    }

    private static boolean isCorrection(LedgerRow entry) {
        return entry.kind.equals(Entry.Kind.CORRECTION.name());
    }

    private static int digits(LedgerRow entry) {
        return Currency.getInstance(entry.currency).getDefaultFractionDigits();
    }
}
