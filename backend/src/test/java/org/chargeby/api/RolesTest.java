package org.chargeby.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assertj.core.api.SoftAssertions;
import org.chargeby.testing.Http;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Every route against every role. The routes come from the OpenAPI document, so a new one is tried unasked. */
class RolesTest {
    private static final Set<String> OPEN = Set.of(
            "GET /openapi.json",
            "GET /me",
            "POST /set-up",
            "POST /sign-in",
            "POST /sign-out",
            "POST /pair",
            "POST /password-links",
            "POST /new-password",
            "GET /chargers/{id}/connectors/{connector}/changes",
            "POST /pairing-requests",
            "GET /push-key",
            "PUT /me/push",
            "DELETE /me/push",
            "PUT /me/waiting",
            "DELETE /me/waiting",
            "GET /chargers/{id}/connectors/{connector}",
            "POST /chargers/{id}/connectors/{connector}/sessions");
    private static final String OF_A_SITE = "\\w+ /(sites|chargers|sessions|alerts)/\\{id}.*";
    private static final String NO_SOURCE = "(?!.*/supply/(meters|signals|forecast|prices))";
    private static final String OF_THEIR_OWN = "PUT /me/(password|alerts)|GET /me/changes";
    private static final String OF_ANY_OPERATOR = "GET /sessions(\\.csv)?|" + OF_THEIR_OWN;
    private static final String OF_A_DRIVER = "GET /sessions|GET /me/changes"
            + "|\\w+ /sessions/\\{id}(/(menu|bundle.*|carry-on|stop|receipt|bill-if-stopped))?"
            + "|GET /tags/\\{idTag}|\\w+ /tags/\\{idTag}/(default|preferences|export|phones)";

    private final TestSite site = new TestSite();
    private long session;
    private long alert;

    @BeforeEach
    void open() {
        var charger = site.charger("bay-1");
        session = site.plugIn(charger);
        site.api.put("/sites/other", TestSite.settings("{}")).ok();
        site.api.put("/tags/OTHER", Map.of("name", "Van 2")).ok();
        charger.client()
                .call("StopTransaction", Map.of("transactionId", 999, "meterStop", 1, "timestamp", TestSite.START))
                .join();
        alert = site.live().alerts().get(0).id();
    }

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void eachRoleGetsInWhereItShouldAndNowhereElse() {
        SoftAssertions softly = new SoftAssertions();
        tryAll(softly, "a stranger", site.browser(), "");
        tryAll(softly, "another driver", site.phone("OTHER"), "GET /sessions|GET /me/changes");
        tryAll(softly, "another site's operator", token("OPERATOR", "other"), OF_THEIR_OWN);
        tryAll(softly, "another site's viewer", token("VIEWER", "other"), OF_THEIR_OWN);
        String viewing = OF_ANY_OPERATOR + "|(?!.*/menu$)(?=GET)" + OF_A_SITE;
        tryAll(softly, "a viewer", token("VIEWER", TestSite.ID), viewing);
        tryAll(softly, "a viewer of all sites", token("VIEWER", null), viewing);
        tryAll(softly, "the driver", site.phone(TestSite.CARD), OF_A_DRIVER);
        tryAll(softly, "an operator", token("OPERATOR", TestSite.ID), OF_ANY_OPERATOR + "|" + NO_SOURCE + OF_A_SITE);
        tryAll(softly, "an administrator", token("ADMINISTRATOR", null), ".*");
        softly.assertAll();
    }

    @Test
    void listsAndPagesHoldNothingOfAnotherSiteOrDriver() {
        Http other = token("OPERATOR", "other");

        assertThat(other.get("/sessions").ok().get("items")).isEmpty();
        assertThat(other.get("/sessions?charger=bay-1").ok().get("items")).isEmpty();
        assertThat(other.get("/sessions.csv").text().lines()).hasSize(1);
        assertThat(other.get("/me").ok().get("sites").findValuesAsText("id")).containsExactly("other");
        assertThat(other.request("GET", "/sites/depot/qr-codes", null).status()).isEqualTo(404);
        assertThat(other.request("GET", "/sites/depot/statements/2026-03", null).status())
                .isEqualTo(404);
        assertThat(site.browser()
                        .request("GET", "/sites/depot/statements/2026-03", null)
                        .status())
                .isEqualTo(302);
        Http driver = site.phone("OTHER");
        assertThat(driver.get("/sessions?site=depot").ok().get("items")).isEmpty();
        assertThat(driver.get("/chargers/bay-1/connectors/1").text()).doesNotContain(TestSite.CARD, "Van 1");
        site.browser()
                .post("/chargers/bay-1/connectors/1/sessions", Map.of("name", "Guest"))
                .refused(403);
    }

