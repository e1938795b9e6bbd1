package org.chargeby.simulation;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.chargeby.access.Operator;
import org.chargeby.access.Role;
import org.chargeby.db.SupplyQueries;
import org.chargeby.fleet.CardSettings;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Timeline;
import org.chargeby.server.Backend;
import org.chargeby.supply.Forecast;
import org.chargeby.units.Energy;

/** The demo's site, with the recommended rules: its bays, its past, and the cars that come every day. */
final class DemoOffice {
    static final String SITE = "demo";
    static final String VISITOR = "visitor";

    private static final String SETTINGS = """
            {"name": "Demo office", "timeZone": "%s", "currency": "EUR", "gridLimitKw": 55, "voltage": 230,
             "gridPrices": [{"from": "00:00", "price": 0.24}, {"from": "06:00", "price": 0.32}],
             "exportPrice": 0.06, "markup": 0.03, "earlyKwh": 5, "priceCircuits": true, "surchargeStandard": true}""";
    private static final Energy BATTERY_ROOM = Energy.ofKwh(60);
    private static final int DAILY_WRITES = 250;

    final OfficeDays days;
    final SiteSettings settings;
    final CarPark park;
    final DemoBay visitor;
    private final List<DemoBay> bays = new ArrayList<>();

    DemoOffice(Backend backend, SimulatedClock clock, OfficeDays days) {
        this.days = days;
        settings = SiteSettings.stored(SETTINGS.formatted(days.zone().getId()));
        park = new CarPark(backend, clock, SITE, settings);
        park.services().office().accounts().put(new Operator(SITE, Role.ADMINISTRATOR, null), null);
        LocalDate today = days.dayOf(park.now());
        loadHistory(today);
        for (OfficeDays.Regular car : OfficeDays.REGULARS) {
            int number = bays.size() + 1;
            install("bay-%02d".formatted(number), "Bay " + number, car.name());
        }
        visitor = install(VISITOR, "Bay 12", "Your car");
        park.every(Duration.ofMinutes(5), park.now(), () -> park.shine(days.sun(park.now())));
        bookDay(today);
    }

    List<DemoBay> bays() {
        return List.copyOf(bays);
    }

    /** Plugs the visitor's car in, and says whether that could be done. */
    boolean admitVisitor() {
        boolean open = visitor.isOpen();
        if (open) {
            visitor.plugIn(BATTERY_ROOM);
        }
        return open;
    }

    private DemoBay install(String id, String name, String carName) {
        park.services().cards().put(id, new CardSettings(carName, false, false));
        List<ChargerSettings.Connector> connectors = List.of(new ChargerSettings.Connector(1, 16, 3));
        ChargerSettings charger = new ChargerSettings(
                SITE, SimulatedCharger.PASSWORD, null, null, null, null, DAILY_WRITES, connectors, name);
        DemoBay bay =
                new DemoBay(name, carName, park.install(id, charger, Set.of(), firmware -> {}), settings.voltage());
        bays.add(bay);
        return bay;
    }

    private void loadHistory(LocalDate today) {
        Instant first = Timeline.quarterOf(park.now().minus(Forecast.MEMORY));
        park.services()
                .sites()
                .addReadings(
                        SITE,
                        Stream.iterate(first, park.now()::isAfter, time -> time.plus(Timeline.QUARTER))
                                .map(time -> new SupplyQueries.Reading(
                                        time, days.sun(time).watts(), null))
                                .toList());
        park.services()
                .sites()
                .addVisits(
                        SITE,
                        today.minusDays(Forecast.MEMORY.toDays())
                                .datesUntil(today)
                                .flatMap(day -> days.commutes(day).stream())
                                .map(OfficeDays.Commute::asVisit)
                                .toList());
    }

    private void bookDay(LocalDate day) {
        List<OfficeDays.Commute> commutes = days.commutes(day);
        for (int n = 0; n < commutes.size(); n++) {
            DemoBay bay = bays.get(n);
            OfficeDays.Commute commute = commutes.get(n);
            park.at(commute.arrival(), () -> arrive(bay, commute));
            park.at(commute.departure(), bay.charger::unplug);
        }
        park.at(days.closing(day), () -> bookDay(day.plusDays(1)));
    }

    /** A driver who finds the bay out of service waits for it. */
    private void arrive(DemoBay bay, OfficeDays.Commute commute) {
        Instant again = park.now().plus(Duration.ofMinutes(1));
        if (bay.isOpen()) {
            bay.plugIn(BATTERY_ROOM);
            var unused = Driver.buy(park, bay.charger, commute.energy(), commute.deadline());
        } else if (again.isBefore(commute.deadline())) {
            park.at(again, () -> arrive(bay, commute));
        }
    }
}
