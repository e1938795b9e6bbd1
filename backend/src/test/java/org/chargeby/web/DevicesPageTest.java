package org.chargeby.web;

import static org.assertj.core.api.Assertions.assertThat;

import org.chargeby.sources.Stub;
import org.chargeby.testing.Await;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Meters and signals are tested before they are saved, and panels are described plane by plane. */
class DevicesPageTest {
    private final TestSite site = new TestSite("""
            {"panels": {"latitude": 48, "longitude": 11, "peakKw": 20, "tilt": 30, "azimuth": 90}}""");
    private final Stub stub = new Stub();
    private final Tab tab = Tab.desktop(site.address());

    @BeforeEach
    void signIn() {
        tab.page.navigate("/");
        tab.fill("Name", "admin", "Password", TestSite.TOKEN);
        tab.press("Sign in");
        tab.follow("Supply");
    }

    @AfterEach
    void close() {
        tab.close();
        site.close();
        stub.close();
    }

    @Test
    void aMeterStartsFromItsMakeOrFromTheNumbersInItsReply() {
        stub.answer(address -> """
                {"name": "<b>Hall</b>", "Body": {"Data": {"Site": {"P_PV": 5200, "P_Grid": -1300}}}}""");
        tab.press("Add a meter");
        tab.field("Make").selectOption("Fronius inverter");
        tab.fill("Name", "mains", "Network address", stub.url());
        tab.field("Measures").selectOption("GRID");
        tab.press("Test");
        tab.sees("The site feeds in");
        tab.inspectBoth("operator-meter-make");
        tab.press("Save");

        // Until the meter is listed, the first such button is that of the panels.
        tab.button("Remove").waitFor();
        tab.press("Edit");
        tab.sees("Fronius Smart Meter");
        assertThat(tab.field("Network address").inputValue()).isEqualTo(stub.url());
        tab.field("Make").selectOption("Another, over HTTP");
        tab.fill("Address", stub.url());
        tab.press("Test");
        tab.sees("set a path");
        tab.sees("<b>Hall</b>");
        tab.inspectBoth("operator-meter-reply");
        tab.press("Use $.Body.Data.Site.P_Grid");
        tab.sees("The site feeds in");
        tab.press("Save");
        Await.until(
                site,
                () -> assertThat(site.api.get("/sites/depot/supply").text())
                        .contains("Site.P_Grid")
                        .doesNotContain("fronius"));
    }

    @Test
    void aSignalThatIsOnShowsOnTheSupplyAndLimitsPages() {
        stub.answer(address -> "on");
        tab.press("Add a signal");
        tab.field("Read over").selectOption("HTTP");
        tab.fill("Name", "dimming", "Address", stub.url(), "Limit while it is on", "4,2");
        tab.press("Test");
        tab.sees("The signal is on");
        tab.inspectBoth("operator-signal");
        tab.press("Save");
        Await.until(site, () -> assertThat(site.alerts()).contains("SIGNAL_ON"));
        tab.page.reload();
        tab.sees("Limiting");
        tab.inspectBoth("operator-supply-signal");
        tab.follow("Limits");
        tab.sees("Ends when its signal is off");
        tab.inspect("operator-limits-signal");
    }

    @Test
    void aSecondPlaneIsAddedToThePanels() {
        tab.press("Edit the panels");
        tab.press("Add a row to More planes");
        var plane = tab.page.getByLabel("More planes 1").first();
        plane.getByLabel("Rated power").fill("10");
        plane.getByLabel("Tilt").fill("15");
        plane.getByLabel("Direction").fill("270");
        tab.inspect("operator-planes");
        tab.press("Save");
        Await.until(
                site,
                () -> assertThat(site.api
                                .get("/sites/depot")
                                .ok()
                                .findPath("morePlanes")
                                .findValuesAsText("azimuth"))
                        .containsExactly("270"));
    }
}
