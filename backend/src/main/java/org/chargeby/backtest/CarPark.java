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
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** Steps through a replay in quarter hours, with continuous power, and keeps the books for whoever decides. */
final class CarPark {
    /** A car that is plugged in and still owed something. */
    final class Parked {
        private final Stay stay;
        private final int departure;
        private List<Due> bundle;
        private Energy taken = Energy.ZERO;

        private Parked(Stay stay, Car car) {
            this.stay = stay;
            departure = car.departure();
            bundle = car.bundle();
        }

        Stay stay() {
            return stay;
        }

        Energy taken() {
            return taken;
        }

        /** The car on a timeline that starts with the present slot. */
        Car car() {
            return new Car(
                    0,
                    replay.carPower(),
                    owed().bundle().stream()
                            .filter(due -> due.energy().isPositive() || due.deadline() == deadline())
                            .map(due -> new Due(Math.max(1, due.deadline() - slot), due.energy()))
                            .toList());
        }

        /** Sells it this in place of its wish, on that timeline. The rest goes unserved, and is no missed deadline. */
        void sell(List<Due> sold) {
            bundle = sold.stream()
                    .map(due -> new Due(due.deadline() + slot, due.energy()))
                    .toList();
        }

        private Car owed() {
            return new Car(0, replay.carPower(), bundle).after(taken);
        }

        private int deadline() {
            return bundle.isEmpty() ? slot : bundle.get(bundle.size() - 1).deadline();
        }

        /** Charges the car, once in a slot, with as much of {@code offered} as it takes, and returns that. */
        Energy charge(Energy offered) {
            Energy more = offered.min(owed().owed()).min(replay.carPower().over(Timeline.QUARTER));
            if (more.isPositive()) {
                taken = taken.plus(more);
                load = load.plus(more);
                schedule.add(new Outcome.Charge(stay.row(), slot, more));
            }
            return more;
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
        missedDeadlines += (int) parked.stream()
                .filter(car -> car.owed().bundle().stream()
                        .anyMatch(due -> due.deadline() == slot && due.energy().isPositive()))
                .count();
        parked.removeIf(car -> !car.owed().owed().isPositive() || Math.min(car.deadline(), car.departure) <= slot);
        return slot < replay.timeline().slots();
    }

    /** Plugs in the next car that has arrived and wants something, if there is one. */
    @Nullable
    Parked admit() {
        while (arrived < cars.size() && cars.get(arrived).arrival() <= slot) {
            Parked car = new Parked(replay.stays().get(arrived), cars.get(arrived));
            arrived++;
            if (car.owed().owed().isPositive()) {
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

    /** What the cars have taken from the grid in this slot. */
    Power fromGrid() {
        return load.minus(replay.solar(slot)).max(Energy.ZERO).per(Timeline.QUARTER);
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
        int slots = parked.stream().mapToInt(car -> car.deadline() - slot).reduce(fewest, Math::max);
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
        return replay.supply(slot);
    }

    Outcome outcome(Outcome.@Nullable Sales sales) {
        return new Outcome(replay.demand(), missedDeadlines, overLimit, List.copyOf(schedule), sales);
    }
}
