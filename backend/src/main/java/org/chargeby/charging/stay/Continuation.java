package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.chargeby.db.LineRow;
import org.chargeby.db.MenuRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.Tx;
import org.chargeby.units.Energy;

/** Hands a stay from the session that was interrupted to the next: the rest of its bundle, its terms and its car. */
record Continuation(Tx tx, Session earlier, Session later) {
    void carryOver(Instant now) {
        SessionRow from = earlier.row();
        SessionRow to = later.row();
        to.continues = from.id;
        to.cardId = from.cardId;
        to.unclaimed = false;
        to.terms = from.terms;
        to.driverTerms = from.driverTerms;
        to.restarts = from.restarts;
        to.defaultTried = from.defaultTried;
        to.choosingUntil =
                earlier.lines().isEmpty() ? from.choosingUntil : Collections.min(List.of(from.choosingUntil, now));
        to.carryOnFromWh = from.carryOnFromWh == null ? null : 0L;
        to.taperExpectedSeconds = from.taperExpectedSeconds;
        earlier.car().awake().storeIn(to);
        if (from.wishWh != null) {
            later.edit()
                    .keepWish(new SessionEdits.Wish(
                            new Energy(from.wishWh).minus(earlier.delivered()),
                            requireNonNull(from.wishBy),
                            from.wishPriceCap));
        }
        // A line whose deadline passed during the interruption is judged, and made up for, in the later session.
        List<Energy> received =
                earlier.delivery(earlier.bundle(), earlier.delivered()).lines();
        for (LineRow line : earlier.lines()) {
            if (earlier.openLines().contains(line)) {

                addRest(line, line.energyWh - received.get(line.number - 1).wh());
            }
        }
    }

    private void addRest(LineRow line, long restWh) {
        LineRow rest = new LineRow();
        rest.sessionId = later.id();
        rest.number = later.lines().size() + 1;
        rest.menuId = copyOfMenu(line);
        rest.energyWh = restWh;
        rest.boughtAt = line.boughtAt;
        rest.boughtDeadline = line.boughtDeadline;
        rest.boughtPrice = line.boughtPrice;
        rest.fastestPrice = line.fastestPrice;
        rest.standardWatts = line.standardWatts;
        rest.givenBackWh = line.givenBackWh;
        rest.scarcityPrice = line.scarcityPrice;
        rest.deadline = line.deadline;
        rest.price = line.price;
        if (line.earlyWh != null && line.earlyWh > earlier.delivered().wh()) {
            rest.earlyWh = line.earlyWh - earlier.delivered().wh();
            rest.earlyBy = line.earlyBy;
        }
        tx.add(rest);
        later.lines().add(rest);
    }

    /** A menu has one line, and the table behind it prices the rest too if the driver leaves early. */
    private UUID copyOfMenu(LineRow line) {
        MenuRow menu = tx.get(MenuRow.class, line.menuId);
        MenuRow copy = new MenuRow();
        copy.id = UUID.randomUUID();
        copy.sessionId = later.id();
        copy.energyWh = menu.energyWh;
        copy.createdAt = menu.createdAt;
        copy.expiresAt = menu.expiresAt;
        copy.options = menu.options;
        copy.priceTable = menu.priceTable;
        copy.priceBounds = menu.priceBounds;
        tx.add(copy);
        return copy.id;
    }
}
