package org.chargeby.simulation;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.chargeby.testing.Http;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** The drivers of the worst day. Each has a card of their own; most buy a bundle, and some of those leave early. */
final class Drivers {
    private static final Power ONE_PHASE = new Power(3680);
    private static final Duration THINKING = Duration.ofSeconds(200);
    private static final Duration SHORTEST_STAY = Duration.ofMinutes(90);

    /** The menu goes by the connector until a car has shown its power, so a driver leaves this much to spare. */
    private static final Duration SPARE = Duration.ofMinutes(45);

    private final TestSite site;
    private final CarPark park;
    private final Journal journal;
    private final Random random;
    private final Instant closing;

    Drivers(TestSite site, Journal journal, Random random, Instant closing) {
        this.site = site;
        this.journal = journal;
        this.random = random;
        this.closing = closing;
        park = site.park;
    }

    void expect(Space space) {
        park.at(park.now().plusSeconds(random.nextInt(300, 2400)), () -> arrive(space));
    }

    /** A short stay, whose start shows the server the register after all that went before. */
    void dropIn(Space space) {
        plugIn(space, TestSite.FULL_POWER, Energy.ofKwh(100), false, park.now().plusSeconds(100));
    }

    private void arrive(Space space) {
        Instant now = park.now();
        if (now.plus(SHORTEST_STAY).isAfter(closing)) {
            return;
        }
        if (!space.charger.hasPower() || !space.charger.status().equals("Available")) {
            expect(space);
            return;
        }
        Power power = random.nextInt(4) == 0 ? ONE_PHASE : TestSite.FULL_POWER;
        Instant planned = now.plus(SHORTEST_STAY).plusSeconds(random.nextInt(4 * 3600));
        Instant stated = planned.isAfter(closing) ? closing : planned;
        long seconds = Duration.between(now, stated).toSeconds();
        Energy wish = new Energy(power.watts() * seconds / 3600 * random.nextInt(15, 40) / 100);
        boolean fillsUp = random.nextInt(5) == 0;
        Energy room = fillsUp ? new Energy(wish.wh() * random.nextInt(60, 110) / 100) : Energy.ofKwh(100);
        boolean early = random.nextInt(8) == 0;
        Stay stay = plugIn(space, power, room, fillsUp, early ? now.plusSeconds(seconds / 2) : stated);
        if (random.nextInt(6) > 0) {
            park.at(now.plus(THINKING), () -> buy(stay, wish, stated));
        }
        park.at(stay.departure, () -> expect(space));
    }

    private Stay plugIn(Space space, Power power, Energy room, boolean fillsUp, Instant departure) {
        // The cars with large batteries could take 32 A, so that a charger can pass its rating.
        SimulatedCar car =
                new SimulatedCar(fillsUp ? power : new Power(2 * power.watts()), power.equals(ONE_PHASE) ? 1 : 3, room);
        String card = "CA%04X".formatted(journal.stays.size());
        Stay stay = new Stay(space, car, power, fillsUp, card, park.now(), departure);
        journal.stays.add(stay);
        space.stay = stay;
        park.at(departure, stay::leave);
        if (space.expectsGuest && space.isReachable()) {
            space.charger.plug(car);
            park.settle();
            site.browser().post("/chargers/" + space + "/connectors/1/sessions", Map.of("name", "Visitor"));
        } else if (space.fixedTag != null) {
            space.charger.plugIn(car, space.fixedTag);
        } else {
            String driver = "driver-" + card;
            site.api.put("/drivers/" + driver, Map.of("name", driver)).ok();
            site.api
                    .put("/tags/" + card, Map.of("name", card, "driver", driver))
                    .ok();
            stay.holders.add(driver);
            space.charger.plugIn(car, card);
        }
        space.expectsGuest = false;
        space.fixedTag = null;
        return stay;
    }

    private void buy(Stay stay, Energy wish, Instant stated) {
        Optional<JsonNode> session = Records.running(site.api, stay.space)
                .filter(found -> found.get("state").asText().equals("CHOOSING"));
        boolean bought = session.isPresent()
                && (buy(stay, session.get(), wish, stated)
                        || buy(stay, session.get(), new Energy(wish.wh() / 2), stated));
        journal.count(bought ? "bundle bought" : "bundle not to be had");
    }

    private boolean buy(Stay stay, JsonNode session, Energy amount, Instant stated) {
        String path = "/sessions/" + session.get("id");
        Http.Reply menu = site.api.get(path + "/menu?energyKwh=" + amount.kwh());
        if (isRefused(menu)) {
            return false;
        }
        Instant earliest = park.now().plus(SPARE).plusSeconds(amount.wh() * 3600 / stay.power.watts());
        Optional<JsonNode> option = menu.json()
                .get("options")
                .valueStream()
                .filter(each ->
                        deadline(each).isAfter(earliest) && deadline(each).isBefore(stated))
                .reduce((earlier, later) -> later);
        if (option.isEmpty()
                || isRefused(site.api.post(
                        path + "/bundle",
                        Map.of("menuId", menu.json().get("id"), "deadline", deadline(option.get()))))) {
            return false;
        }
        // What the transaction has delivered while its driver chose counts towards the bundle.
        long before = stay.car.taken().wh()
                - stay.space.charger.transaction().orElseThrow().wh();
        stay.bundle = new Stay.Bundle(
                park.now(),
                amount.wh(),
                before + amount.wh(),
                deadline(option.get()),
                option.get().get("pricePerKwh").decimalValue());
        return true;
    }

    /** Any other failure than a conflict is the server's, and ends the test. */
    private static boolean isRefused(Http.Reply reply) {
        if (reply.status() != 409) {
            reply.ok();
        }
        return reply.status() == 409;
    }

    private static Instant deadline(JsonNode option) {
        return Instant.parse(option.get("deadline").asText());
    }
}
