package org.chargeby.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Test;

/** The operator's pages in German, whose longer words must fit a phone too. */
class GermanPagesTest {
    @Test
    void thePagesAndTheirRefusalsAreInGerman() {
        try (TestSite site = new TestSite("{\"gridLimitKw\": 40, \"buildingPeakKw\": 9}");
                Tab tab = Tab.phone(site.address(), "de-DE")) {
            site.api
                    .put("/sites/depot/circuits/garage", Map.of("maxCurrentA", 16))
                    .ok();
            site.api
                    .put("/chargers/platz-1", TestSite.chargerSettings("{\"circuit\": \"garage\"}"))
                    .ok();
            tab.page.navigate("/");
            tab.fill("Name", "admin", "Passwort", TestSite.TOKEN);
            tab.press("Anmelden");
            tab.sees("Die Ladestation war noch nie verbunden.");
            tab.picture("german-live");

            visit(tab, "Ladestationen", "Noch nicht verbunden", "chargers");
            visit(tab, "platz-1", "Neu verbinden", "charger");
            visit(tab, "Fahrplan", "Es ist keine Abfahrt geplant", "timetable");
            visit(tab, "Abrechnung", "In diesem Monat wurde nichts gebucht", "billing");
            visit(tab, "Preise", "Ihnen bleibt", "prices");
            visit(tab, "Sonne und Netz", "Signale des Netzbetreibers", "supply");
            visit(tab, "Warnungen", "Wer benachrichtigt wird", "alerts");
            visit(tab, "Einstellungen", "Name des Standorts", "settings");
            visit(tab, "Personen", "Alle, die laden", "people");
            visit(tab, "Anbindungen", "Warnungen im Chat", "integrations");
            tab.page.navigate("/#/sites/depot/limits");
            tab.sees("Nach einem Stromausfall");
            tab.picture("german-limits");

            // The server calls this field connectors[0].maxCurrentA.
            tab.page.navigate("/#/sites/depot/chargers/platz-1");
            tab.sees("Neu verbinden");
            tab.press("Bearbeiten");
            tab.fill("Nennstrom", "0,5");
            tab.press("Speichern");
            tab.sees("Nennstrom (A) muss zwischen");
            tab.sees("liegen, nicht bei 0,5.");
            assertThat(tab.field("Nennstrom").getAttribute("aria-invalid")).isEqualTo("true");
            tab.inspect("german-refusal");
        }
    }

    private static void visit(Tab tab, String link, String text, String name) {
        tab.follow(link);
        tab.sees(text);
        tab.picture("german-" + name);
    }
}
