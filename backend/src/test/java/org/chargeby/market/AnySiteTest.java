package org.chargeby.market;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds with limits, bundles of several lines, expected cars, and prices that change or are negative. */
class AnySiteTest {
    private static final Duration SLOT = Timeline.QUARTER;

    /** A random site, whose cars were each sold no more than could be guaranteed. */
    private static final class Site {
        final Random random;
        final Grid grid;
        final int slots;
        final Car asking;
        final Energy amount;
        List<Car> sold = List.of();

        Site(int seed) {
            random = new Random(seed * 7919L);
            // Some are long enough for the sets of slots to need a second word.
            slots = seed % 25 == 0 ? 70 : 2 + random.nextInt(12);
            int levels = 1 + random.nextInt(12);
            grid = new Grid(
                    Timeline.even(Instant.EPOCH, SLOT, slots),
                    random.ints(slots, -1, levels).mapToObj(n -> n / 20.0).toList(),
                    energies(slots, 500, 7000),
                    random.nextInt(4) / 20.0 - 0.05,
                    List.of(Grid.Solar.values()).get(random.nextInt(3)));
            for (int cars = random.nextInt(slots + 3); cars > 0; cars--) {
                sell(grid, random.nextInt(slots));
            }
            asking = new Car(0, power(), List.of());
            amount = new Energy(1 + random.nextInt(9000));
        }

        void sell(Grid ahead, int arrival) {
            Car car = new Car(arrival, power(), List.of());
            for (int lines = 1 + random.nextInt(3); lines > 0; lines--) {
                int deadline = arrival + 1 + random.nextInt(ahead.timeline().slots() - arrival);
                Energy most = Pricing.guaranteed(ahead, sold, car).get(deadline);
                car = adding(car, deadline, most.min(new Energy(random.nextInt(6000))));
            }
            sold = Cars.with(sold, car);
        }

        /** The forecast has nothing to do with what will happen, apart from the present sun. */
        Outlook outlook(Grid ahead, Energy sunNow, int mostExpected) {
            int left = ahead.timeline().slots();
            List<Scenario> scenarios = new ArrayList<>();
            for (int n = random.nextInt(4); n >= 0; n--) {
                List<Car> expected = random.ints(random.nextInt(mostExpected + 1), 1, left + 1)
                        .mapToObj(
                                arrival -> Cars.car(arrival, 7, random.nextInt(12), arrival + 1 + random.nextInt(left)))
                        .toList();
                scenarios.add(new Scenario(
                        Stream.concat(Stream.of(sunNow), energies(left - 1, -3000, 6000).stream())
                                .toList(),
                        expected));
            }
            return new Outlook(ahead, scenarios);
        }

        Grid from(int slot) {
            return new Grid(
                    Timeline.even(grid.timeline().bound(slot), SLOT, slots - slot),
                    grid.prices().subList(slot, slots),
                    grid.limits().subList(slot, slots),
                    grid.exportPrice(),
                    grid.solar());
        }

        Power power() {
            return new Power(1400 + random.nextInt(10_000));
        }

        List<Energy> energies(int count, int from, int to) {
            return random.ints(count, from, to)
                    .mapToObj(wh -> new Energy(Math.max(0, wh)))
                    .toList();
        }
    }

    @Test
    void pricesNeverRiseWithTheDeadlineNorFallWithTheAmount() {
        onSites(site -> {
            Outlook outlook = site.outlook(site.grid, new Energy(1000), 6);
            List<CostCurve> costs = Pricing.costs(outlook, site.sold, site.asking, site.amount);
            Energy part = new Energy(1 + site.random.nextLong(site.amount.wh()));
            for (int k = 1; k <= site.slots; k++) {
                double price = costs.get(k).perKwh(site.amount);
                assertThat(price).isLessThanOrEqualTo(costs.get(k - 1).perKwh(site.amount) + 1e-12);
                assertThat(price).isGreaterThanOrEqualTo(costs.get(k).perKwh(part) - 1e-12);
            }
        });
    }

    @Test
    void aPriceIsWhatTheRequestAddsToTheLeastCostAndATopUpToo() {
        onSites(site -> {
            Outlook outlook = site.outlook(site.grid, new Energy(1000), 0);
            int first = 1 + site.random.nextInt(site.slots);
            Energy bought =
                    Pricing.guaranteed(site.grid, site.sold, site.asking).get(first);
            Car asking = adding(site.asking, first, bought.min(new Energy(site.random.nextInt(2) * 1500L)));
            List<Energy> most = Pricing.guaranteed(site.grid, site.sold, asking);
            List<CostCurve> costs = Pricing.costs(outlook, site.sold, asking, site.amount);
            double without = leastCost(outlook, Cars.with(site.sold, asking));
            for (int k = 1; k <= site.slots; k++) {
                Energy amount = site.amount.min(most.get(k));
                if (amount.isPositive()) {
                    double with = leastCost(outlook, Cars.with(site.sold, adding(asking, k, amount)));
                    assertThat(costs.get(k).perKwh(amount) * amount.wh() / 1000)
                            .isCloseTo(with - without, within(1e-9));
                }
            }
        });
    }

