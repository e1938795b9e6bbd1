package org.chargeby.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import java.util.Map;
import org.chargeby.testing.Await;
import org.chargeby.testing.Http;
import org.chargeby.testing.Inbox;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.ServerProcess;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ForgottenPasswordTest {
    private static final String OLD = "a long enough phrase";
    private static final String NEW = "another long phrase";

    private final TestSite site = new TestSite();
    private final Inbox inbox = new Inbox(site);

    @BeforeEach
    void addAccount() {
        site.api
                .put("/accounts/north", Map.of("role", "VIEWER", "password", OLD, "email", "north@example.org"))
                .ok();
    }

    @AfterEach
    void close() {
        site.close();
        inbox.close();
    }

    @Test
    void aLinkLeadsToTheSetAddressWorksOnceAndSignsEveryoneElseOut() {
        ask("north").refused(409);
        inbox.connect();
        Http earlier = site.browser();
        earlier.post("/sign-in", Map.of("name", "north@example.org", "password", OLD))
                .ok();

        // The same server by another name, which the request then carries as its host.
        new Http(
                        () -> URI.create("http://localhost:" + site.address().getPort()),
                        Map.of("X-Requested-With", "test", "X-Forwarded-Proto", "https"))
                .post("/password-links", Map.of("name", "north"))
                .ok();
        String email = inbox.awaitOne("A new password");
        assertThat(email).contains(site.address() + PasswordLinks.PAGE).doesNotContain("localhost");

        choose(email, "short").refused(400);
        choose(email, NEW).ok();
        choose(email, NEW).refused(403);
        assertThat(earlier.get("/me").ok().get("operator").isNull()).isTrue();
        site.browser()
                .post("/sign-in", Map.of("name", "north", "password", NEW))
                .ok();
    }

    @Test
    void askingTellsNothingAndIsLimitedAndLinksLapse() throws Exception {
        inbox.connect();
        for (int n = 0; n < 5; n++) {
            assertThat(List.of(ask("north").status(), ask("nobody").status())).containsOnly(204);
        }
        ask("north").refused(429);
        Await.until(site, () -> assertThat(inbox.all()).hasSize(3));
        assertThat(Postgres.ask(site.databaseUrl, "select count(*) from messages"))
                .isEqualTo("3");

        site.clock.set(TestSite.START.plus(PasswordLinks.LIFE));
        choose(inbox.all().get(0), NEW).refused(403);

        String link = site.database.get(
                tx -> PasswordLinks.issue(tx, tx.access().account("north").orElseThrow(), site.clock.instant()));
        site.api
                .put("/accounts/north", Map.of("role", "VIEWER", "email", "successor@example.org"))
                .ok();
        choose(link, NEW).refused(403);
    }

    @Test
    void aCommandMakesALinkOnAServerWithoutEmail() throws Exception {
        ProcessBuilder command = ServerProcess.chargeby("password", "north");
        command.environment().put("CHARGEBY_DATABASE_URL", site.databaseUrl);
        command.environment().put("CHARGEBY_PUBLIC_URL", "https://charging.example.org");

        String printed = ServerProcess.output(command);
        assertThat(printed).contains("https://charging.example.org" + PasswordLinks.PAGE);
        // The command goes by the machine's clock, and this server by the test's.
        Postgres.execute(
                site.databaseUrl,
                "update secrets set expires_at = expires_at + ('%s' - created_at)".formatted(TestSite.START));
        choose(printed, NEW).ok();
        site.browser()
                .post("/sign-in", Map.of("name", "north", "password", NEW))
                .ok();
    }

    private Http.Reply ask(String name) {
        return site.browser().post("/password-links", Map.of("name", name));
    }

    private Http.Reply choose(String textWithLink, String password) {
        String token = textWithLink.replaceFirst("(?s).*" + PasswordLinks.PAGE + "(\\S+).*", "$1");
        return site.browser().post("/new-password", Map.of("token", token, "password", password));
    }
}
