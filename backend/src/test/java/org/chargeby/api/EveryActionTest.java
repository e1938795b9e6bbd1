package org.chargeby.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.chargeby.charging.SiteView;
import org.chargeby.equipment.Pem;
import org.chargeby.input.Json;
import org.chargeby.ocpp.Order;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.StrictCharger;
import org.chargeby.testing.TestKey;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Every action of OCPP 1.6 and its security extension, from the API to an independent, strict client and back. */
class EveryActionTest {
    private static final String NOW = "\"" + TestSite.START + "\"";
    private static final String CHARGER = "/chargers/bay-1";
    private static final String TAG = TestSite.CARD;

    private final TestSite site = new TestSite();
    private StrictCharger charger;

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void everyActionPassesTheOfficialSchemas() throws Exception {
        site.api.put(CHARGER, TestSite.chargerSettings("{}")).ok();
        try (StrictCharger strict = new StrictCharger(site.address(), "bay-1", SimulatedCharger.PASSWORD)) {
            charger = strict;
            onboarding();
            localAuthList();
            int reservation = reservation();
            transaction(reservation);
            core();
            firmwareManagement();
            security();

            assertThat(charger.actions())
                    .containsExactlyInAnyOrder(
                            "Authorize",
                            "BootNotification",
                            "CancelReservation",
                            "CertificateSigned",
                            "ChangeAvailability",
                            "ChangeConfiguration",
                            "ClearCache",
                            "ClearChargingProfile",
                            "DataTransfer",
                            "DeleteCertificate",
                            "DiagnosticsStatusNotification",
                            "ExtendedTriggerMessage",
                            "FirmwareStatusNotification",
                            "GetCompositeSchedule",
                            "GetConfiguration",
                            "GetDiagnostics",
                            "GetInstalledCertificateIds",
                            "GetLocalListVersion",
                            "GetLog",
                            "Heartbeat",
                            "InstallCertificate",
                            "LogStatusNotification",
                            "MeterValues",
                            "RemoteStartTransaction",
                            "RemoteStopTransaction",
                            "ReserveNow",
                            "Reset",
                            "SecurityEventNotification",
                            "SendLocalList",
                            "SetChargingProfile",
                            "SignCertificate",
                            "SignedFirmwareStatusNotification",
                            "SignedUpdateFirmware",
                            "StartTransaction",
                            "StatusNotification",
                            "StopTransaction",
                            "TriggerMessage",
                            "UnlockConnector",
                            "UpdateFirmware");
        }
    }

    private void onboarding() {
        charger.answer("GetConfiguration", """
                {"configurationKey": [
                  {"key": "SupportedFeatureProfiles", "readonly": true, "value": "Core,SmartCharging,LocalAuthListManagement"},
                  {"key": "SendLocalListMaxLength", "readonly": true, "value": "2"},
                  {"key": "CustomDisplayCostAndPrice", "readonly": true, "value": "true"},
                  {"key": "WifiPassword", "readonly": false, "value": "not-for-the-log"}]}""");
        charger.answer("GetLocalListVersion", "{\"listVersion\": 0}");
        assertThat(boot().get("status").asText()).isEqualTo("Accepted");
        assertThat(charger.call("Heartbeat", "{}").get("currentTime").asText()).isEqualTo("2026-03-02T07:00:00.000Z");
        charger.call(
                "StatusNotification", "{\"connectorId\": 1, \"errorCode\": \"NoError\", \"status\": \"Available\"}");
        charger.last("ClearChargingProfile");
        site.park.settle();

        assertThat(charger.last("SetChargingProfile")
                        .at("/csChargingProfiles/chargingProfilePurpose")
                        .asText())
                .isEqualTo("TxDefaultProfile");
        assertThat(site.api.get(CHARGER + "/configuration").text())
                .contains("WifiPassword")
                .doesNotContain("not-for-the-log");
        assertThat(site.api
                        .put(CHARGER + "/configuration/HeartbeatInterval", Map.of("value", "60"))
                        .ok()
                        .get("accepted")
                        .asBoolean())
                .isTrue();
    }

    private void localAuthList() {
        site.api.put("/tags/B", Map.of("name", "Van 2")).ok();
        site.api.put("/tags/C", Map.of("name", "Van 3", "blocked", true)).ok();
        site.run(Duration.ofSeconds(31));
        assertThat(charger.received("SendLocalList"))
                .extracting(
                        list -> list.get("updateType").asText(),
                        list -> list.get("listVersion").asInt(),
                        list -> list.findValuesAsText("status"))
                .containsExactly(
                        tuple("Full", 1, List.of("Blocked", "Accepted")),
                        tuple("Differential", 2, List.of("Accepted")));

        charger.answer("GetLocalListVersion", "{\"listVersion\": 2}");
        boot();
        site.run(Duration.ofSeconds(31));
        assertThat(charger.received("SendLocalList"))
                .as("a list that it still holds is not sent again")
                .hasSize(2);
        assertThat(command("card-list-version", null).at("/details/listVersion").asInt())
                .isEqualTo(2);

        site.api.put("/tags/B", Map.of("name", "Van 2", "blocked", true)).ok();
        site.run(Duration.ofSeconds(31));
        assertThat(charger.received("SendLocalList").get(2).findValuesAsText("status"))
                .containsExactly("Blocked", "Blocked");
        assertThat(command("send-cards", null).get("accepted").asBoolean()).isTrue();
    }

