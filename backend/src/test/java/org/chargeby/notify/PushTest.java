package org.chargeby.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.Signature;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.chargeby.input.Json;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Await;
import org.chargeby.testing.Http;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Test;

class PushTest {
    /** These are of the example in RFC 8291, appendix A. */
    private static final String PHONE_KEY =
            "BCVxsr7N_eNgVRqvHtD0zTZsEc6-VV-JvLexhqUzORcxaOzi6-AYWXvTBHm4bjyPjs7Vd8pZGH6SRpkNtoIAiw4";

    private static final String PHONE_SECRET = "q1dXpw3UpT5VOmu_cf_v6ih07Aems3njxI-JWgLcM94";
    private static final String AUTH = "BTBZMqHH6r4Tts7J_aSIgg";

    /** A phone's side of the same, in Node's cryptography. */
    private static final String DECRYPT = """
        const crypto = require("node:crypto");
        const [body, secret, auth] = process.argv.slice(1).map((text) => Buffer.from(text, "hex"));
        const phone = crypto.createECDH("prime256v1");
        phone.setPrivateKey(secret);
        const [salt, sender] = [body.subarray(0, 16), body.subarray(21, 86)];
        const hkdf = (key, salt, info, length) => Buffer.from(crypto.hkdfSync("sha256", key, salt, info, length));
        const info = Buffer.concat([Buffer.from("WebPush: info\\0"), phone.getPublicKey(), sender]);
        const key = hkdf(phone.computeSecret(sender), auth, info, 32);
        const cipher = crypto.createDecipheriv("aes-128-gcm",
          hkdf(key, salt, "Content-Encoding: aes128gcm\\0", 16), hkdf(key, salt, "Content-Encoding: nonce\\0", 12));
        cipher.setAuthTag(body.subarray(-16));
        process.stdout.write(Buffer.concat([cipher.update(body.subarray(86, -16)), cipher.final()]).subarray(0, -1));""";

    private final List<Headers> headers = new CopyOnWriteArrayList<>();
    private final List<byte[]> bodies = new CopyOnWriteArrayList<>();
    private volatile int status = 201;

