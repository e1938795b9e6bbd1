package org.chargeby.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.chargeby.simulation.Fault;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Await;
import org.chargeby.testing.Http;
import org.chargeby.testing.Inbox;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** How people learn of a fault, on pages and by email. */
class AlertPagesTest {
    private static final String HOSTILE = "<img src=x onerror=alert(1)>";
    private static final String PASSWORD = "a long enough phrase";

    private final TestSite site = new TestSite();
    private final Inbox inbox = new Inbox(site);
    private final Tab tab = Tab.desktop(site.address());

    @AfterEach
    void close() {
        try (site;
                inbox) {
            tab.close();
        }
    }

    @Test
    void aGroundFaultReachesItsOperatorAndItsDriverAndNobodyAtAnotherSite() throws Exception {
        SimulatedCharger charger = site.charger("SN-4711", "{\"name\": \"Bay 3\"}");
        site.api
                .put("/sites/other", TestSite.settings("{\"name\": \"South depot\"}"))
                .ok();
        site.api
                .put(
                        "/accounts/south",
                        Map.of("role", "OPERATOR", "sites", List.of("other"), "email", "south@example.org"))
                .ok();
        site.api
                .put("/tags/" + TestSite.CARD + "/preferences", Map.of("email", "van@example.org"))
                .ok();
        tab.page.navigate("/#/sites/depot/alerts");
        signIn("admin", TestSite.TOKEN);
        tab.sees("Nobody would be told of a fault at this site");
        tab.inspect("operator-alerts-empty");

        tab.follow("Set up email");
        tab.press("Set up email");
        tab.fill(
                "Outgoing mail server",
                "127.0.0.1",
                "Another port",
                "" + inbox.port(),
                "Sender",
                "charging@example.org");
        tab.field("Encryption").selectOption("NONE");
        tab.inspect("operator-set-up-email");
        tab.press("Save");
        tab.sees("Emails come from charging@example.org");
        tab.page.navigate("/#/access");
        tab.press("Add an account");
        tab.fill("Name", "north", "Email address", "north@example.org");
        tab.field("North depot").check();
        tab.inspect("operator-add-account");
        tab.press("Save");
        tab.sees("north@example.org");

        tab.page.navigate("/#/sites/depot/alerts");
        tab.press("Send a test");
        tab.press("Send it");
        assertThat(inbox.awaitOne("A test of alerts")).startsWith("north@example.org");
        tab.sees("Sent");

        tab.page.navigate("/#/sites/depot");
        site.buy(site.plugIn(charger), 10, at("10:00"));
        site.runMinutes(3);
        charger.fault(new Fault(1, "GroundFailure", HOSTILE, "E17"));
        assertThat(inbox.awaitOne("The charger has a fault")).startsWith("van@example.org");
        site.runMinutes(1);
        assertThat(inbox.awaitOne("What to do"))
                .startsWith("north@example.org\nNorth depot – Bay 3: Ground fault\n")
                .containsPattern("Van 1 at Bay 3 may not get the [\\d.]+ kWh still due by Mon 2 Mar, 10:00")
                .contains("They have had an email", "call an electrician", site.address() + "/#/sites/depot/alerts")
                .doesNotContain("SN-4711", "Session");
        tab.sees("Van 1 at Bay 3 may not get");
        assertThat(tab.page.locator("article.notice").allTextContents())
                .singleElement()
                .asString()
                .contains("Bay 3: Ground fault", HOSTILE);
        tab.inspectBoth("operator-live-fault");

        charger.clearFault();
        site.runMinutes(2);
        tab.missing("Needs attention");
        Await.until(
                site,
                () -> assertThat(site.api
                                .get("/sites/depot/alerts/history")
                                .ok()
                                .at("/items/0/endedAt")
                                .isNull())
                        .isFalse());
        site.runMinutes(6);
        assertThat(inbox.awaitOne("Over: Bay 3: Ground fault"))
                .startsWith("north@example.org")
                .contains("Van 1 at Bay 3 is on course again");
        tab.page.navigate("/#/sites/depot/alerts");
        tab.page.getByText("Bay 3: Ground fault").click();
        tab.inspectBoth("operator-alerts");
        assertThat(tab.page.evaluate("""
                async () => {
                  const [{ lastFault }, { render }] = await Promise.all([import("/assets/operator/alerts.js"), import("/assets/lit-html.js")]);
                  const into = document.createElement("div");
                  render(await lastFault("depot", "SN-4711"), into);
                  return into.textContent;
                }"""))
                .asString()
                .contains("Last fault, now over: Ground fault", "2 Mar 2026, 08:03");
        assertThat(inbox.all()).noneMatch(email -> email.startsWith("south@"));
    }

