package org.chargeby.market;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.Test;

/** Where Bitar and Xu's model applies, the engine is their mechanism. Their formulas are written out here. */
class PaperTest {

    @Test
    void aVanishingRequestPaysTheorem2sPrices() {
        markets(500, 8, 6).forEach(market -> {
            List<Double> prices = market.prices();
            for (int k = 0; k < market.periods(); k++) {
                int from = k;
                double shortLater = market.paths().stream()
                        .filter(path -> Arrays.stream(residuals(kwh(market), path))
                                .skip(from)
                                .anyMatch(left -> left <= 0))
                        .count();
                assertThat(prices.get(k))
                        .as("%s, period %d", market, k)
                        .isCloseTo(
                                market.firmPrice() * shortLater / market.paths().size(), within(1e-12));
            }
        });
    }

    @Test
    void thosePricesAreTheSlopeOfLemma1sCost() {
        double step = 1.0 / 1024;
        markets(500, 8, 6).forEach(market -> {
            List<Double> prices = market.prices();
            for (int k = 0; k < market.periods(); k++) {
                double[] more = kwh(market);
                more[k] += step;
                assertThat(prices.get(k))
                        .as("%s, period %d", market, k)
                        .isCloseTo((lemma1(market, more) - lemma1(market, kwh(market))) / step, within(1e-9));
            }
        });
    }

    @Test
    void theScheduleIsTheorem1s() {
        markets(300, 7, 6).forEach(market -> {
            for (List<Integer> path : market.paths()) {
                // Once no sun can come, waiting and buying cost the same, and the engine buys.
                int sunny = market.periodsWithSunAhead(path);
                assertThat(market.schedule(market.classes(), path).subList(0, sunny))
                        .as("%s, on %s", market, path)
                        .isEqualTo(theorem1(market, path).subList(0, sunny));
            }
        });
    }

    @Test
    void noCausalPolicyBuysLess() {
        markets(200, 4, 2).forEach(market -> {
            long boughtWh = 0;
            for (List<Integer> path : market.paths()) {
                List<List<Energy>> schedule = market.schedule(market.classes(), path);
                for (int k = 0; k < market.periods(); k++) {
                    long load = schedule.get(k).stream().mapToLong(Energy::wh).sum();
                    boughtWh += Math.max(0, load - 1000L * path.get(k));
                }
            }
            assertThat(boughtWh).as("%s", market).isEqualTo(1000L * leastBought(market.demand(), market.paths(), 0));
            assertThat(market.firmPrice() * boughtWh / 1000 / market.paths().size())
                    .isCloseTo(lemma1(market, kwh(market)), within(1e-9));
        });
    }

    /**
     * The least firm energy, summed over the paths, of all causal policies. A policy picks an action for each history
     * of the sun, so this tries every action after every history.
     */
    private static int leastBought(List<Integer> owed, List<List<Integer>> paths, int period) {
        if (period == owed.size()) {
            return 0;
        }
        int total = 0;
        for (var alike :
                paths.stream().collect(groupingBy(path -> path.get(period))).entrySet()) {
            int least = Integer.MAX_VALUE;
            for (List<Integer> left : Cars.allUpTo(owed)) {
                if (left.get(period) == 0) {
                    int bought = Math.max(0, sum(owed) - sum(left) - alike.getKey());
                    least = Math.min(
                            least, bought * alike.getValue().size() + leastBought(left, alike.getValue(), period + 1));
                }
            }
            total += least;
        }
        return total;
    }

    /** The sun goes to the earliest deadline, and the grid makes up only what is due now. */
    private static List<List<Energy>> theorem1(Paper market, List<Integer> path) {
        double[] owed = kwh(market);
        List<List<Energy>> schedule = new ArrayList<>();
        for (int k = 0; k < owed.length; k++) {
            List<Energy> shares = new ArrayList<>();
            double sun = path.get(k);
            for (int deadline = 0; deadline < owed.length; deadline++) {
                double fromSun = Math.min(owed[deadline], sun);
                double share = deadline == k ? owed[deadline] : fromSun;
                sun -= fromSun;
                owed[deadline] -= share;
                shares.add(Energy.ofKwh(share));
            }
            schedule.add(shares);
        }
        return schedule;
    }

    private static double lemma1(Paper market, double[] demand) {
        return market.firmPrice()
                * market.paths().stream()
                        .flatMapToDouble(path -> Arrays.stream(residuals(demand, path)))
                        .map(left -> Math.max(0, -left))
                        .sum()
                / market.paths().size();
    }

    private static double[] residuals(double[] demand, List<Integer> path) {
        double[] residuals = new double[demand.length];
        for (int k = 0; k < demand.length; k++) {
            residuals[k] = (k == 0 ? 0 : Math.max(0, residuals[k - 1])) + path.get(k) - demand[k];
        }
        return residuals;
    }

    private static Stream<Paper> markets(int count, int mostPeriods, int mostKwh) {
        Random random = new Random(1);
        return IntStream.range(0, count).mapToObj(n -> Paper.random(random, 1 + n % mostPeriods, mostKwh));
    }

    private static double[] kwh(Paper market) {
        return market.demand().stream().mapToDouble(kwh -> kwh).toArray();
    }

    private static int sum(List<Integer> amounts) {
        return amounts.stream().mapToInt(amount -> amount).sum();
    }
}
