package org.chargeby.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Test;

class PublicAddressTest {
    @Test
    void linksLeadToWhereOthersCanReachTheServer() {
        try (TestSite site = new TestSite()) {
            PublicAddress onAllNetworks = new PublicAddress(site.database, null, "0.0.0.0");
            PublicAddress.View seenLocally = onAllNetworks.view("http://127.0.0.1:8080");
            // Only a computer without any network is left with its own address.
            assertThat(seenLocally.local()).isEqualTo(seenLocally.suggestions().isEmpty());
            assertThat(seenLocally.url()).endsWith(":8080");
            assertThat(onAllNetworks.of("http://depot.example:8080")).isEqualTo("http://depot.example:8080");

            site.api
                    .put("/settings/address", Map.of("url", "https://charging.example.org/path"))
                    .refused(400);
            site.api
                    .put("/settings/address", Map.of("url", "https://charging.example.org"))
                    .ok();
            site.charger("bay-1");
            assertThat(site.api.request("GET", "/sites/depot/qr-codes", null).text())
                    .contains("https://charging.example.org/c/bay-1/1");
            assertThat(site.phone(TestSite.CARD)
                            .get("/me")
                            .ok()
                            .at("/card/name")
                            .asText())
                    .as("a browser without TLS keeps its cookie all the same")
                    .isEqualTo("Van 1");
        }
    }
}