    @Test
    void theEncryptionGivesTheExampleOfRfc8291() {
        PushCrypto.Keys sender = new PushCrypto.Keys(
                "BP4z9KsN6nGRTbVYI_c7VJSPQTBtkgcy27mlmlMoZIIgDll6e3vCYLocInmYWAmS6TlzAC8wEqKK6PBru3jl7A8",
                "yfWPiYE-n46HLnH0KqZOF1fJJU3MYrct3AELtAQ-oRw");
        byte[] message = PushCrypto.encrypt(
                "When I grow up, I want to be a watermelon".getBytes(UTF_8),
                PHONE_KEY,
                AUTH,
                sender,
                PushCrypto.decode("DGv6ra1nlYgDCS1FRnbzlw"));

        assertThat(Base64.getUrlEncoder().withoutPadding().encodeToString(message))
                .isEqualTo(
                        "DGv6ra1nlYgDCS1FRnbzlwAAEABBBP4z9KsN6nGRTbVYI_c7VJSPQTBtkgcy27mlmlMoZIIgDll6e3vCYLocInmYWAmS6TlzAC8wEqKK6PBru3jl7A_"
                                + "yl95bQpu6cVPTpK4Mqgkf1CXztLVBSt2Ks3oZwbuwXPXLWyouBWLVWGNWQexSgSxsj_Qulcy4a-fN");
        assertThatThrownBy(() -> PushCrypto.encrypt(new byte[1], PHONE_KEY.replace("BCVx", "BCVy"), AUTH))
                .as("a point off the curve")
                .isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void aPhoneIsToldWithoutAMailServerUntilItUnsubscribesOrIsUnpaired() throws Exception {
        HttpServer service = startService();
        URI endpoint = URI.create("http://127.0.0.1:" + service.getAddress().getPort() + "/phone");
        try (TestSite site = new TestSite()) {
            SimulatedCharger charger = site.charger("bay-1");
            Http phone = site.phone(TestSite.CARD);
            Map<String, Object> subscription = Map.of(
                    "endpoint",
                    endpoint.toString().replace("http:", "https:"),
                    "keys",
                    Map.of("p256dh", PHONE_KEY, "auth", AUTH));
            site.browser().put("/me/push", subscription).refused(401);
            assertThat(phone.put("/me/push", subscription).refused(400).toString())
                    .contains("public internet");
            site.api
                    .put(
                            "/tags/" + TestSite.CARD + "/preferences",
                            Map.of("language", "es", "mutedEmails", List.of("RECEIPT")))
                    .ok();

            // As if its name had led to a public address when it subscribed.
            PushSubscriptions subscriptions = new PushSubscriptions(site.database);
            long phoneId = Long.parseLong(
                    Postgres.ask(site.databaseUrl, "select id from secrets where kind = 'DRIVER_COOKIE'"));
            subscriptions.store(phoneId, endpoint, PHONE_KEY, AUTH, "https://charging.example.org");
            Pushes unguarded = new Pushes(
                    subscriptions,
                    new Letters(
                            site.park.services().charging().views(),
                            site.park.services().phones()),
                    true);

            site.plugIn(charger);
            sendPastTheGuard(site, unguarded);
            assertThat(bodies).as("the server's own attempt has not come").hasSize(1);
            Notice notice = decrypted(bodies.get(0));
            assertThat(notice.title()).isEqualTo("¿Cuándo se va? Sus precios en North depot");
            assertThat(notice.page()).isEqualTo("/c/bay-1/1");
            assertThat(headers.get(0).getFirst("Content-Encoding")).isEqualTo("aes128gcm");
            assertSigned(
                    headers.get(0).getFirst("Authorization"),
                    phone.get("/push-key").ok().get("publicKey").asText(),
                    endpoint);

            site.runMinutes(1);
            phone.put("/me/waiting", Map.of("charger", "bay-1")).ok();
            charger.unplug();
            site.park.settle();
            site.park.services().desk().waitingList().watch();
            status = 410;
            sendPastTheGuard(site, unguarded);
            assertThat(decrypted(bodies.get(1)).text()).startsWith("bay-1 está libre");
            assertThat(count(site, "push_subscriptions")).isZero();

            subscriptions.store(phoneId, endpoint, PHONE_KEY, AUTH, "https://charging.example.org");
            phone.delete("/tags/" + TestSite.CARD + "/phones").ok();
            assertThat(count(site, "push_subscriptions")).isZero();
        } finally {
            service.stop(0);
        }
    }

    /** Waits until the server has tried the one push, and then makes its next attempt without the guard. */
    private static void sendPastTheGuard(TestSite site, Pushes pushes) throws IOException {
        Await.until(
                site, () -> assertThat(count(site, "pushes where attempts = 1")).isOne());
        Instant later = site.clock.instant().plusSeconds(60);
        Queue.Attempt attempt = site.database
                .get(tx -> pushes.claim(tx, pushes.targetsDue(tx, later).get(0), later))
                .orElseThrow();
        attempt.sending().send();
        site.database.run(tx -> pushes.record(tx, attempt.id(), Optional.empty(), later));
        assertThat(count(site, "pushes")).isZero();
    }

    private static void assertSigned(String header, String key, URI endpoint) throws GeneralSecurityException {
        assertThat(header).startsWith("vapid t=").endsWith(", k=" + key);
        String[] token =
                header.substring("vapid t=".length(), header.indexOf(',')).split("\\.", -1);
        Signature signature = Signature.getInstance("SHA256withECDSAinP1363Format");
        signature.initVerify(PushCrypto.publicKey(key));
        signature.update((token[0] + "." + token[1]).getBytes(UTF_8));
        assertThat(signature.verify(PushCrypto.decode(token[2]))).isTrue();
        JsonNode claims = Json.parse(PushCrypto.decode(token[1]), "The claims");
        assertThat(claims.get("aud").asText()).isEqualTo("http://" + endpoint.getAuthority());
        assertThat(Instant.ofEpochSecond(claims.get("exp").asLong()))
                .isBetween(TestSite.START, TestSite.START.plus(Duration.ofDays(1)));
    }

    private static Notice decrypted(byte[] body) throws IOException {
        HexFormat hex = HexFormat.of();
        Process node = new ProcessBuilder(
                        "node",
                        "-e",
                        DECRYPT,
                        hex.formatHex(body),
                        hex.formatHex(PushCrypto.decode(PHONE_SECRET)),
                        hex.formatHex(PushCrypto.decode(AUTH)))
                .redirectErrorStream(true)
                .start();
        return Json.read(new String(node.getInputStream().readAllBytes(), UTF_8), Notice.class);
    }

    private static int count(TestSite site, String rows) {
        return Integer.parseInt(Postgres.ask(site.databaseUrl, "select count(*) from " + rows));
    }

    private HttpServer startService() throws IOException {
        HttpServer service = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        service.createContext("/phone", exchange -> {
            headers.add(exchange.getRequestHeaders());
            bodies.add(exchange.getRequestBody().readAllBytes());
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });
        service.start();
        return service;
    }
}
