package org.chargeby.charging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chargeby.simulation.OcppClient;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Postgres;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Energy;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The server's clock is set an hour back. */
class ClockStepTest {
    private static final Duration STEP = Duration.ofHours(-1);

    private final TestSite site = new TestSite();
    private final SimulatedCharger charger = site.charger("bay-1");

    @AfterEach
    void close() {
        site.close();
    }

    @Test
    void aRunningSessionGoesOnAndIsBilledInFull() {
        long start = charger.registerWh();
        long session = site.plugIn(charger);
        site.run(Duration.ofMinutes(40).plusSeconds(20));

        setBack();
        site.park.settle();
        assertThat(charger.firmware().amps(site.park.now())).isEqualTo(16);
        charger.unplug();

        assertThat(site.session(session).warning()).isNull();
        assertThat(Energy.ofKwh(site.session(session).energyKwh()).wh())
                .isEqualTo(charger.registerWh() - start)
                .isGreaterThan(6000);
    }

    @Test
    void theNextStartOnAMeterThatCountsFromZeroIsNotTakenForAnOldOne() {
        int earlier = start(charger.client());
        charger.client()
                .call("StopTransaction", Map.of("transactionId", earlier, "meterStop", 0, "timestamp", site.park.now()))
                .join();

        setBack();
        start(charger.client());

        assertThat(site.session(2).stoppedAt()).isNull();
    }

    @Test
    void aStepThatFailsHalfWayMovesNoSiteTwice() {
        site.plugIn(charger);
        site.api.put("/sites/yard", TestSite.settings("{}")).ok();
        site.api
                .put("/chargers/bay-2", TestSite.chargerSettings("{\"site\": \"yard\"}"))
                .ok();
        try (OcppClient other = OcppClient.connect(
                site.address(), "bay-2", SimulatedCharger.PASSWORD, call -> List.of(), quirk -> false)) {
            start(other);
            // Only one of the two sessions can be moved.
            Postgres.execute(
                    site.databaseUrl,
                    "create unique index one on sessions ((true)) where started_at < '2026-03-02 07:00Z'");

            assertThatThrownBy(this::setBack).hasMessageContaining("\"one\"");
            Postgres.execute(site.databaseUrl, "drop index one");
            site.park.services().charging().clockStepped(STEP);

            assertThat(Stream.of(1, 2).map(id -> site.session(id).startedAt())).containsOnly(TestSite.START.plus(STEP));
        }
    }

    private void setBack() {
        site.clock.set(site.clock.instant().plus(STEP));
        site.park.services().charging().clockStepped(STEP);
    }

    private int start(OcppClient socket) {
        return socket.call(
                        "StartTransaction",
                        Map.of("connectorId", 1, "idTag", TestSite.CARD, "meterStart", 0, "timestamp", site.park.now()))
                .join()
                .get("transactionId")
                .asInt();
    }
}
