package org.chargeby.simulation;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.chargeby.backtest.Model;
import org.chargeby.backtest.Outcome;
import org.chargeby.backtest.Replay;
import org.chargeby.backtest.Stay;
import org.chargeby.backtest.Sun;
import org.chargeby.control.Wiring;
import org.chargeby.db.Database;
import org.chargeby.db.SupplyQueries;
import org.chargeby.fleet.CardSettings;
import org.chargeby.market.CostCurve;
import org.chargeby.market.Timeline;
import org.chargeby.server.Backend;
import org.chargeby.server.Resources;
import org.chargeby.setup.Sites;
import org.chargeby.supply.Forecast;
import org.chargeby.supply.Visit;
import org.chargeby.units.Energy;

/** The backtest's {@code ocpp} model: the recorded stays, through the real server, database and WebSockets. */
public final class OcppModel implements Model {
    private static final String SITE = "backtest";
    /** A car may be this much short of what it bought without the deadline counting as missed. */
    private static final double TOLERANCE = 0.01;

    /** A car that is there, and how much of its energy is in the schedule already. */
    private static final class Present {
        final Stay stay;
        final SimulatedCar car;
        Energy recorded = Energy.ZERO;

        Present(Stay stay, SimulatedCar car) {
            this.stay = stay;
            this.car = car;
        }
    }

    @Override
    public Outcome run(Replay replay, DoubleConsumer progress) {
        try (Resources resources = new Resources()) {
            Database database = resources.throwawayDatabase();
            SimulatedClock clock = new SimulatedClock(replay.timeline().bound(0));
            Backend backend = resources.open(
                    () -> Backend.start(database, clock, Backend.Settings.onLoopback(0), Backend.Extension.NONE));
            return new Run(replay, resources.open(() -> new CarPark(backend, clock, SITE, replay.site())))
                    .play(progress);
        }
    }

    private static final class Run {
        private final Replay replay;
        private final CarPark park;
        private final List<Present> present = new ArrayList<>();
        private final List<Outcome.Charge> schedule = new ArrayList<>();
        private final List<Outcome.Menu> menus = new ArrayList<>();
        private BigDecimal revenue = BigDecimal.ZERO;
        private Energy refused = Energy.ZERO;
        private int missed;
        private int leftEarly;
        private int leftEmpty;
        private int dearerThanStandard;

        Run(Replay replay, CarPark park) {
            this.replay = replay;
            this.park = park;
        }

        Outcome play(DoubleConsumer progress) {
            loadHistory();
            installAndBook();
            Timeline timeline = replay.timeline();
            PriceFeed prices = new PriceFeed(replay.publication(), park);
            for (int slot = 0; slot < timeline.slots(); slot++) {
                prices.update();
                park.runUntil(timeline.bound(slot + 1));
                record(slot);
                progress.accept((slot + 1.0) / timeline.slots());
            }
            Energy demand = replay.stays().stream().map(replay::wish).reduce(Energy.ZERO, Energy::plus);
            return new Outcome(
                    demand,
                    missed,
                    park.overLimit(),
                    schedule,
                    new Outcome.Sales(
                            revenue, menus, new Outcome.Service(refused, leftEarly, leftEmpty, dearerThanStandard)));
        }

        /** The server is told the past at the start, and each reading only when its time has come. */
        private void loadHistory() {
            Instant start = park.now();
            Instant oldest = start.minus(Forecast.MEMORY).minus(Duration.ofDays(1));
            Sites sites = park.services().sites();
            sites.addReadings(
                    SITE,
                    replay.sun().samples().stream()
                            .filter(sample -> !sample.time().isBefore(oldest)
                                    && sample.time().isBefore(start))
                            .map(sample -> new SupplyQueries.Reading(
                                    sample.time(), sample.power().watts(), null))
                            .toList());
            sites.addVisits(
                    SITE,
                    replay.history().stream()
                            .filter(stay -> !stay.arrival().isBefore(oldest))
                            .map(stay -> new Visit(
                                    stay.arrival(),
                                    replay.drivers().leaving(stay),
                                    replay.wish(stay),
                                    replay.carPower()))
                            .toList());
            if (replay.sun() != Sun.NONE) {
                park.every(
                        Timeline.QUARTER, start, () -> park.shine(replay.sun().at(park.now())));
            }
        }