    @Test
    void anOperatorCanNeitherTakeAChargerFromAnotherSiteNorPutOneThere() {
        Http other = token("OPERATOR", "other");

        other.put("/chargers/bay-1", charger("other")).refused(404);
        other.put("/chargers/new", charger(TestSite.ID)).refused(400);
        other.put("/sites/third", TestSite.settings("{}")).refused(404);
        other.put("/chargers/new", charger("other")).ok();
        other.put("/chargers/new", charger(TestSite.ID)).refused(400);
        token("VIEWER", "other").put("/chargers/newer", charger("other")).refused(403);

        assertThat(site.api.get("/sites/depot/chargers").ok().findValuesAsText("site"))
                .containsExactly(TestSite.ID);
    }

    @Test
    void aCookieAloneChangesNothing() {
        String cookie = site.browser()
                .post("/sign-in", Map.of("name", "any", "password", TestSite.TOKEN))
                .response()
                .headers()
                .firstValue("Set-Cookie")
                .orElseThrow();
        Http forged = new Http(site::address, Map.of("Cookie", cookie.substring(0, cookie.indexOf(';'))));

        assertThat(cookie).contains("HttpOnly", "SameSite=Lax");
        forged.get("/accounts").ok();
        assertThat(OpenApiTest.described())
                .filteredOn(route -> !route.startsWith("GET"))
                .allSatisfy(route ->
                        assertThat(send(forged, route).refused(403).toString()).contains("X-Requested-With"));
    }

    private void tryAll(SoftAssertions softly, String who, Http caller, String allowed) {
        // What is deleted goes last, so that everything before it has something to be refused. A running session keeps
        // its charger from being deleted.
        List<String> routes = OpenApiTest.described().stream()
                .filter(route -> !OPEN.contains(route))
                .sorted(Comparator.comparing((String route) -> route.startsWith("DELETE"))
                        .thenComparing(route -> route.endsWith("/phones")))
                .toList();
        for (String route : routes) {
            Http.Reply reply = send(caller, route);
            if (route.endsWith("/end") && reply.status() == 200) {
                site.runMinutes(1);
                session = site.plugIn(site.park.chargers().get(0));
            }
            boolean hidden =
                    reply.status() == 404 && reply.text().matches(".*There is no (site|charger|session|alert) .*");
            softly.assertThat(reply.status() == 401 || reply.status() == 403 || hidden)
                    .as("%s is kept out of %s: %d %s", who, route, reply.status(), reply.text())
                    .isEqualTo(!route.matches(allowed));
            softly.assertThat(reply.status()).as("%s for %s", route, who).isLessThan(500);
        }
    }

    /** Calls a route about the depot's own things. */
    private Http.Reply send(Http caller, String route) {
        String path = route.substring(route.indexOf(' ') + 1)
                .replace("/sites/{id}", "/sites/" + TestSite.ID)
                .replace("/chargers/{id}", "/chargers/bay-1")
                .replace("/sessions/{id}", "/sessions/" + session)
                .replace("/alerts/{id}", "/alerts/" + alert)
                .replace("{idTag}", TestSite.CARD)
                .replace("{month}", "2026-03")
                .replace("{connector}", "1")
                .replaceAll("\\{\\w+}", "999999")
                .replaceAll("^/sessions(\\.csv)?$", "$0?site=" + TestSite.ID);
        String body = route.equals("PUT /chargers/{id}") ? "{\"site\": \"depot\"}" : "{}";
        return caller.send(route.substring(0, route.indexOf(' ')), path, route.startsWith("GET") ? null : body);
    }

    private Http token(String role, String siteId) {
        Map<String, Object> body = new HashMap<>(Map.of("label", role, "role", role));
        body.put("sites", siteId == null ? null : List.of(siteId));
        String token = site.api.post("/tokens", body).ok().get("token").asText();
        return new Http(site::address, Map.of("Authorization", "Bearer " + token));
    }

    private static Map<String, Object> charger(String siteId) {
        return Map.of(
                "site",
                siteId,
                "password",
                "a-long-password",
                "connectors",
                List.of(Map.of("id", 1, "maxCurrentA", 16, "phases", 3)));
    }
}