    @Test
    void aForgottenPasswordIsReplacedByALinkInAnEmail() {
        inbox.connect();
        site.api
                .put("/accounts/north", Map.of("role", "VIEWER", "password", PASSWORD, "email", "north@example.org"))
                .ok();
        tab.page.navigate("/");
        tab.sees("Forgot your password?");
        tab.inspect("operator-sign-in");
        tab.press("Forgot your password?");
        tab.fill("Your name or email address", "North@example.org");
        tab.press("Email me a link");
        tab.sees("a link is on its way");

        tab.page.navigate(inbox.awaitOne("A new password")
                .lines()
                .filter(line -> line.startsWith("http"))
                .findFirst()
                .orElseThrow());
        tab.fill("New password", "another long phrase");
        tab.inspect("operator-new-password");
        tab.press("Save and sign in");
        tab.sees("North depot");

        tab.page.navigate("/#/sites/depot/alerts");
        tab.press("My emails");
        tab.field("Email me when").uncheck();
        tab.press("Save");
        tab.sees("Not told: switched off");
        tab.sees("Ask an administrator");
    }

    @Test
    void keysChatsAndWebhooksAreSetUpOnPages() {
        inbox.connect();
        tab.page.navigate("/#/access");
        signIn("admin", TestSite.TOKEN);
        tab.press("Add an account");
        tab.fill("Name", "reception", "Password", PASSWORD);
        tab.press("Save");
        tab.sees("None, so no alerts");
        tab.press("Make a key");
        tab.fill("What it is for", "Payroll");
        tab.press("Make the key");
        new Http(
                        site::address,
                        Map.of(
                                "Authorization",
                                "Bearer " + tab.field("Copy the key").inputValue()))
                .get("/sites/depot")
                .ok();
        tab.press("Close");
        tab.sees("Payroll");
        tab.inspectBoth("operator-access");

        tab.page.navigate("/#/integrations");
        tab.press("Send a test email");
        tab.fill("Send to", "desk@example.org");
        tab.press("Send it");
        assertThat(inbox.awaitOne("can send email")).startsWith("desk@example.org");
        tab.sees("The mail server has taken it");
        tab.press("Close");
        tab.press("Add a chat");
        tab.fill("Name", "Workshop", "Address", site.address() + "/nowhere");
        tab.press("Save");
        tab.sees("leads to a private address");
        tab.inspectBoth("operator-add-chat");
        tab.field("our own network").check();
        tab.press("Save");
        tab.missing("Everyone in the chat");
        tab.press("Add a webhook");
        tab.fill("Name", "fleet", "Address", site.address() + "/nowhere");
        tab.field("our own network").check();
        tab.field("A deadline is missed").check();
        tab.inspect("operator-add-webhook");
        tab.press("Save");
        assertThat(tab.field("Copy the secret").inputValue()).startsWith("whsec_");
        tab.press("Close");
        tab.sees("What was sent");
        tab.inspectBoth("operator-integrations");
        assertThat(site.api.get("/webhooks/fleet").ok().get("events")).hasToString("[\"bundle.missed\"]");

        tab.page.navigate("/#/audit");
        tab.sees("PUT /chats/Workshop");
        tab.missing("/nowhere");
        tab.inspect("operator-audit-log");
    }

    @Test
    void aPageAsksNothingWhileItsStreamIsQuietAndAsksByItselfWithoutOne() {
        SimulatedCharger charger = site.charger("bay-1");
        List<String> asked = new CopyOnWriteArrayList<>();
        tab.page.onRequest(request -> asked.add(request.url()));
        tab.page.clock().install();
        tab.page.waitForResponse("**/changes", () -> tab.page.navigate("/c/bay-1/1"));
        charger.fault(new Fault(1, "GroundFailure", "", ""));
        tab.sees("Out of order");
        asked.clear();
        for (int seconds = 0; seconds < 25; seconds += 5) {
            tab.page.clock().runFor(5000);
        }
        // What the fault's round has changed may still be told.
        assertThat(asked).hasSizeLessThanOrEqualTo(2);

        // As behind a proxy that holds the whole answer back.
        tab.page.route("**/changes", route -> {});
        tab.page.waitForRequest("**/changes", tab.page::reload);
        tab.sees("Out of order");
        charger.clearFault();
        site.park.settle();
        tab.page.clock().runFor(5000);
        tab.missing("Out of order");
    }

    private void signIn(String name, String password) {
        tab.fill("Name", name, "Password", password);
        tab.press("Sign in");
    }
}
