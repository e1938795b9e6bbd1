package org.chargeby.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.chargeby.api.Services;
import org.chargeby.charging.SessionView;
import org.chargeby.db.Database;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.server.Backend;
import org.chargeby.setup.ChargerView;
import org.chargeby.simulation.CarPark;
import org.chargeby.simulation.Driver;
import org.chargeby.simulation.SimulatedCar;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.simulation.SimulatedClock;
import org.chargeby.supply.Tariff;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.Test;

/** From an empty server to the first order, as a facility manager and a driver get there. */
class FirstRunTest {
    private static final String JARGON =
            "(?is).*\\b(id|json|ocpp|api|bundle|tag|connector|profile|circuit|steering|token|transaction|websocket)s?\\b.*";

    /** Tells of each click, and of each field that is given a value. A label's click is its field's. */
    private static final String COUNTER = """
            const filled = new WeakSet();
            addEventListener("click", (event) => event.target.closest("button, a, summary") && countStep(), true);
            addEventListener("input", ({ target, isTrusted }) => {
              if (!filled.has(target) && (isTrusted || target.matches("select, [type=time]"))) countStep();
              filled.add(target);
            }, true);""";

    private final SimulatedClock clock = new SimulatedClock(TestSite.START);
    private final AtomicInteger steps = new AtomicInteger();

    @Test
    void aFirstOrderOnANamedBayBehindAFuseTakesFewStepsAndNoJargon() throws Exception {
        try (Database database = Database.open(Postgres.newMigratedDatabase());
                Backend backend =
                        Backend.start(database, clock, Backend.Settings.onLoopback(0), Backend.Extension.NONE);
                Tab tab = counted(Tab.desktop(backend.address()));
                Tab phone = counted(Tab.phone(backend.address(), "en-GB"))) {
            backend.keepTicking();
            Services services = backend.services();
            tab.page.navigate("/set-up/" + services.operators().newSetUpToken().orElseThrow());
            tab.fill("Your email address", "desk@example.org", "Password", "a long enough phrase");
            press(tab, "Create the first account");
            describeSite(tab);
            press(tab, "Go on");
            tab.sees("listens to this computer alone");
            press(tab, "Use this address");
            tab.sees("Add each fuse");
            tab.fill("Rating (A)", "32");
            press(tab, "Save");
            press(tab, "Go on without a meter");
            connectCharger(tab);

            try (CarPark park =
                    new CarPark(backend, clock, "depot-north", services.sites().get("depot-north"))) {
                // From here on a simulated charger stands in for the socket, with the password that it is built with.
                SimulatedCharger charger =
                        park.install("bay-1", asDescribed(services.chargers().get("bay-1")), Set.of(), firmware -> {});
                park.settle();
                charger.client().call("Authorize", Map.of("idTag", "04A1B2C3")).join();
                press(tab, "Use the card 04A1B2C3");
                tab.fill("Name", "Early shift");
                tab.inspectBoth("operator-add-person");
                press(tab, "Add and invite");
                tab.sees("scan this code");
                tab.inspectBoth("operator-invitation");
                phone.page.navigate(scan(tab, ".qr-code"));
                press(phone, "Pair this phone");
                phone.page.waitForURL("**/driver");
                press(tab, "Close");
                tab.missing("Set up this site");
                tab.follow("Chargers");
                tab.follow("Print QR codes");
                tab.sees("Bay 1");
                tab.inspectBoth("operator-qr-codes");

                charger.plugIn(new SimulatedCar(TestSite.FULL_POWER, 3, Energy.ofKwh(60)), "04A1B2C3");
                park.settle();
                phone.page.navigate(scan(tab, "figure svg"));
                phone.sees("Bay 1");
                press(phone, "Buy");
                phone.sees("of 20");

                SessionView session = Driver.session(park, charger);
                assertThat(session.bay()).isEqualTo("Bay 1");
                assertThat(session.bundle()).hasSize(1);
                assertThat(services.chargers().get("bay-1").circuit()).isEqualTo("Fuse 1");
                Tariff tariff = services.sites().get("depot-north").tariff();
                assertThat(List.of(tariff.at(TestSite.at("15:59")), tariff.at(TestSite.at("16:00"))))
                        .hasToString("[0.3, 0.45]");
            }
            System.out.println("Clicks and fields to the first order: " + steps);
            assertThat(steps.get()).isBetween(20, 35);
        }
    }

    private void describeSite(Tab tab) {
        tab.fill(
                "Name of the site",
                "Depot <north>",
                "Grid connection",
                "43,5",
                "Time zone",
                "Europe/Berlin",
                "Your usual price",
                "0,30");
        tab.field("Does a building share it").selectOption("no");
        press(tab, "Add a dearer or cheaper time");
        assertThat(tab.field("Does a building share it").inputValue()).isEqualTo("no");
        tab.fill("Price then", "0.45");
        tab.sees("Driver pays");
        tab.inspectBoth("operator-new-site");
        press(tab, "Save and go on");
        tab.sees("Set up this site");
        tab.inspectBoth("operator-checklist");
    }

    private void connectCharger(Tab tab) {
        tab.fill("Name of its bay", "Bay 1");
        tab.inspectBoth("operator-add-charger");
        press(tab, "Save");
        tab.sees("Waiting for it to connect");
        String address = tab.field("Server address").inputValue();
        assertThat(connect(address, "bay-1:not-the-password")).failsWithin(Duration.ofSeconds(30));
        tab.sees("was refused");
        tab.inspectBoth("operator-connect-charger");
        WebSocket socket = connect(
                        address, "bay-1:" + tab.field("Password or key").inputValue())
                .join();
        tab.sees("It is connected");
        press(tab, "Go on");
        socket.abort();
    }

    private static ChargerSettings asDescribed(ChargerView charger) {
        return new ChargerSettings(
                charger.site(),
                SimulatedCharger.PASSWORD,
                null,
                charger.circuit(),
                null,
                null,
                charger.dailyWrites(),
                charger.connectors());
    }

    private Tab counted(Tab tab) {
        tab.page.exposeFunction("countStep", arguments -> steps.incrementAndGet());
        tab.page.addInitScript(COUNTER);
        return tab;
    }

    private static void press(Tab tab, String button) {
        tab.button(button).first().waitFor();
        assertThat(tab.page.locator("body").innerText()).doesNotMatch(JARGON);
        tab.press(button);
    }

    private static CompletableFuture<WebSocket> connect(String address, String credentials) {
        return HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .newWebSocketBuilder()
                .subprotocols("ocpp1.6")
                .header("Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8)))
                .buildAsync(URI.create(address), new WebSocket.Listener() {});
    }

    /** Scanning a code is a step too. */
    private String scan(Tab tab, String picture) throws Exception {
        steps.incrementAndGet();
        return tab.scan(picture);
    }
}