    @Test
    void withEarlyEnergyAndSurchargesAPriceIsStillWhatTheRequestAddsToTheLeastCost() {
        onSites(site -> {
            Outlook plain = site.outlook(site.grid, new Energy(1000), 0);
            Grid grid = Scarcity.priced(site.grid.with(new Grid.Peak(site.energies(site.slots, 0, 5000), 0.2)), 0.3);
            Outlook outlook = new Outlook(grid, plain.scenarios());
            List<Energy> most = Pricing.guaranteed(grid, site.sold, site.asking);
            int first = 1 + site.random.nextInt(site.slots);
            Due early = new Due(first, most.get(first).min(new Energy(1500)));
            List<CostCurve> costs = Pricing.costs(outlook, site.sold, site.asking, site.amount, early);
            double without = leastCost(outlook, site.sold);
            for (int k = first; k <= site.slots; k++) {
                Energy amount = site.amount.min(most.get(k));
                Energy part = early.energy().min(amount);
                if (amount.isPositive()) {
                    double with = leastCost(
                            outlook,
                            Cars.with(site.sold, adding(adding(site.asking, first, part), k, amount.minus(part))));
                    assertThat(costs.get(k).perKwh(amount) * amount.wh() / 1000)
                            .isCloseTo(with - without, within(1e-9));
                }
            }
        });
    }

    @Test
    void whatIsGuaranteedFitsWithNoSunAndOneWattHourMoreDoesNot() {
        onSites(site -> {
            List<Energy> most = Pricing.guaranteed(site.grid, site.sold, site.asking);
            for (int k = 1; k <= site.slots; k++) {
                Car all = adding(site.asking, k, most.get(k));
                assertThat(Pricing.fits(site.grid, Cars.with(site.sold, all))).isTrue();
                assertThat(Pricing.fits(site.grid, Cars.with(site.sold, adding(all, k, new Energy(1)))))
                        .isFalse();
            }
        });
    }

    @ParameterizedTest(name = "sun: {0}")
    @ValueSource(booleans = {false, true})
    void everyBundleIsMetOnTimeWithinEveryLimitAndNobodyGetsMore(boolean sunny) {
        onSites(site -> {
            for (int slot = 0; slot < site.slots; slot++) {
                Grid ahead = site.from(slot);
                if (site.random.nextBoolean()) {
                    site.sell(ahead, 0);
                }
                Energy sun = sunny ? site.energies(1, -2000, 6000).get(0) : Energy.ZERO;
                List<Energy> shares = Planner.shares(site.outlook(ahead, sun, 4), site.sold);

                Energy onTop = ahead.solar() == Grid.Solar.WITHIN_LIMIT ? Energy.ZERO : sun;
                assertThat(shares.stream().reduce(Energy.ZERO, Energy::plus))
                        .isLessThanOrEqualTo(ahead.limits().get(0).plus(onTop));
                for (int n = 0; n < shares.size(); n++) {
                    Car car = site.sold.get(n);
                    Energy most = car.arrival() > 0 ? Energy.ZERO : car.power().over(SLOT);
                    assertThat(shares.get(n)).isBetween(Energy.ZERO, most.min(car.owed()));
                }
                site.sold = Cars.aSlotLater(site.sold, shares);
                assertThat(site.sold).flatMap(Car::bundle).allMatch(due -> due.deadline() > 0, "is not overdue");
            }
        });
    }

    @Test
    void aCarThatIsAloneAndKnowsTheFutureIsChargedAtTheLeastCost() {
        onSites(site -> {
            Grid whole = site.grid;
            site.sold = List.of();
            site.sell(whole, 0);
            double least =
                    Hindsight.of(whole, site.sold, Scenario.dark(site.slots)).cost();
            double paid = 0;
            for (int slot = 0; slot < site.slots; slot++) {
                Outlook outlook = new Outlook(site.from(slot), nCopies(2, Scenario.dark(site.slots - slot)));
                List<Energy> shares = Planner.shares(outlook, site.sold);
                paid += whole.prices().get(slot) * shares.get(0).wh() / 1000;
                site.sold = Cars.aSlotLater(site.sold, shares);
            }
            assertThat(paid).isCloseTo(least, within(1e-9));
        });
    }

    private static void onSites(Consumer<Site> check) {
        IntStream.range(0, 250).forEach(seed -> {
            try {
                check.accept(new Site(seed));
            } catch (AssertionError e) {
                throw new AssertionError("With seed " + seed + ": " + e.getMessage(), e);
            }
        });
    }

    private static double leastCost(Outlook outlook, List<Car> cars) {
        return outlook.scenarios().stream()
                .mapToDouble(
                        scenario -> Hindsight.of(outlook.grid(), cars, scenario).cost())
                .average()
                .orElseThrow();
    }

    private static Car adding(Car car, int deadline, Energy energy) {
        return new Car(car.arrival(), car.power(), Cars.with(car.bundle(), new Due(deadline, energy)));
    }
}
