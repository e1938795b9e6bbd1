package org.chargeby.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chargeby.charging.SessionView;
import org.chargeby.charging.SiteView;
import org.chargeby.db.Backup;
import org.chargeby.db.Database;
import org.chargeby.db.SupplyQueries;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.market.Timeline;
import org.chargeby.server.Backend;
import org.chargeby.simulation.CarPark;
import org.chargeby.simulation.Driver;
import org.chargeby.simulation.Firmware;
import org.chargeby.simulation.Quirk;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.simulation.SimulatedClock;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * The real server, on a database of its own and a clock that the test winds, with one site and one card. The standard
 * price is 0.35 unless the test changes it.
 */
public final class TestSite implements AutoCloseable {
    public static final String ID = "depot";
    public static final String CARD = "04A1B2C3";
    public static final String TOKEN = "test-token-0123456789abcdef";

    /** A Monday, 08:00 at the site. */
    public static final Instant START = Instant.parse("2026-03-02T07:00:00Z");

    /** What a 16 A three-phase charger gives. */
    public static final Power FULL_POWER = new Power(11_040);

    private static final String SETTINGS = """
            {"name": "North depot", "timeZone": "Europe/Berlin", "currency": "EUR", "gridLimitKw": 100, "voltage": 230,
             "gridPrices": [{"from": "00:00", "price": 0.30}], "exportPrice": 0, "markup": 0.05}""";

    public final SimulatedClock clock = new SimulatedClock(START);
    public String databaseUrl = Postgres.newMigratedDatabase();
    public Database database = Database.open(databaseUrl);
    public final Http api = new Http(this::address, Map.of("Authorization", "Bearer " + TOKEN));
    public final CarPark park;
    private final Backend.Settings settings;
    private Backend backend;

    public TestSite() {
        this("{}");
    }

    /** Takes the settings that differ from the usual, as a JSON object. */
    public TestSite(String changes) {
        this(changes, new Backend.Settings("127.0.0.1", 0, TOKEN, null));
    }

    public TestSite(String changes, Backend.Settings settings) {
        this.settings = settings;
        backend = start();
        park = new CarPark(backend, clock, ID, SiteSettings.read(settings(changes)));
        api.put("/tags/" + CARD, Map.of("name", "Van 1")).ok();
    }

    public static ObjectNode settings(String changes) {
        return Json.read(SETTINGS, ObjectNode.class).setAll(Json.read(changes, ObjectNode.class));
    }

    /** That time of the first day, on the site's clock. */
    public static Instant at(String time) {
        return START.atZone(ZoneId.of("Europe/Berlin"))
                .with(LocalTime.parse(time))
                .toInstant();
    }

    public URI address() {
        return backend.address();
    }

    public int tlsPort() {
        return backend.tlsPort();
    }

    /** A browser that has not signed in. */
    public Http browser() {
        return new Http(this::address, Map.of("X-Requested-With", "test"));
    }

    /** A phone that is paired with a card. */
    public Http phone(String card) {
        String url = api.post("/tags/" + card + "/pairing-links", null)
                .ok()
                .get("url")
                .asText();
        Http phone = browser();
        phone.post("/pair", Map.of("token", url.substring(url.lastIndexOf('/') + 1)))
                .ok();
        return phone;
    }

    /** A 16 A three-phase charger that has taken its default profile. */
    public SimulatedCharger charger(String id) {
        return charger(id, firmware -> {});
    }

    public SimulatedCharger charger(String id, Consumer<Firmware> preparation) {
        SimulatedCharger charger = park.install(id, 16, 3, preparation);
        park.settle();
        return charger;
    }

    /** The same with quirks, and with the settings that differ from the usual as a JSON object. */
    public SimulatedCharger charger(String id, String changes, Quirk... quirks) {
        SimulatedCharger charger =
                park.install(id, ChargerSettings.read(chargerSettings(changes)), Set.of(quirks), firmware -> {});
        park.settle();
        return charger;
    }

    public static ObjectNode chargerSettings(String changes) {
        ObjectNode usual = Json.object().put("site", ID).put("password", SimulatedCharger.PASSWORD);
        usual.putArray("connectors")
                .addObject()
                .put("id", 1)
                .put("maxCurrentA", 16)
                .put("phases", 3);
        return usual.setAll(Json.read(changes, ObjectNode.class));
    }

    /** Plugs in a car with a large, empty battery, and returns the session's id. */
    public long plugIn(SimulatedCharger charger) {
        return plugIn(charger, new SimulatedCar(FULL_POWER, 3, Energy.ofKwh(200)));
    }

