package org.chargeby.equipment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.chargeby.db.ChargerRow;
import org.chargeby.server.Backend;
import org.chargeby.server.Tls;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.TestKey;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Who is let in, on real sockets with and without TLS. */
class AdmissionTest {
    private static final String KEY = SimulatedCharger.PASSWORD;
    private static final int IN = 101;

    @TempDir
    static Path folder;

    private static final List<X509Certificate> SERVER = new ArrayList<>();
    private static final List<Path> FILES = new ArrayList<>();

    private final AtomicBoolean proxyTrusted = new AtomicBoolean();
    private final TestSite site = new TestSite("{}", settings(FILES));

    @BeforeAll
    static void makeServerKeys() throws Exception {
        for (TestKey key : List.of(TestKey.of("RSA", 2048), TestKey.of("EC", 256))) {
            SERVER.add(key.selfSigned());
            FILES.add(Files.writeString(
                    folder.resolve(FILES.size() + ".pem"),
                    Pem.write(SERVER.get(FILES.size()), key.pair().getPrivate())));
        }
    }

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void anUnknownChargerIsRefusedAndListedUntilItIsRegistered() throws Exception {
        assertThat(knock(plain(), "/ocpp/bay%201", login("bay 1", KEY))).isEqualTo(404);
        assertThat(site.api.get("/unknown-chargers").ok().findValuesAsText("id"))
                .containsExactly("bay 1");

        site.api.put("/chargers/bay%201", TestSite.chargerSettings("{}")).ok();
        assertThat(site.api.get("/unknown-chargers").ok().get("items")).isEmpty();
        assertThat(knock(plain(), "/ocpp/bay%201", login("bay 1", KEY))).isEqualTo(IN);
        assertThat(knock(plain(), "ws://" + site.address().getAuthority() + "/ocpp/bay%201", login("bay 1", KEY)))
                .as("a whole URL as the target")
                .isEqualTo(IN);
    }

    @Test
    void profileOneTakesOnlyItsOwnNameAndPassword() throws Exception {
        register("bay-1", 1);
        register("bay-2", 1);
        assertThat(knock(plain(), "/ocpp/bay-1")).isEqualTo(401);
        assertThat(knock(plain(), "/ocpp/bay-1", login("bay-1", KEY + "0"))).isEqualTo(401);
        assertThat(knock(plain(), "/ocpp/bay-1", login("bay-2", KEY))).isEqualTo(401);
        assertThat(site.database.<String>get(tx -> tx.get(ChargerRow.class, "bay-1").passwordHash))
                .doesNotContain(KEY);
    }

    @Test
    void aChargerWithoutAPasswordIsAllowedOneByOneWithAWarning() throws Exception {
        assertThat(site.api
                        .put("/chargers/bay-1", TestSite.chargerSettings("{\"password\": null}"))
                        .refused(400)
                        .get("field")
                        .asText())
                .isEqualTo("password");
        JsonNode charger = site.api
                .put("/chargers/bay-1", TestSite.chargerSettings("{\"password\": null, \"securityProfile\": 0}"))
                .ok();

        assertThat(charger.at("/status/warnings/0").asText()).contains("needs no password");
        assertThat(knock(plain(), "/ocpp/bay-1")).isEqualTo(IN);
        assertThat(site.park
                        .services()
                        .equipment()
                        .registry()
                        .certify("bay-1", TestKey.of("EC", 256).request()))
                .isEmpty();
    }

    @Test
    void profileTwoNeedsTlsWithAnyOfTheSuitesThatOcppNames() throws Exception {
        register("bay-1", 2);
        assertThat(knock(plain(), "/ocpp/bay-1", login("bay-1", KEY))).isEqualTo(401);
        for (String suite : List.of(
                "TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256",
                "TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384",
                "TLS_RSA_WITH_AES_128_GCM_SHA256",
                "TLS_RSA_WITH_AES_256_GCM_SHA384")) {
            SSLSocket socket = tls(null, List.of());
            // Newer JDKs have TLS_RSA switched off, at both ends.
            if (List.of(socket.getEnabledCipherSuites()).contains(suite)) {
                socket.setEnabledProtocols(new String[] {"TLSv1.2"});
                socket.setEnabledCipherSuites(new String[] {suite});
            }
            assertThat(knock(socket, "/ocpp/bay-1", login("bay-1", KEY)))
                    .as(suite)
                    .isEqualTo(IN);
        }
    }

    @Test
    void profileThreeTakesOnlyACertificateThatIsOnRecordForThatCharger() throws Exception {
        register("bay-1", 3);
        register("bay-2", 3);
        TestKey key = TestKey.of("EC", 256);
        List<X509Certificate> chain = sign("bay-1", key);

        assertThat(knock(tls(key, chain), "/ocpp/bay-1")).isEqualTo(IN);
        assertThat(knock(tls(key, chain), "/ocpp/bay-2")).isEqualTo(401);
        assertThat(knock(tls(key, List.of(key.selfSigned())), "/ocpp/bay-1")).isEqualTo(401);
        assertThat(knock(tls(null, List.of()), "/ocpp/bay-1", login("bay-1", KEY)))
                .isEqualTo(401);

        site.api
                .delete("/chargers/bay-1/certificates/"
                        + site.api
                                .get("/chargers/bay-1/certificates")
                                .ok()
                                .at("/items/0/fingerprint")
                                .asText())
                .ok();
        assertThat(knock(tls(key, chain), "/ocpp/bay-1")).isEqualTo(401);
        List<X509Certificate> renewed = sign("bay-1", key);
        site.clock.set(renewed.get(0).getNotAfter().toInstant());
        assertThat(knock(tls(key, renewed), "/ocpp/bay-1")).as("expired").isEqualTo(401);
    }

