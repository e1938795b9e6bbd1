package org.chargeby.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.Javalin;
import java.net.InetAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.chargeby.input.Json;
import org.chargeby.testing.Await;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WebhookTest {
    private record Received(String path, Map<String, String> headers, String body) {
        JsonNode json() {
            return Json.read(body, JsonNode.class);
        }
    }

    private final List<Received> received = new CopyOnWriteArrayList<>();
    private volatile int answer = 204;
    private final Javalin receiver = Javalin.create(config -> config.routes.post("/*", request -> {
                received.add(new Received(request.path(), request.headerMap(), request.body()));
                request.status(answer).header("Location", "/elsewhere");
            }))
            .start("127.0.0.1", 0);
    private final String url = "http://127.0.0.1:" + receiver.port() + "/events";
    private final TestSite site = new TestSite();

    @AfterEach
    void close() {
        site.close();
        receiver.stop();
    }

    @Test
    void aSessionIsToldFromStartToEndAndEveryMessageIsSigned() throws Exception {
        String secret = hook(Map.of("url", url, "allowPrivateAddress", true))
                .get("secret")
                .asText();
        site.api.put("/sites/other", TestSite.settings("{}")).ok();
        site.api
                .put("/webhooks/other", Map.of("url", url, "allowPrivateAddress", true, "sites", List.of("other")))
                .ok();
        var charger = site.charger("bay-1");
        site.buy(site.plugIn(charger), 1, at("08:30"));
        site.park.runUntil(at("08:32"));
        charger.unplug();

        Await.until(
                site,
                () -> assertThat(received)
                        .extracting(message -> message.json().get("type").asText())
                        .containsExactly("session.started", "bundle.bought", "bundle.delivered", "session.stopped"));
        assertThat(received.get(3).json().at("/data/session/cost").asText()).isEqualTo("0.35");
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(Base64.getDecoder().decode(secret.substring("whsec_".length())), "HmacSHA256"));
        assertThat(received).allSatisfy(message -> {
            String signed = String.join(
                    ".", message.headers.get("webhook-id"), message.headers.get("webhook-timestamp"), message.body);
            assertThat(message.headers)
                    .containsEntry(
                            "webhook-signature",
                            "v1," + Base64.getEncoder().encodeToString(mac.doFinal(signed.getBytes(UTF_8))));
        });
        assertThat(site.api.get("/webhooks").text()).doesNotContain(secret);
        List<String> documented = new ArrayList<>();
        site.api
                .get("/openapi.json")
                .ok()
                .at("/components/schemas/Webhook/properties/events/items/enum")
                .forEach(type -> documented.add(type.asText()));
        assertThat(documented).containsExactlyInAnyOrderElementsOf(Dispatch.TYPES);
    }

    @Test
    void aFailedDeliveryIsTriedAgainAfterARestartGivenUpInTheEndAndCanBeSentAgain() {
        hook(Map.of("url", url, "allowPrivateAddress", true, "events", List.of("session.started")));
        answer = 307;
        var charger = site.charger("bay-1");
        site.plugIn(charger);
        charger.unplug();
        Await.until(
                site, () -> assertThat(delivery().path("lastError").asText()).isEqualTo("The answer was 307"));
        assertThat(delivery().get("nextAttemptAt").asText())
                .isEqualTo(at("08:01").toString());

        site.restart();
        for (int attempts = 2; attempts <= 8; attempts++) {
            int expected = attempts;
            site.clock.set(Instant.parse(delivery().get("nextAttemptAt").asText()));
            whileSending(() -> assertThat(received).hasSize(expected));
        }
        assertThat(delivery().get("nextAttemptAt").isNull()).isTrue();
        assertThat(Duration.between(TestSite.START, site.clock.instant()).toHours())
                .isEqualTo(44);

        answer = 200;
        site.api.post("/webhooks/fleet/retry", null).ok();
        whileSending(() -> assertThat(delivery().get("deliveredAt").isNull()).isFalse());
        assertThat(received)
                .extracting(message -> message.path + message.headers.get("webhook-id") + message.body)
                .as("the same message each time, and no redirect followed")
                .containsOnly("/events" + delivery().get("event").asText() + received.get(0).body);
    }

    @Test
    void aPrivateAddressIsRefusedWhenItIsSavedAndWhenItIsUsed() throws Exception {
        for (String address : List.of(url, url.replace("127.0.0.1", "localhost"))) {
            assertThat(site.api
                            .put("/webhooks/fleet", Map.of("url", address))
                            .refused(400)
                            .toString())
                    .contains("private address");
        }
        // As if its name had been public when it was saved.
        hook(Map.of("url", url, "allowPrivateAddress", true));
        Postgres.execute(site.databaseUrl, "update webhooks set allow_private_address = false");
        site.plugIn(site.charger("bay-1"));

        Await.until(
                site, () -> assertThat(delivery().path("lastError").asText()).contains("private address"));
        assertThat(received).isEmpty();
        // These are only classified: nothing is looked up or sent.
        for (String literal : List.of(
                "10.0.0.1",
                "172.31.0.1",
                "192.168.0.1",
                "169.254.0.1",
                "100.64.0.1",
                "::1",
                "fd00::1",
                "::ffff:10.0.0.1",
                "2002:a00:1::")) {
            assertThat(PublicAddresses.isPublic(InetAddress.getByName(literal)))
                    .as(literal)
                    .isFalse();
        }
        for (String literal : List.of("172.32.0.1", "100.128.0.1", "2a00::1")) {
            assertThat(PublicAddresses.isPublic(InetAddress.getByName(literal)))
                    .as(literal)
                    .isTrue();
        }
    }

    /** Leaves the car park out, which would otherwise live through every minute that the clock has jumped. */
    private void whileSending(ThrowingRunnable assertions) {
        Awaitility.await().atMost(Duration.ofSeconds(60)).untilAsserted(() -> {
            site.park.services().office().courier().sendDue();
            assertions.run();
        });
    }

    private JsonNode hook(Map<String, Object> settings) {
        return site.api.put("/webhooks/fleet", settings).ok();
    }

    private JsonNode delivery() {
        return site.api.get("/webhooks/fleet/deliveries").ok().at("/items/0");
    }
}
