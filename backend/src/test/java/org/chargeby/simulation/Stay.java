package org.chargeby.simulation;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chargeby.units.Power;

/** A car's time at a charger, as it really went. */
final class Stay {
    /** {@code targetWh} is what the car will have taken in all once the bundle is delivered. */
    record Bundle(Instant boughtAt, long wh, long targetWh, Instant deadline, BigDecimal price) {
        /** A meter's rounding and a hundredth are no miss. */
        long toleranceWh() {
            return Math.max(20, wh / 100);
        }
    }

    final Space space;
    final SimulatedCar car;
    final Power power;
    final boolean fillsUp;
    final String card;
    final Instant arrival;
    final Instant departure;

    /** Whose card it was at some time of the stay. Empty if it began without a card of its own. */
    final Set<String> holders = new HashSet<>();

    /** Null unless one has been bought. */
    Bundle bundle;

    /** When the bundle was delivered or the car was full, or null. */
    Instant servedAt;

    /** From when not even the car's full power could have met the deadline, or null. */
    Instant doomedAt;

    /** What was missing at the deadline, with the driver still there and the car not full. */
    long shortWh;

    /** Whether a restore has lost the sale, or the start or the end of one of its transactions. */
    boolean forgotten;

    /** The most energy that can have been lost with that. */
    long forgottenWh;

    private final int firstTransaction;
    private int endTransaction = -1;

    Stay(Space space, SimulatedCar car, Power power, boolean fillsUp, String card, Instant arrival, Instant departure) {
        this.space = space;
        this.car = car;
        this.power = power;
        this.fillsUp = fillsUp;
        this.card = card;
        this.arrival = arrival;
        this.departure = departure;
        firstTransaction = space.charger.transactions().size();
    }

    List<Transaction> transactions() {
        List<Transaction> all = space.charger.transactions();
        return all.subList(firstTransaction, endTransaction < 0 ? all.size() : endTransaction);
    }

    void leave() {
        space.charger.unplug();
        space.stay = null;
        endTransaction = space.charger.transactions().size();
    }

    boolean isOwed(Instant now) {
        return bundle != null && servedAt == null && now.isBefore(bundle.deadline) && now.isBefore(departure);
    }

    /** Whether the driver left before the deadline or the car was full, either of which may change the price. */
    boolean endedByDriverOrCar() {
        return departure.isBefore(bundle.deadline) || car.isFull();
    }

    long owedWh() {
        return bundle.targetWh - car.taken().wh();
    }

    /** How long the rest of the bundle takes at the car's full power. */
    Duration timeNeeded() {
        return Duration.ofSeconds(owedWh() * 3600 / power.watts());
    }

    /** Notes how the bundle stands at the end of a second. */
    void follow(Instant now) {
        if (bundle == null || servedAt != null) {
            return;
        }
        long missing = owedWh() - bundle.toleranceWh();
        if (missing <= 0 || car.isFull()) {
            servedAt = now;
            return;
        }
        long secondsLeft = bundle.deadline.getEpochSecond() - now.getEpochSecond();
        if (missing * 3600 <= power.watts() * secondsLeft) {
            // A charger that overdraws can make up for lost time.
            doomedAt = null;
        } else if (doomedAt == null) {
            doomedAt = now;
        }
        if (secondsLeft == 0) {
            shortWh = owedWh();
        }
    }

    @Override
    public String toString() {
        return "the stay %s-%s (%s, transactions %s%s)"
                .formatted(
                        Journal.time(arrival),
                        Journal.time(departure),
                        power,
                        transactions().stream()
                                .map(each -> "%d: %d Wh, %s".formatted(each.id(), each.wh(), each.reason()))
                                .toList(),
                        bundle == null
                                ? ""
                                : ", %d Wh by %s at %s"
                                        .formatted(bundle.wh, Journal.time(bundle.deadline), bundle.price));
    }
}
