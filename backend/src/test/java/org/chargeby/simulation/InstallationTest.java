package org.chargeby.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.regex.Pattern;
import org.chargeby.testing.Http;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** The main job, on a new server that {@code deploy/verify} has installed and started. */
@EnabledIfSystemProperty(named = "chargeby.address", matches = ".+")
class InstallationTest {
    @Test
    void driversBuyChargersAreSteeredAndStaysAreBilled() throws Exception {
        URI address = URI.create(System.getProperty("chargeby.address"));
        try (BusyDay day = new BusyDay(() -> address)) {
            day.goOn();
            day.awaitProfiles();
            day.assertWhole();

            Http.Reply page = day.api.request("GET", "/c/bay-0/1", null);
            assertThat(page.status()).isEqualTo(200);
            assertThat(Pattern.compile("/assets/[^\"]+")
                            .matcher(page.text())
                            .results()
                            .map(found -> found.group()))
                    .isNotEmpty()
                    .allMatch(asset -> day.api.request("GET", asset, null).status() == 200);
        }
    }
}