    private int reservation() {
        int cancelled = reserve(Duration.ofHours(1));
        site.api.post(CHARGER + "/reservations/" + cancelled + "/cancel", null).ok();
        assertThat(charger.last("CancelReservation").get("reservationId").asInt())
                .isEqualTo(cancelled);
        reserve(Duration.ofSeconds(20));
        site.run(Duration.ofSeconds(20));
        int held = reserve(Duration.ofHours(1));
        charger.answer("ReserveNow", "{\"status\": \"Occupied\"}");
        reserve(Duration.ofHours(1));
        assertThat(site.api.get(CHARGER + "/reservations").ok().findValuesAsText("state"))
                .containsExactly("REFUSED", "HELD", "EXPIRED", "CANCELLED");
        return held;
    }

    private void transaction(int reservation) {
        site.api.post(CHARGER + "/connectors/1/start", Map.of("idTag", TAG)).ok();
        assertThat(charger.last("RemoteStartTransaction")
                        .at("/chargingProfile/chargingProfilePurpose")
                        .asText())
                .isEqualTo("TxProfile");
        assertThat(charger.call("Authorize", "{\"idTag\": \"" + TAG + "\"}")
                        .at("/idTagInfo/status")
                        .asText())
                .isEqualTo("Accepted");
        site.run(Duration.ofSeconds(1));
        int id = charger.call(
                        "StartTransaction",
                        "{\"connectorId\": 1, \"idTag\": \"%s\", \"meterStart\": 5000, \"timestamp\": %s, \"reservationId\": %d}"
                                .formatted(TAG, NOW, reservation))
                .get("transactionId")
                .asInt();
        site.run(Duration.ofMinutes(6));
        String time = "\"" + site.park.now() + "\"";
        charger.call(
                "MeterValues",
                "{\"connectorId\": 1, \"transactionId\": %d, \"meterValue\": [{\"timestamp\": %s, \"sampledValue\": [{\"value\": \"6000\"}]}]}"
                        .formatted(id, time));
        site.run(Duration.ofSeconds(31));
        long session = site.api.get("/sessions").ok().at("/items/0/id").asLong();
        site.api.post("/sessions/" + session + "/stop", null).ok();
        assertThat(charger.last("RemoteStopTransaction").get("transactionId").asInt())
                .isEqualTo(id);
        charger.call(
                "StopTransaction",
                "{\"transactionId\": %d, \"meterStop\": 6200, \"timestamp\": %s}".formatted(id, time));
        site.run(Duration.ofSeconds(1));

        assertThat(site.api.get(CHARGER + "/reservations").ok().findValuesAsText("state"))
                .contains("USED");
        assertThat(charger.received("ChangeConfiguration"))
                .anyMatch(change -> change.get("key").asText().equals("DefaultPrice")
                        && change.get("value").asText().contains("\"kWhPrice\":0.35"));
        assertThat(charger.received("DataTransfer"))
                .extracting(
                        message -> message.get("messageId").asText(),
                        message -> Json.read(message.get("data").asText(), JsonNode.class)
                                .path("cost")
                                .asDouble(-1))
                .containsExactly(
                        tuple("SetUserPrice", -1.0),
                        tuple("RunningCost", 0.0),
                        tuple("RunningCost", 0.35),
                        tuple("FinalCost", 0.42));
    }

    private void core() {
        charger.answer("ChangeAvailability", "{\"status\": \"Scheduled\"}");
        charger.answer("UnlockConnector", "{\"status\": \"UnlockFailed\"}");
        charger.answer("DataTransfer", "{\"status\": \"Accepted\", \"data\": \"pong\"}");
        charger.answer(
                "GetCompositeSchedule",
                "{\"status\": \"Accepted\", \"chargingSchedule\": {\"chargingRateUnit\": \"W\", \"chargingSchedulePeriod\": [{\"startPeriod\": 0, \"limit\": 4140}]}}");

        assertThat(command("availability", Map.of("connector", 1, "operative", false))
                        .get("status")
                        .asText())
                .isEqualTo("Scheduled");
        assertThat(charger.last("ChangeAvailability").get("type").asText()).isEqualTo("Inoperative");
        assertThat(command("unlock", Map.of("connector", 1)).get("accepted").asBoolean())
                .isFalse();
        assertThat(command("data-transfer", Map.of("vendorId", "example", "messageId", "ping"))
                        .at("/details/data")
                        .asText())
                .isEqualTo("pong");
        assertThat(command("composite-schedule", Map.of("connector", 1))
                        .at("/details/chargingSchedule/chargingRateUnit")
                        .asText())
                .isEqualTo("W");
        command("clear-cache", null);
        command("reset", Map.of("hard", true));
        assertThat(charger.last("Reset").get("type").asText()).isEqualTo("Hard");
        Arrays.stream(Order.Wanted.values()).forEach(message -> command("trigger", Map.of("message", message)));
        assertThat(charger.received("ExtendedTriggerMessage")).hasSize(3);
        assertThat(charger.call("DataTransfer", "{\"vendorId\": \"example\"}")
                        .get("status")
                        .asText())
                .isEqualTo("UnknownVendorId");
    }

