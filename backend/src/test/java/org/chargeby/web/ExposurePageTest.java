package org.chargeby.web;

import java.util.Map;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Test;

class ExposurePageTest {
    @Test
    void theLimitsPageNamesTheExposedFusesAndTheCapsToSet() {
        try (TestSite site = new TestSite("{\"gridLimitKw\": 40, \"buildingPeakKw\": 9}");
                Tab tab = Tab.desktop(site.address())) {
            site.api
                    .put("/sites/depot/circuits/garage", Map.of("maxCurrentA", 16))
                    .ok();
            for (int n = 1; n <= 5; n++) {
                site.api
                        .put(
                                "/chargers/bay-" + n,
                                TestSite.chargerSettings(n <= 3 ? "{\"circuit\": \"garage\"}" : "{}"))
                        .ok();
            }
            tab.page.navigate("/");
            tab.fill("Name", "admin", "Password", TestSite.TOKEN);
            tab.press("Sign in");
            tab.follow("Limits");

            tab.sees("Fuse “garage”: even the least that charges a car");
            tab.sees("6 A, and still too much");
            tab.sees("44 A");
            tab.sees("13 A");
            tab.inspectBoth("operator-exposure");
        }
    }
}
