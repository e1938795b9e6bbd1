package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.chargeby.charging.Alert;
import org.chargeby.charging.Event;
import org.chargeby.charging.Menu;
import org.chargeby.db.CardRow;
import org.chargeby.db.LineRow;
import org.chargeby.db.MenuRow;
import org.chargeby.db.MeterRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.DriverTerms;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.market.Early;
import org.chargeby.market.PriceTable;
import org.chargeby.supply.MarketPrices;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** What others may change of a session, short of its life, which is {@link Stay}'s. */
public record SessionEdits(Session session) {
    /** What a routine wanted in all, at no more than {@code priceCap} a kWh. */
    public record Wish(Energy energy, Instant by, @Nullable BigDecimal priceCap) {}

    /** Stores an offer with the table behind it, and returns its id. */
    public UUID keepMenu(
            Tx tx,
            Energy amount,
            List<Menu.Option> options,
            PriceTable table,
            @Nullable Early early,
            Instant now,
            Instant expiresAt) {
        MenuRow menu = new MenuRow();
        menu.id = UUID.randomUUID();
        menu.sessionId = session.id();
        menu.energyWh = amount.wh();
        menu.createdAt = now;
        menu.expiresAt = expiresAt;
        menu.options = Json.write(options);
        StoredTable.write(table, menu);
        menu.bundleAt = session.bundleMark();
        if (early != null) {
            menu.earlyWh = early.energy().wh();
            menu.earlyBy = early.by();
        }
        tx.add(menu);
        return menu.id;
    }

    public void replaceTable(MenuRow menu, PriceTable table) {
        StoredTable.write(table, menu);
    }

    public void addLine(
            Tx tx,
            MenuRow menu,
            Menu.Option option,
            BigDecimal fastestPrice,
            Power standardPower,
            @Nullable BigDecimal scarcityPrice,
            Instant now) {
        LineRow line = new LineRow();
        line.sessionId = session.id();
        line.number = session.lines().size() + 1;
        line.menuId = menu.id;
        line.energyWh = menu.energyWh;
        line.boughtAt = now;
        line.boughtAfterWh = session.delivered().wh();
        line.boughtDeadline = option.deadline();
        line.boughtPrice = option.pricePerKwh();
        line.fastestPrice = fastestPrice;
        line.standardWatts = standardPower.watts();
        line.scarcityPrice = scarcityPrice;
        line.deadline = line.boughtDeadline;
        line.price = line.boughtPrice;
        line.earlyWh = menu.earlyWh;
        line.earlyBy = menu.earlyBy;
        GivenBack.of(tx, session, now).takeUp(new Energy(menu.energyWh));
        tx.add(line);
        session.lines().add(line);
        Events.record(tx, Event.BUNDLE_BOUGHT, row(), Map.of("line", line.number), now);
    }

    public void changeLine(Tx tx, LineRow line, Energy amount, Instant deadline, BigDecimal price, Instant now) {
        long less = line.energyWh - amount.wh();
        if (less > 0) {
            // What a line is short of its menu counts as had before an interruption, which would lower its price.
            tx.get(MenuRow.class, line.menuId).energyWh -= less;
            line.energyWh = amount.wh();
            line.earlyWh = line.earlyWh == null ? null : Math.min(line.earlyWh, amount.wh());
            GivenBack.add(tx, line, less, now);
            // Else a routine would buy it again.
            keepWish(null);
        }
        line.price = price;
        line.deadline = deadline;
        Events.record(tx, Event.BUNDLE_CHANGED, row(), Map.of("line", line.number), now);
    }

    /** Charges at the standard price: after the bundle if there is one, and else from now. */
    public void carryOn(Instant now) {
        if (session.lines().isEmpty()) {
            row().choosingUntil = Collections.min(List.of(row().choosingUntil, now));
            row().defaultTried = true;
            row().onHold = false;
        } else if (row().carryOnFromWh == null) {
            row().carryOnFromWh = session.delivered().wh();
        }
    }

    public void chooseUntil(Instant time) {
        row().choosingUntil = time;
        row().choosingWh = null;
    }

    /** Fixes what was delivered while the driver chose, once that time is over. */
    public void endChoosing(Energy unmetered, Instant now) {
        if (row().choosingWh == null && !now.isBefore(row().choosingUntil)) {
            row().choosingWh = session.delivered().plus(unmetered).wh();
        }
    }

    public void markDefaultTried() {
        row().defaultTried = true;
    }

    /** Null when nothing more is to be bought for it. */
    public void keepWish(@Nullable Wish wish) {
        row().wishWh = wish == null ? null : wish.energy.wh();
        row().wishBy = wish == null ? null : wish.by;
        row().wishPriceCap = wish == null ? null : wish.priceCap;
    }

    /** Gives a session that was started for whoever scans to the one who has. */
    public void claim(Tx tx, CardRow card, Instant now) {
        row().driverTerms =
                DriverTerms.of(tx, card, row().siteId, row().startedAt).toStored();
        row().unclaimed = false;
        row().cardId = card.id;
        row().idTag = card.idTag;
        row().taperExpectedSeconds = requireNonNullElse(card.carTaperSeconds, 0);
        chooseUntil(now.plus(session.terms().choosing()));
    }