    public long plugIn(SimulatedCharger charger, SimulatedCar car) {
        charger.plugIn(car, CARD);
        park.settle();
        return Driver.session(park, charger).id();
    }

    public JsonNode menu(long session, double kwh) {
        return api.get("/sessions/" + session + "/menu?energyKwh=" + kwh).ok();
    }

    /** Buys an amount by a deadline, and returns the menu that it was bought from. */
    public JsonNode buy(long session, double kwh, Instant deadline) {
        JsonNode menu = menu(session, kwh);
        api.post("/sessions/" + session + "/bundle", Map.of("menuId", menu.get("id"), "deadline", deadline))
                .ok();
        park.settle();
        return menu;
    }

    /** What a menu asks in all by a time of the first day. */
    public static double total(JsonNode menu, String deadline) {
        return menu.get("options")
                .valueStream()
                .filter(option ->
                        option.get("deadline").asText().equals(at(deadline).toString()))
                .findFirst()
                .orElseThrow()
                .get("total")
                .asDouble();
    }

    public SessionView session(long id) {
        return park.services().charging().views().session(id);
    }

    public SiteView live() {
        return park.services().charging().views().site(ID);
    }

    /** The kinds of the alerts that stand, once the server has nothing left to do. */
    public List<String> alerts() {
        park.settle();
        return live().alerts().stream().map(SiteView.Notice::kind).toList();
    }

    /** The message of the one alert of a kind. */
    public String alert(String kind) {
        assertThat(alerts()).containsOnlyOnce(kind);
        return live().alerts().stream()
                .filter(alert -> alert.kind().equals(kind))
                .findFirst()
                .orElseThrow()
                .message();
    }

    /** A charger's newest session. */
    public SessionView newest(SimulatedCharger charger) {
        park.settle();
        return Driver.session(park, charger);
    }

    /** The kinds of a session's events so far, in order. */
    public List<String> events(long session) {
        return List.of(Postgres.ask(
                        databaseUrl,
                        "select string_agg(kind, ' ' order by id) from events where session_id = " + session)
                .split(" ", -1));
    }

    /** Why no menu is to be had for a session. */
    public String refusal(long session) {
        return api.get("/sessions/" + session + "/menu?energyKwh=1")
                .refused(409)
                .get("detail")
                .asText();
    }

    public void runMinutes(int minutes) {
        run(Duration.ofMinutes(minutes));
    }

    /** Drops a charger's socket, and waits until the server has noticed. */
    public void disconnect(SimulatedCharger charger) {
        park.disconnect(charger);
    }

    public void run(Duration time) {
        park.runUntil(park.now().plus(time));
    }

    /** Four weeks of days with this much sun from ten to four, and the same today. */
    public void sunnyDays(Power sun) {
        Function<Instant, Power> shining = time -> {
            int hour = time.atZone(ZoneId.of("Europe/Berlin")).getHour();
            return hour >= 10 && hour < 16 ? sun : Power.ZERO;
        };
        park.services()
                .sites()
                .addReadings(
                        ID,
                        Stream.iterate(
                                        START.minus(Duration.ofDays(28)),
                                        START::isAfter,
                                        time -> time.plus(Timeline.QUARTER))
                                .map(time -> new SupplyQueries.Reading(
                                        time, shining.apply(time).watts(), null))
                                .toList());
        park.every(Duration.ofMinutes(5), park.now(), () -> park.shine(shining.apply(park.now())));
    }

    /** Stops the server, and starts another on the same database, which the chargers dial. */
    public void restart() {
        park.close();
        backend.close();
        backend = start();
        park.reconnect(backend);
        park.settle();
    }

    /** The same, but only the chargers that were online dial the new server. */
    public void restartKeepingOutages() {
        replaceServer(() -> {});
    }

    public void backUp(Path file) {
        try {
            Backup.write(databaseUrl, Files.newOutputStream(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Stops the server, and starts another on a new database from a backup. The chargers that were online dial it. */
    public void restore(Path file) {
        replaceServer(() -> {
            database.close();
            databaseUrl = Postgres.newDatabase();
            try {
                Backup.restore(file, databaseUrl);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            database = Database.open(databaseUrl);
        });
    }

    @Override
    public void close() {
        backend.close();
        park.close();
        database.close();
    }

    private void replaceServer(Runnable meanwhile) {
        List<SimulatedCharger> online =
                park.chargers().stream().filter(SimulatedCharger::isOnline).toList();
        park.close();
        backend.close();
        meanwhile.run();
        backend = start();
        park.moveTo(backend);
        online.forEach(charger -> charger.connect(backend.address()));
        park.settle();
    }

    private Backend start() {
        return Backend.start(database, clock, settings, Backend.Extension.NONE);
    }
}
