package org.chargeby.backtest;

import com.google.ortools.Loader;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.chargeby.market.Car;
import org.chargeby.market.Outlook;
import org.chargeby.units.Energy;

/**
 * Model-predictive control, in the manner of Caltech's Adaptive Charging Network: every quarter hour a
 * {@link PeerProgram} is solved over the cars present, and its first step is carried out. It has ChargeBy's prices and
 * solar forecast. It guarantees nothing and so turns nobody away, and a car may leave short.
 */
public final class Peer implements Model {
    /** How the scenarios' sun becomes the one forecast that a linear program takes. */
    public enum Expecting {
        MEAN,
        MEDIAN
    }

    private final Expecting expecting;

    public Peer(Expecting expecting) {
        this.expecting = expecting;
    }

    @Override
    public Outcome run(Replay replay, DoubleConsumer progress) {
        Loader.loadNativeLibraries();
        CarPark park = new CarPark(replay);
        Memory memory = new Memory(replay);
        while (park.advance()) {
            park.admitAll();
            List<Car> cars = park.cars();
            if (!cars.isEmpty()) {
                Outlook outlook = memory.outlookForPlan(park.ahead(1));
                park.charge(PeerProgram.firstStep(outlook.grid(), sun(outlook), cars));
            }
            progress.accept((park.slot() + 1.0) / replay.timeline().slots());
        }
        return park.outcome(null);
    }

    private List<Energy> sun(Outlook outlook) {
        return IntStream.range(0, outlook.grid().timeline().slots())
                .mapToObj(slot -> pick(outlook.scenarios().stream()
                        .mapToLong(scenario -> scenario.solar().get(slot).wh())
                        .sorted()
                        .toArray()))
                .toList();
    }

    private Energy pick(long[] sorted) {
        return new Energy(
                switch (expecting) {
                    case MEAN -> Arrays.stream(sorted).sum() / sorted.length;
                    case MEDIAN -> (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
                });
    }
}