        /** A station whose stays overlap stands for several chargers, and gets as many as it needs. */
        private void installAndBook() {
            int voltage = replay.site().voltage();
            int amps = (int) Math.max(Wiring.MIN_AMPS, (replay.carPower().watts() + voltage - 1) / voltage);
            Map<String, Map<SimulatedCharger, Instant>> stations = new HashMap<>();
            for (Stay stay : replay.stays()) {
                Map<SimulatedCharger, Instant> freeAt =
                        stations.computeIfAbsent(stay.station(), name -> new LinkedHashMap<>());
                SimulatedCharger charger = freeAt.entrySet().stream()
                        .filter(entry -> !entry.getValue().isAfter(stay.arrival()))
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .orElseGet(() -> install(amps));
                freeAt.put(charger, stay.departure());
                park.at(stay.arrival(), () -> arrive(stay, charger));
                park.at(stay.departure(), () -> leave(charger));
            }
        }

        private SimulatedCharger install(int amps) {
            String id = "station-" + (park.chargers().size() + 1);
            park.services().cards().put(id, new CardSettings(id, false, false));
            return park.install(id, amps, 1, firmware -> {});
        }

        private void arrive(Stay stay, SimulatedCharger charger) {
            SimulatedCar car = new SimulatedCar(replay.carPower(), 1, replay.wish(stay));
            present.add(new Present(stay, car));
            charger.plugIn(car, charger.id());
            park.settle();
            Optional<Driver.Purchase> purchase = Driver.buy(
                    park, charger, replay.wish(stay), replay.drivers().leaving(stay), replay.drivers());
            refused = refused.plus(replay.wish(stay)
                    .minus(purchase.map(Driver.Purchase::energy).orElse(Energy.ZERO)));
            purchase.ifPresent(bought -> {
                menus.add(new Outcome.Menu(
                        park.now(),
                        bought.energy(),
                        bought.menu().options().stream()
                                .map(option -> new Outcome.Option(
                                        option.deadline(), option.pricePerKwh().doubleValue()))
                                .toList()));
                judge(stay, car, bought);
            });
        }

        private void judge(Stay stay, SimulatedCar car, Driver.Purchase bought) {
            CostCurve atOnce = park.services()
                    .sites()
                    .get(SITE)
                    .standardPrice()
                    .atOnce(bought.energy(), replay.carPower(), park.now());
            dearerThanStandard += bought.menu().options().stream()
                            .filter(option ->
                                    !option.deadline().isAfter(replay.drivers().leaving(stay)))
                            .map(option -> option.total())
                            .min(Comparator.naturalOrder())
                            .filter(own -> Outcome.Service.isDearer(own, bought.energy(), atOnce))
                            .isPresent()
                    ? 1
                    : 0;
            if (bought.deadline().isAfter(stay.departure())) {
                leftEarly++;
                park.at(stay.departure(), () -> leftEmpty += car.taken().isPositive() ? 0 : 1);
            } else {
                park.at(
                        bought.deadline(),
                        () -> missed += car.taken().wh()
                                        < (1 - TOLERANCE) * bought.energy().wh() - 1
                                ? 1
                                : 0);
            }
        }

        private void leave(SimulatedCharger charger) {
            charger.unplug();
            revenue = revenue.add(Driver.session(park, charger).cost());
        }

        private void record(int slot) {
            for (Present each : present) {
                Energy taken = each.car.taken();
                if (taken.compareTo(each.recorded) > 0) {
                    schedule.add(new Outcome.Charge(each.stay.row(), slot, taken.minus(each.recorded)));
                }
                each.recorded = taken;
            }
            present.removeIf(each -> !each.stay.departure().isAfter(park.now()));
        }
    }
}
