package org.chargeby.backtest;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.chargeby.market.Car;
import org.chargeby.market.Due;
import org.chargeby.market.Edf;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/** Steps through a replay in quarter hours, with continuous power, and keeps the books for whoever decides. */
final class CarPark {
    /** A car that is plugged in and still owed something. */
    final class Parked {
        private final int row;
        private final int deadline;
        private Energy owed;

        private Parked(int row, Car car) {
            this.row = row;
            deadline = car.departure();
            owed = car.owed();
        }

        /** The car on a timeline that starts with the present slot. */
        Car car() {
            return new Car(0, replay.carPower(), List.of(new Due(deadline - slot, owed)));
        }

        /** Sells the car no more than this. The rest of its demand goes unserved, and is no missed deadline. */
        void sellAtMost(Energy most) {
            owed = owed.min(most);
        }

        /** Charges the car, once in a slot, with as much of {@code offered} as it takes, and returns that. */
        Energy charge(Energy offered) {
            Energy taken = offered.min(owed).min(replay.carPower().over(Timeline.QUARTER));
            if (taken.isPositive()) {
                owed = owed.minus(taken);
                load = load.plus(taken);
                schedule.add(new Outcome.Charge(row, slot, taken));
            }
            return taken;
        }
    }

    private final Replay replay;
    private final List<Car> cars;
    private final List<Parked> parked = new ArrayList<>();
    private final List<Outcome.Charge> schedule = new ArrayList<>();
    private int slot = -1;
    private int arrived;
    private Energy load = Energy.ZERO;
    private int missedDeadlines;
    private Duration overLimit = Duration.ZERO;

    CarPark(Replay replay) {
        this.replay = replay;
        cars = replay.cars();
    }

    /** Moves on to the next slot, unless the replay is over. */
    boolean advance() {
        if (slot >= 0 && load.compareTo(supply()) > 0) {
            overLimit = overLimit.plus(Timeline.QUARTER);
        }
        slot++;
        load = Energy.ZERO;
        parked.removeIf(car -> !car.owed.isPositive());
        int stillOwed = parked.size();
        parked.removeIf(car -> car.deadline <= slot);
        missedDeadlines += stillOwed - parked.size();
        return slot < replay.timeline().slots();
    }

    /** Plugs in the next car that has arrived and wants something, if there is one. */
    @Nullable
    Parked admit() {
        while (arrived < cars.size() && cars.get(arrived).arrival() <= slot) {
            Parked car = new Parked(replay.stays().get(arrived).row(), cars.get(arrived));
            arrived++;
            if (car.owed.isPositive()) {
                parked.add(car);
                return car;
            }
        }
        return null;
    }

    /** Plugs in all that have arrived. */
    void admitAll() {
        while (admit() != null) {
            // Each is sold whatever it wants.
        }
    }

    int slot() {
        return slot;
    }

    /** Those that are plugged in, in the order of their arrival. */
    List<Car> cars() {
        return parked.stream().map(Parked::car).toList();
    }

    /** Charges each of the {@link #cars} with its share. */
    void charge(List<Energy> shares) {
        for (int n = 0; n < parked.size(); n++) {
            parked.get(n).charge(shares.get(n));
        }
    }

    /** From the present slot to the last deadline, but no fewer slots than {@code fewest}. */
    Timeline ahead(int fewest) {
        int slots = parked.stream().mapToInt(car -> car.deadline - slot).reduce(fewest, Math::max);
        return Timeline.even(replay.timeline().bound(slot), Timeline.QUARTER, slots);
    }

    /** In the order of {@link Edf}. */
    List<Parked> byUrgency() {
        return parked.stream()
                .sorted(Comparator.comparing(car -> Edf.latestStart(replay.timeline(), car.car())))
                .toList();
    }

    /** The most that the cars can take in this slot, from sun and grid. */
    Energy supply() {
        return replay.solar(slot).plus(replay.limit());
    }

    Outcome outcome(Outcome.@Nullable Sales sales) {
        return new Outcome(replay.demand(), missedDeadlines, overLimit, List.copyOf(schedule), sales);
    }
}