    private void firmwareManagement() {
        charger.answer("UpdateFirmware", "{}");
        charger.answer("GetDiagnostics", "{\"fileName\": \"log.tgz\"}");
        assertThat(command("update-firmware", Map.of("location", "ftp://depot:not-for-the-log@127.0.0.1/2.bin"))
                        .get("accepted")
                        .asBoolean())
                .isTrue();
        assertThat(command(
                                "upload-log",
                                Map.of("location", "https://127.0.0.1/up?sig=not-for-the-log", "from", TestSite.START))
                        .at("/details/fileName")
                        .asText())
                .isEqualTo("log.tgz");
        charger.call("FirmwareStatusNotification", "{\"status\": \"InstallationFailed\"}");
        charger.call("DiagnosticsStatusNotification", "{\"status\": \"Uploaded\"}");

        assertThat(site.api.get(CHARGER + "/reports").ok().findValuesAsText("status"))
                .containsExactly("Uploaded", "InstallationFailed");
        assertThat(site.live().alerts())
                .extracting(SiteView.Notice::message)
                .containsExactly("bay-1 reports InstallationFailed (firmware).");
    }

    private void security() throws Exception {
        TestKey key = TestKey.of("EC", 256);
        String certificate = Pem.write(key.selfSigned());
        String hash =
                "{\"hashAlgorithm\": \"SHA256\", \"issuerNameHash\": \"0a\", \"issuerKeyHash\": \"0b\", \"serialNumber\": \"01\"}";
        charger.answer(
                "GetInstalledCertificateIds", "{\"status\": \"Accepted\", \"certificateHashData\": [" + hash + "]}");
        command("install-certificate", Map.of("root", "BACKEND", "certificate", certificate));
        command(
                "delete-certificate",
                command("list-certificates", Map.of("root", "BACKEND")).at("/details/certificateHashData/0"));
        command(
                "update-firmware",
                Map.of(
                        "location",
                        "https://127.0.0.1/2.bin",
                        "signingCertificate",
                        certificate,
                        "signature",
                        "c2lnbmVk"));
        command("upload-log", Map.of("location", "https://127.0.0.1/up", "log", "SECURITY"));
        command("rotate-key", null);
        charger.call("SignedFirmwareStatusNotification", "{\"status\": \"Installed\", \"requestId\": 3}");
        charger.call("LogStatusNotification", "{\"status\": \"Uploaded\", \"requestId\": 4}");
        charger.call(
                "SecurityEventNotification", "{\"type\": \"TamperDetectionActivated\", \"timestamp\": " + NOW + "}");
        assertThat(charger.call("SignCertificate", Json.write(Map.of("csr", key.request())))
                        .get("status")
                        .asText())
                .isEqualTo("Accepted");

        var chain = Pem.certificates(
                charger.last("CertificateSigned").get("certificateChain").asText());
        chain.get(0)
                .verify(Pem.certificates(site.api
                                .get("/sites/depot/authority")
                                .ok()
                                .get("certificate")
                                .asText())
                        .get(0)
                        .getPublicKey());
        assertThat(chain.get(0).getPublicKey()).isEqualTo(key.pair().getPublic());
        assertThat(site.live().alerts()).anyMatch(alert -> alert.message().contains("TamperDetectionActivated"));
        assertThat(site.api.get(CHARGER + "/frames?limit=1000").text())
                .contains("AuthorizationKey", "127.0.0.1/2.bin")
                .doesNotContain(
                        "not-for-the-log",
                        charger.last("ChangeConfiguration").get("value").asText());
        assertThat(site.api
                        .get(CHARGER + "/frames?action=unlockconnector&text=FAILED")
                        .ok()
                        .get("items"))
                .singleElement()
                .matches(frame -> frame.get("fromCharger").asBoolean());
    }

    private JsonNode boot() {
        return charger.call("BootNotification", "{\"chargePointVendor\": \"Test\", \"chargePointModel\": \"Strict\"}");
    }

    private int reserve(Duration time) {
        return site.api
                .post(
                        CHARGER + "/reservations",
                        Map.of(
                                "connector",
                                1,
                                "idTag",
                                TAG,
                                "expiresAt",
                                site.park.now().plus(time)))
                .ok()
                .at("/details/reservationId")
                .asInt();
    }

    private JsonNode command(String name, Object body) {
        return site.api.post(CHARGER + "/commands/" + name, body).ok();
    }
}
