package org.chargeby.market;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.Test;

/** Theorem 3, with the engine's prices and the engine's schedule: a small driver does best to tell the truth. */
class TruthfulnessTest {
    private static final int MOST_WH = 3;

    /** A bundle that a driver could buy, and what they would have by the end of each period on each path. */
    private record Action(List<Integer> wh, double payment, List<long[]> received) {}

    @Test
    void noOtherBundleGainsForADriverWhoValuesEnergyAtTheGridPriceOrMore() {
        for (Paper market : markets()) {
            List<Action> actions = actions(market);
            for (double value : List.of(market.firmPrice(), 1.5 * market.firmPrice())) {
                assertThat(bestGain(market, actions, value)).as("%s", market).isCloseTo(0, within(1e-12));
            }
        }
    }

    @Test
    void belowTheGridPriceAMisreportCanGainEvenWhereBuyingIsWorthwhile() {
        // On one day in two the sun comes early, and later it always does.
        Paper market = new Paper(1, List.of(1, 0), List.of(List.of(0, 5), List.of(5, 5)));
        assertThat(market.prices()).containsExactly(0.5, 0.0);
        LongToDoubleFunction utility = wh -> 0.6 * wh;

        assertThat(payoff(action(market, List.of(1, 0)), 0, utility)).isCloseTo(0.1, within(1e-12));
        assertThat(payoff(action(market, List.of(0, 1)), 0, utility)).isCloseTo(0.3, within(1e-12));
    }

    /** The most that any bundle gains over the truth, for any true deadline and amount and either kind of utility. */
    private static double bestGain(Paper market, List<Action> actions, double value) {
        double best = Double.NEGATIVE_INFINITY;
        for (int deadline = 0; deadline < market.periods(); deadline++) {
            for (int amount = 1; amount < MOST_WH; amount++) {
                int wanted = amount;
                int due = deadline;
                List<Integer> truth = IntStream.range(0, market.periods())
                        .mapToObj(k -> k == due ? wanted : 0)
                        .toList();
                Action honest = actions.stream()
                        .filter(action -> action.wh.equals(truth))
                        .findFirst()
                        .orElseThrow();
                LongToDoubleFunction proRata = wh -> value * Math.min(wh, wanted);
                LongToDoubleFunction allOrNothing = wh -> wh >= wanted ? value * wanted : 0;
                for (LongToDoubleFunction utility : List.of(proRata, allOrNothing)) {
                    for (Action action : actions) {
                        best = Math.max(best, payoff(action, due, utility) - payoff(honest, due, utility));
                    }
                }
            }
        }
        return best;
    }

    private static double payoff(Action action, int deadline, LongToDoubleFunction utility) {
        return action.received.stream()
                        .mapToDouble(byPeriod -> utility.applyAsDouble(byPeriod[deadline]))
                        .average()
                        .orElseThrow()
                - action.payment;
    }

    /** Earlier, later, less, more, nothing, and every split over the deadlines. */
    private static List<Action> actions(Paper market) {
        return Cars.allUpTo(nCopies(market.periods(), MOST_WH)).stream()
                .filter(wh -> wh.stream().mapToInt(part -> part).sum() <= MOST_WH)
                .map(wh -> action(market, wh))
                .toList();
    }

    private static Action action(Paper market, List<Integer> wh) {
        List<Double> prices = market.prices();
        List<Due> bundle = IntStream.range(0, wh.size())
                .mapToObj(k -> new Due(k + 1, new Energy(wh.get(k))))
                .toList();
        List<Car> cars = Cars.with(market.classes(), new Car(0, Paper.UNLIMITED, bundle));
        return new Action(
                wh,
                IntStream.range(0, wh.size())
                        .mapToDouble(k -> prices.get(k) * wh.get(k))
                        .sum(),
                market.paths().stream()
                        .map(path -> lastCarsTotals(market.schedule(cars, path)))
                        .toList());
    }

    private static long[] lastCarsTotals(List<List<Energy>> schedule) {
        long[] totals = new long[schedule.size()];
        for (int k = 0; k < totals.length; k++) {
            List<Energy> shares = schedule.get(k);
            totals[k] =
                    (k == 0 ? 0 : totals[k - 1]) + shares.get(shares.size() - 1).wh();
        }
        return totals;
    }

    private static List<Paper> markets() {
        Random random = new Random(3);
        return IntStream.range(0, 90)
                .mapToObj(n -> Paper.random(random, 2 + n % 3, 3))
                .toList();
    }
}
