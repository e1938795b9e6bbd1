package org.chargeby.simulation;

import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.chargeby.charging.SessionView;
import org.chargeby.simulation.DemoScene.Condition;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * A bay as someone who stands beside it sees it. Only what its driver has bought comes from the backend, so it can be
 * shown without one.
 */
final class DemoBay {
    /** For a whole stay, which a mishap may split into several sessions. */
    private record Order(SimulatedCar car, Energy energy, Instant deadline, boolean atRisk) {
        boolean isOwed() {
            return car.taken().compareTo(energy) < 0 && !car.isFull();
        }
    }

    final String name;
    final SimulatedCharger charger;
    private final String carName;
    private final int voltage;
    private @Nullable Order order;
    private SessionView.State state = SessionView.State.ENDED;

    DemoBay(String name, String carName, SimulatedCharger charger, int voltage) {
        this.name = name;
        this.carName = carName;
        this.charger = charger;
        this.voltage = voltage;
    }

    /** Whether a driver could plug in and buy. */
    boolean isOpen() {
        return charger.car().isEmpty() && charger.isOnline() && !isBroken();
    }

    void plugIn(Energy room) {
        charger.plugIn(new SimulatedCar(OfficeDays.CAR_POWER, 3, room), charger.id());
    }

    /** Whether its car's session was so when the backend last said. */
    boolean isIn(SessionView.State asked) {
        return state == asked && charger.car().isPresent();
    }

    /** The deadline of its car, while that is owed energy. */
    Optional<Instant> due() {
        return order().filter(Order::isOwed).map(Order::deadline);
    }

    Power power() {
        return new Power(Math.round(Arrays.stream(charger.drawnAmps()).sum() * voltage));
    }

    /** Takes note of the session that the backend has here. */
    void learn(@Nullable SessionView session) {
        state = session == null ? SessionView.State.ENDED : session.state();
        Transaction running = charger.transaction().orElse(null);
        if (session != null && running != null && session.transactionId() == running.id()) {
            Energy earlier = running.car.taken().minus(new Energy(running.wh()));
            Energy energy = session.bundle().stream()
                    .map(line -> Energy.ofKwh(line.energyKwh()))
                    .reduce(earlier, Energy::plus);
            session.bundle().stream()
                    .map(SessionView.BundleLine::deadline)
                    .max(Comparator.naturalOrder())
                    .ifPresent(deadline -> order = new Order(running.car, energy, deadline, session.atRisk()));
        }
    }

    DemoScene.Bay view() {
        return new DemoScene.Bay(
                name,
                condition(),
                power().kw(),
                charger.car()
                        .map(car -> new DemoScene.Car(
                                carName,
                                car.taken().kwh(),
                                order().map(each -> new DemoScene.Order(each.energy.kwh(), each.deadline, each.atRisk))
                                        .orElse(null)))
                        .orElse(null));
    }

    private Optional<Order> order() {
        return Optional.ofNullable(order).filter(last -> charger.car().equals(Optional.of(last.car)));
    }

    private boolean isBroken() {
        return charger.status().equals("Faulted");
    }

    private Condition condition() {
        if (!charger.hasPower()) {
            return Condition.NO_POWER;
        }
        if (isBroken()) {
            return Condition.BROKEN;
        }
        if (charger.car().isEmpty()) {
            return Condition.FREE;
        }
        if (isIn(SessionView.State.CHOOSING)) {
            return Condition.CHOOSING;
        }
        if (power().watts() > 0) {
            return Condition.CHARGING;
        }
        return order().isPresent() && due().isEmpty() ? Condition.READY : Condition.WAITING;
    }
}
