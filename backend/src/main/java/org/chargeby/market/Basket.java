package org.chargeby.market;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chargeby.market.Newcomer.Lot;

/** The cheapest lots found so far in one scenario, which together make up the amount asked for. */
final class Basket {
    /** Cheapest first, one for each price. */
    private final List<Lot> lots = new ArrayList<>();

    /** Those that nothing later can replace. */
    private final List<Lot> kept = new ArrayList<>();

    /** Until something cheaper is found, all of the amount costs {@code dearest}. */
    Basket(long wh, double dearest) {
        lots.add(new Lot(dearest, wh));
    }

    double dearest() {
        return lots.isEmpty()
                ? Double.NEGATIVE_INFINITY
                : lots.get(lots.size() - 1).price();
    }

    /** Keeps the cheapest so far for good, up to this much. They are then the first that any amount is made of. */
    void keep(long wh) {
        for (long left = wh; left > 0 && !lots.isEmpty(); ) {
            Lot first = lots.remove(0);
            kept.add(new Lot(first.price(), Math.min(left, first.wh())));
            if (first.wh() > left) {
                lots.add(0, new Lot(first.price(), first.wh() - left));
            }
            left -= first.wh();
        }
    }

    /** Puts a lot in, and takes as much of the dearest out. */
    void exchange(Lot lot) {
        int place = 0;
        while (lots.get(place).price() < lot.price()) {
            place++;
        }
        if (lots.get(place).price() == lot.price()) {
            lots.set(place, new Lot(lot.price(), lot.wh() + lots.get(place).wh()));
        } else {
            lots.add(place, lot);
        }
        for (long surplus = lot.wh(); surplus > 0; ) {
            Lot last = lots.remove(lots.size() - 1);
            if (last.wh() > surplus) {
                lots.add(new Lot(last.price(), last.wh() - surplus));
            }
            surplus -= last.wh();
        }
    }

    /** The steps by which the marginal price rises with the amount, for a scenario of this probability. */
    List<CostCurve.Step> steps(double weight) {
        List<CostCurve.Step> steps = new ArrayList<>(lots.size());
        long from = 0;
        double price = 0;
        for (Lot lot : kept.isEmpty()
                ? lots
                : Stream.concat(kept.stream(), lots.stream()).toList()) {
            steps.add(new CostCurve.Step(from, weight * (lot.price() - price)));
            from += lot.wh();
            price = lot.price();
        }
        return steps;
    }
}