    public void setStopOrdered(boolean ordered) {
        row().stopOrdered = ordered;
    }

    public void setCar(CarState car) {
        car.storeIn(row());
        if (!car.takesNothing()) {
            row().wakes = 0;
        }
    }

    public void countWake(Instant now) {
        row().wakes++;
        row().wokenAt = now;
    }

    public void countRestart(Instant next) {
        row().restarts++;
        row().restartAt = next;
    }

    public void putOffRestart(Instant next) {
        row().restartAt = next;
    }

    public void setFirstCharge(@Nullable Instant until, @Nullable String stage) {
        row().firstChargeUntil = until;
        row().firstChargeStage = stage;
    }

    /** Keeps the present reading from being counted twice. Most change no count, and are not worth a write. */
    public void markReadingCounted() {
        row().watchedAt = session.loadReadAt();
    }

    /** Its charger has been out of sight since the last reading. */
    public void markUnwatched() {
        if (row().unwatchedFrom == null) {
            row().unwatchedFrom = session.heardAt();
            row().unwatchedFromWh = session.delivered().wh();
        }
    }

    public void markWatched() {
        row().unwatchedFrom = null;
        row().unwatchedFromWh = null;
    }

    /** Returns since when the confirmed profile has been too little, which is now if it is not. */
    public Instant noteUnconfirmed(boolean tooLittle, Instant now) {
        row().unconfirmedSince = tooLittle ? requireNonNullElse(row().unconfirmedSince, now) : null;
        return requireNonNullElse(row().unconfirmedSince, now);
    }

    /** Tells of a new trouble. Null says that the bundle is no longer at risk. */
    public void setTrouble(Tx tx, @Nullable Trouble trouble, Energy shortfall, Instant now) {
        if (trouble != null && !session.trouble().equals(Optional.of(trouble))) {
            Events.record(tx, Event.BUNDLE_AT_RISK, row(), Map.of("shortKwh", shortfall.kwh(), "cause", trouble), now);
        }
        row().trouble = trouble == null ? null : trouble.name();
        row().atRisk = trouble != null;
    }

    /** Tells a driver who has no deadline to be at risk that their charger has a fault. */
    public void setFaulted(Tx tx, Instant now) {
        if (!session.trouble().equals(Optional.of(Trouble.CHARGER_FAULT))) {
            Events.record(tx, Event.SESSION_FAULTED, row(), Map.of(), now);
        }
        row().trouble = Trouble.CHARGER_FAULT.name();
        row().atRisk = false;
    }

    /** Tells, once for all lines so far, that the meter shows them delivered or the car full. */
    public void announceIfReady(Tx tx, Instant now) {
        if (session.lines().size() > row().linesDelivered && (!session.isOwed() || row().carFull)) {
            row().linesDelivered = session.lines().size();
            Events.record(tx, Event.BUNDLE_DELIVERED, row(), Map.of(), now);
        }
    }

    public void setShownCost(String shown) {
        row().shownCost = shown;
    }

    /** A running session keeps the prices that it began with, and gains those of the hours published since. */
    public void continuePrices(MarketPrices published, Instant now) {
        SiteSettings terms = session.terms();
        MarketPrices before = terms.learned().prices();
        Instant stoppedAt = row().stoppedAt;
        boolean open = stoppedAt == null
                || before.until().isBefore(stoppedAt)
                || before.missing().stream().anyMatch(stoppedAt::isAfter);
        if (terms.tariff().followsMarket() && open) {
            MarketPrices continued = before.continuedBy(published, now, terms.zone());
            // Only a bundle that was priced on an estimate needs to remember it.
            row().terms = terms.with(terms.learned()
                            .withPrices(session.lines().isEmpty() ? continued.withoutReplaced() : continued))
                    .toStored();
            if (row().bill != null) {
                row().rebillAt = now;
            }
        }
    }

    /** Says its times by a clock that has been set back. Else its meter would seem to have run too fast. */
    public void setBack(Duration step) {
        SessionRow row = row();
        row.startedAt = row.startedAt.plus(step);
        row.choosingUntil = row.choosingUntil.plus(step);
        row.firstChargeUntil = row.firstChargeUntil == null ? null : row.firstChargeUntil.plus(step);
        row.watchedAt = row.watchedAt == null ? null : row.watchedAt.plus(step);
        MeterRow meter = session.meter();
        meter.takenAt = meter.takenAt == null ? null : meter.takenAt.plus(step);
        meter.flowedAt = meter.flowedAt == null ? null : meter.flowedAt.plus(step);
        markWatched();
    }

    /** Adds to what the operator should check before trusting the bill. */
    void warn(String warning) {
        String before = row().warning;
        if (before == null || !before.contains(warning)) {
            row().warning = before == null ? warning : before + " " + warning;
        }
    }

    /** The same with an alert, of which a session has one for each {@code topic}. */
    void doubt(Tx tx, String topic, String warning, Instant now) {
        warn(warning);
        Alert.DOUBTFUL_BILL.raise(
                tx, row().siteId, session.id() + " " + topic, session.describe() + ": " + warning, now);
    }

    private SessionRow row() {
        return session.row();
    }
}
