package org.chargeby.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.chargeby.server.Backend;
import org.chargeby.testing.Dump;
import org.chargeby.testing.Http;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class AccountsTest {
    private static final String PASSWORD = "a phrase of some length";

    private final TestSite site = new TestSite();

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void guessingIsStoppedForFiveMinutesEvenAcrossARestart() {
        put("desk", "VIEWER");
        for (int n = 0; n < 10; n++) {
            signIn(site.browser(), "desk", "guess " + n).refused(401);
        }
        site.restart();

        signIn(site.browser(), "DESK", PASSWORD).refused(429);
        site.run(Duration.ofMinutes(5));
        signIn(site.browser(), "desk", PASSWORD).ok();
        assertThat(site.api.get("/audit-log?search=failed").ok().get("items")).hasSize(10);
    }

    @Test
    void aChangeToAnAccountOrTokenHoldsAtOnceAndNoSecretIsKept() throws SQLException {
        put("chief", "ADMINISTRATOR");
        put("desk", "ADMINISTRATOR");
        Http desk = site.browser();
        Http elsewhere = site.browser();
        signIn(desk, "desk", PASSWORD).ok();
        signIn(elsewhere, "desk", PASSWORD).ok();
        JsonNode revoked = desk.post("/tokens", Map.of("label", "Payroll", "role", "VIEWER"))
                .ok();
        JsonNode expiring = desk.post(
                        "/tokens", Map.of("label", "Trial", "role", "VIEWER", "expiresAt", TestSite.at("08:10")))
                .ok();

        desk.put("/me/password", Map.of("presentPassword", "wrong", "password", "another long phrase"))
                .refused(400);
        desk.put("/me/password", Map.of("presentPassword", PASSWORD, "password", "another long phrase"))
                .ok();
        elsewhere.get("/accounts").refused(401);
        desk.put("/accounts/desk", Map.of("role", "OPERATOR", "sites", List.of("depot")))
                .ok();
        desk.get("/accounts").refused(403);
        site.api.delete("/accounts/chief").refused(409);
        site.api.put("/accounts/chief", Map.of("role", "VIEWER")).refused(409);
        site.api
                .put("/accounts/desk", Map.of("role", "OPERATOR", "sites", List.of("nowhere")))
                .refused(400);
        site.api.delete("/accounts/desk").ok();
        desk.get("/sites/depot").refused(401);

        bearer(revoked).get("/sites/depot").ok();
        site.api.delete("/tokens/" + revoked.get("id")).ok();
        bearer(revoked).get("/sites/depot").refused(401);
        bearer(expiring).get("/sites/depot").ok();
        site.run(Duration.ofMinutes(10));
        bearer(expiring).get("/sites/depot").refused(401);

        assertThat(Dump.tablesThatHold(site, "Trial")).contains("secrets", "audit_log");
        assertThat(Dump.tablesThatHold(site, PASSWORD)).isEmpty();
        assertThat(Dump.tablesThatHold(site, expiring.get("token").asText())).isEmpty();
        JsonNode demotion = site.api.get("/audit-log?search=desk+PUT").ok().at("/items/0");
        assertThat(demotion.get("action").asText()).isEqualTo("PUT /accounts/desk");
        assertThat(demotion.get("details").asText()).contains("OPERATOR");
    }

    @Test
    void onlyATrustedProxyIsBelievedAboutWhoIsCalling() {
        Map<String, String> headers = Map.of("X-Requested-With", "test", "X-Forwarded-For", "127.0.0.8, 127.0.0.9");
        signIn(new Http(site::address, headers), "any", "wrong").refused(401);
        Backend.Settings trusting = new Backend.Settings("127.0.0.1", 0, null, null, null, peer -> true);
        try (Backend behindProxy = Backend.start(site.database, site.clock, trusting, Backend.Extension.NONE)) {
            signIn(new Http(behindProxy::address, headers), "any", "wrong").refused(401);
        }

        assertThat(site.api.get("/audit-log?search=failed").ok().findValuesAsText("address"))
                .containsExactly("127.0.0.9", "127.0.0.1");
    }

    private void put(String name, String role) {
        site.api
                .put("/accounts/" + name, Map.of("role", role, "password", PASSWORD))
                .ok();
    }

    private static Http.Reply signIn(Http browser, String name, String password) {
        return browser.post("/sign-in", Map.of("name", name, "password", password));
    }

    private Http bearer(JsonNode token) {
        return new Http(
                site::address,
                Map.of("Authorization", "Bearer " + token.get("token").asText()));
    }
}