    @Test
    void aProxysWordIsTakenOnlyIfItIsTrusted() throws Exception {
        register("bay-1", 3);
        X509Certificate certificate = sign("bay-1", TestKey.of("RSA", 2048)).get(0);
        String secure = "X-Forwarded-Proto: https";
        String standard = "Client-Cert: :" + Base64.getEncoder().encodeToString(certificate.getEncoded()) + ":";

        assertThat(knock(plain(), "/ocpp/bay-1", secure, standard)).isEqualTo(401);
        proxyTrusted.set(true);
        assertThat(knock(plain(), "/ocpp/bay-1", secure, standard)).isEqualTo(IN);
        assertThat(knock(
                        plain(),
                        "/ocpp/bay-1",
                        secure,
                        "Client-Cert: "
                                + URLEncoder.encode(Pem.write(certificate), UTF_8)
                                        .replace("+", "%20")))
                .isEqualTo(IN);
        assertThat(knock(plain(), "/ocpp/bay-1", "X-Forwarded-Proto: http", standard))
                .isEqualTo(401);
    }

    @Test
    void theOldKeyWorksUntilTheNewOneHasBeenUsed() throws Exception {
        SimulatedCharger charger = site.charger("bay-1");
        assertThat(site.api
                        .post("/chargers/bay-1/commands/rotate-key", null)
                        .ok()
                        .get("status")
                        .asText())
                .isEqualTo("NotSupported");
        charger.firmware().set("AuthorizationKey", KEY);
        site.api.post("/chargers/bay-1/commands/rotate-key", null).ok();
        String key = charger.firmware().get("AuthorizationKey");
        site.api.post("/chargers/bay-1/commands/rotate-key", null).refused(409);

        assertThat(key).matches("\\p{XDigit}{40}");
        assertThat(knock(plain(), "/ocpp/bay-1", login("bay-1", KEY))).isEqualTo(IN);
        assertThat(knock(plain(), "/ocpp/bay-1", login("bay-1", key))).isEqualTo(IN);
        assertThat(knock(plain(), "/ocpp/bay-1", login("bay-1", KEY))).isEqualTo(401);
    }

    @Test
    void unusableKeysAreRefusedByName() throws Exception {
        register("bay-1", 3);
        for (String request : List.of(
                "-----BEGIN CERTIFICATE REQUEST-----\nAAAA\n-----END CERTIFICATE REQUEST-----",
                "nothing",
                TestKey.of("RSA", 1024).request())) {
            assertThat(site.api
                            .post("/chargers/bay-1/certificates", Map.of("csr", request))
                            .refused(400)
                            .get("field")
                            .asText())
                    .isEqualTo("csr");
        }
        Path mismatched = Files.writeString(
                folder.resolve("mismatched.pem"),
                Pem.write(SERVER.get(1), TestKey.of("EC", 256).pair().getPrivate()));
        assertThatThrownBy(() ->
                        Backend.start(site.database, site.clock, settings(List.of(mismatched)), Backend.Extension.NONE))
                .hasMessageContaining("--tls-pem")
                .hasMessageContaining("not that of its key");
    }

    private Backend.Settings settings(List<Path> files) {
        return new Backend.Settings(
                "127.0.0.1", 0, TestSite.TOKEN, null, new Tls(0, files), address -> proxyTrusted.get());
    }

    private void register(String id, int profile) {
        site.api
                .put("/chargers/" + id, TestSite.chargerSettings("{\"securityProfile\": " + profile + "}"))
                .ok();
    }

    private List<X509Certificate> sign(String id, TestKey key) throws Exception {
        return Pem.certificates(site.api
                .post("/chargers/" + id + "/certificates", Map.of("csr", key.request()))
                .ok()
                .get("chain")
                .asText());
    }

    private Socket plain() throws IOException {
        return new Socket(InetAddress.getLoopbackAddress(), site.address().getPort());
    }

    private SSLSocket tls(TestKey key, List<X509Certificate> chain) throws Exception {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        for (X509Certificate certificate : SERVER) {
            store.setCertificateEntry(certificate.getSigAlgName(), certificate);
        }
        if (key != null) {
            store.setKeyEntry("own", key.pair().getPrivate(), new char[0], chain.toArray(X509Certificate[]::new));
        }
        KeyManagerFactory keys = KeyManagerFactory.getInstance("SunX509");
        keys.init(store, new char[0]);
        TrustManagerFactory trust = TrustManagerFactory.getInstance("SunX509");
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return (SSLSocket) context.getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), site.tlsPort());
    }

    private static String login(String user, String password) {
        return "Authorization: Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
    }

    /** Asks for a WebSocket, and returns the status of the answer. */
    private static int knock(Socket socket, String target, String... headers) throws IOException {
        List<String> lines = new ArrayList<>(List.of(
                "GET " + target + " HTTP/1.1",
                "Host: 127.0.0.1:" + socket.getPort(),
                "Upgrade: websocket",
                "Connection: Upgrade",
                "Sec-WebSocket-Version: 13",
                "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==",
                "Sec-WebSocket-Protocol: ocpp1.6"));
        lines.addAll(List.of(headers));
        try (socket) {
            socket.getOutputStream().write((String.join("\r\n", lines) + "\r\n\r\n").getBytes(UTF_8));
            return Integer.parseInt(new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
                    .readLine()
                    .substring(9, 12));
        }
    }
}
