package org.chargeby.backtest;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.chargeby.market.Car;
import org.chargeby.market.Outlook;
import org.chargeby.market.Planner;
import org.chargeby.market.Timeline;
import org.chargeby.supply.Surcharges;

/** The market alone, without chargers: each driver buys on arrival, and the planner runs every quarter hour. */
public final class IdealModel implements Model {
    private static final int DAY = 96;

    private final Consumer<Request> observer;
    private final UnaryOperator<Outlook> forPlan;

    public IdealModel() {
        this(request -> {});
    }

    /** {@code observer} sees each driver's request before it is served. */
    IdealModel(Consumer<Request> observer) {
        this(observer, UnaryOperator.identity());
    }

    /** {@code forPlan} may change what the planner expects. */
    IdealModel(Consumer<Request> observer, UnaryOperator<Outlook> forPlan) {
        this.observer = observer;
        this.forPlan = forPlan;
    }

    @Override
    public Outcome run(Replay replay, DoubleConsumer progress) {
        CarPark park = new CarPark(replay);
        Memory memory = new Memory(replay);
        Till till = new Till(replay, memory);
        LocalDate surchargedOn = null;
        while (park.advance()) {
            LocalDate today = LocalDate.ofInstant(
                    replay.timeline().bound(park.slot()), replay.site().zone());
            if (replay.site().rules().surchargeStandard() && !today.equals(surchargedOn)) {
                surchargedOn = today;
                till.surchargeStandard(Surcharges.of(
                        memory.outlook(park.ahead(2 * DAY)),
                        park.cars(),
                        replay.site().zone()));
            }
            for (CarPark.Parked car = park.admit(); car != null; car = park.admit()) {
                Request request = request(replay, park, memory, car);
                observer.accept(request);
                till.sell(request, car);
            }
            List<Car> sold = park.cars();
            if (!sold.isEmpty()) {
                park.charge(Planner.shares(forPlan.apply(memory.outlookForPlan(park.ahead(1))), sold));
                memory.took(park.slot(), park.fromGrid());
            }
            progress.accept((park.slot() + 1.0) / replay.timeline().slots());
        }
        return park.outcome(till.sales());
    }

    private static Request request(Replay replay, CarPark park, Memory memory, CarPark.Parked car) {
        List<Car> all = park.cars();
        Instant now = replay.timeline().bound(park.slot());
        Duration stay =
                Collections.min(List.of(Duration.between(now, replay.drivers().leaving(car.stay())), Timeline.HORIZON));
        // The last hours of a timeline look cheap, for the cars of those hours seem able to wait past its end.
        Timeline timeline = park.ahead(Math.max(DAY, (int) stay.dividedBy(Timeline.QUARTER)) + DAY / 2);
        return new Request(memory.outlook(timeline), all.subList(0, all.size() - 1), car.car(), replay.site());
    }
}
