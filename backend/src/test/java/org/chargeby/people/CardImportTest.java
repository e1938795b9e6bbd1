package org.chargeby.people;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.chargeby.input.UserFile;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CardImportTest {
    private static final String FILE = """
            Tag;Name;Driver;Email;Cost centre;Vehicle;Expires
            00A1;Frühschicht;17;early@example.org;Sales;;31.12.2026
            00a2;Van 2;;;Deliveries;v2;
            04a1b2c3;Van 1, renamed;;;;;
            """;

    private final TestSite site = new TestSite();

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void cardsComeWithTheirDriversAndVehiclesAndARepeatAddsNothing() {
        site.api
                .put("/tags/" + TestSite.CARD, Map.of("name", "Van 1", "blocked", true))
                .ok();

        assertThat(site.api.post("/tags.csv", FILE).ok().toString()).contains("\"added\":2,\"updated\":1");
        assertThat(site.api.post("/tags.csv", FILE).ok().toString()).contains("\"added\":0,\"updated\":3");

        assertThat(site.api.get("/tags/00A1").ok().get("expiresAt").asText()).isEqualTo("2026-12-31T00:00:00Z");
        assertThat(site.api.get("/drivers/17").ok().toString()).contains("Frühschicht", "early@example.org", "Sales");
        assertThat(site.api.get("/vehicles/v2").ok().toString()).contains("Van 2", "Deliveries");
        assertThat(site.api.get("/tags/" + TestSite.CARD).ok().toString()).contains("renamed", "\"blocked\":true");
        JsonNode page = site.api.get("/tags?search=VAN&limit=1").ok();
        assertThat(site.api
                        .get("/tags?search=VAN&after=" + page.get("next").asText())
                        .ok()
                        .findValuesAsText("name"))
                .containsExactly("Van 1, renamed");
    }

    @Test
    void aGuessAtTheEncodingIsOwnedUpTo() {
        CardImport cards = site.park.services().office().cardImport();

        assertThat(cards.load(new UserFile("cards.csv", FILE.getBytes(UTF_16)), null)
                        .notes())
                .isEmpty();
        assertThat(cards.load(new UserFile("cards.csv", FILE.getBytes(ISO_8859_1)), null)
                        .notes())
                .singleElement()
                .asString()
                .contains("Western European");
        assertThat(site.api.get("/tags/00A1").text()).contains("Frühschicht");
    }

    @Test
    void aFaultyRowIsNamedAndNothingIsStored() {
        assertThat(refusal(FILE + "00A1;Again")).contains("line 5", "is in line 2 too");
        assertThat(refusal(FILE + "4,5E+12;Rounded")).contains("line 5", "rounded by a spreadsheet");
        assertThat(refusal(FILE + "00B1;Spare;1,7E+11")).contains("line 5", "driver", "rounded by a spreadsheet");
        assertThat(refusal(FILE + "00B1;")).contains("line 5", "name is empty");
        assertThat(refusal(FILE + "00B1;Late shift;18;a@example.org, b@example.org"))
                .contains("line 5", "one address");
        assertThat(refusal("Number,Name\n1,Van")).contains("no column tag");
        site.api.post("/tags.csv", "x".repeat(4 * 1024 * 1024 + 1)).refused(413);

        assertThat(site.api.get("/tags").ok().get("items")).hasSize(1);
        assertThat(site.api.get("/drivers").ok().get("items")).isEmpty();
    }

    @Test
    void columnsGoByTheirUsualNamesAndThoseThatAreIgnoredAreNamed() {
        String file = """
                RFID,Card holder,Employee no.,E-mail address,Cost center,Expiry date,Blocked,Floor
                04:AA:00:01,Early shift,17.0,early@example.org,4100.0,2026-12-31,yes,3
                ="0042",Late shift,18,,,never,no,
                """;
        assertThat(site.api.post("/tags.csv", file).ok().get("notes").toString())
                .contains("Ignored the column \\\"Floor\\\"", "without separators");

        assertThat(site.api.get("/tags/04AA0001").ok().toString())
                .contains("\"blocked\":true", "2026-12-31T00:00:00Z", "\"driver\":\"17\"");
        assertThat(site.api.get("/drivers/17").ok().toString()).contains("early@example.org", "\"4100\"");
        assertThat(site.api.get("/tags/0042").ok().get("blocked").asBoolean()).isFalse();

        String again =
                "tag,name,Status,Mail\n04aa0001,Early shift,Active,a@example.org\n0042,Late shift,Lost,\n43,Spare,Drawer,b@example.org";
        assertThat(site.api.post("/tags.csv", again).ok().get("notes").toString())
                .contains("stay blocked", "Drawer", "add the column driver", "b@example.org");
        assertThat(site.api.get("/drivers/17").ok().get("email").asText())
                .as("of a card that has a driver")
                .isEqualTo("a@example.org");
        assertThat(site.api.get("/tags/04AA0001").ok().get("blocked").asBoolean())
                .isTrue();
        assertThat(site.api.get("/tags/0042").ok().get("blocked").asBoolean()).isTrue();
    }

    @Test
    void aCardThatIsOnRecordWithSeparatorsKeepsThem() {
        site.api.put("/tags/AA:BB:CC:DD", Map.of("name", "Car")).ok();

        assertThat(site.api
                        .post("/tags.csv", "tag,name\naa:bb:cc:dd,Pool car")
                        .ok()
                        .get("updated")
                        .asInt())
                .isEqualTo(1);
        assertThat(site.api.get("/tags/AA:BB:CC:DD").text()).contains("Pool car");
    }

    private String refusal(String file) {
        return site.api.post("/tags.csv", file).refused(400).get("detail").asText();
    }
}
