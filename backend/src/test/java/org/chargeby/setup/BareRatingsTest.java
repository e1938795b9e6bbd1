package org.chargeby.setup;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.chargeby.fleet.ChargerSettings.Connector;
import org.chargeby.setup.BareRatings.Charger;
import org.chargeby.setup.Circuits.View;
import org.chargeby.setup.Exposure.Cap;
import org.chargeby.setup.Exposure.Fuse;
import org.chargeby.setup.Exposure.Kind;
import org.chargeby.units.Power;
import org.junit.jupiter.api.Test;

class BareRatingsTest {
    private static final Power PLENTY = new Power(1_000_000);

    @Test
    void threeChargersOnASupplyForTwoShareItEvenly() {
        Exposure exposure = exposure(
                new Power(22_080), List.of(), three("a", null, 16), three("b", null, 16), three("c", null, 16));

        assertThat(exposure.fuses()).containsExactly(new Fuse(Kind.GRID, null, 32, List.of(48, 48, 48), true, true));
        assertThat(exposure.chargers()).extracting(Cap::capA).containsExactly(11, 11, 10);
    }

    @Test
    void ratingsThatJustFitNeedNoCap() {
        Exposure exposure = exposure(new Power(22_080), List.of(), three("a", null, 16), three("b", null, 16));

        assertThat(exposure.exposed()).isFalse();
        assertThat(exposure.chargers()).extracting(Cap::capA).containsOnlyNulls();
    }

    @Test
    void whatATightCircuitCannotUseGoesToTheOthersUnderItsParent() {
        List<View> tree = List.of(new View("garage", "main", 16, 0), new View("main", null, 50, 10));

        Exposure exposure = exposure(
                PLENTY,
                tree,
                three("a", "garage", 32),
                three("b", "garage", 32),
                three("c", "main", 32),
                three("d", null, 32));

        assertThat(exposure.fuses()).extracting(Fuse::exposed).containsExactly(false, true, true);
        assertThat(exposure.chargers()).extracting(Cap::capA).containsExactly(8, 8, 24, null);
    }

    @Test
    void whereSixAmpsEachAreTooMuchItSaysSoAndOnlyForThatPhase() {
        Exposure exposure = exposure(
                PLENTY,
                List.of(new View("row", null, 10, 0)),
                one("a", List.of(1)),
                one("b", List.of(1)),
                one("c", List.of(2)));

        assertThat(exposure.fuses().get(1))
                .isEqualTo(new Fuse(Kind.CIRCUIT, "row", 10, List.of(32, 16, 0), true, false));
        assertThat(exposure.chargers())
                .containsExactly(
                        new Cap("a", 16, 6, null, false),
                        new Cap("b", 16, 6, null, false),
                        new Cap("c", 16, 10, null, true));
    }

    @Test
    void aSinglePhaseSiteHasItsWholeLimitOnThatPhase() {
        Exposure exposure =
                exposure(new Power(7360), List.of(new View("row", null, 32, 0)), one("a", null), one("b", null));

        assertThat(exposure.fuses().get(0)).isEqualTo(new Fuse(Kind.GRID, null, 32, List.of(32), false, true));
    }

    @Test
    void connectorsThatShareASupplyAreCappedToIt() {
        Charger twin = new Charger("twin", null, 32, List.of(new Connector(1, 32, 3), new Connector(2, 10, 3)));

        Exposure exposure = exposure(PLENTY, List.of(), twin);

        assertThat(exposure.fuses().get(1))
                .isEqualTo(new Fuse(Kind.CHARGER_SUPPLY, "twin", 32, List.of(42, 42, 42), true, true));
        assertThat(exposure.chargers().get(0).capA()).isEqualTo(22);
    }

    @Test
    void aDirectCurrentChargerIsGivenItsCapAsPower() {
        Charger fast = new Charger("dc", null, null, List.of(new Connector(1, 80, 3, 6, null, BigDecimal.valueOf(50))));

        assertThat(exposure(new Power(27_600), List.of(), fast).chargers())
                .containsExactly(new Cap("dc", 80, 40, new BigDecimal("25.0"), true));
    }

    private static Exposure exposure(Power grid, List<View> circuits, Charger... chargers) {
        return BareRatings.exposure(grid, 230, circuits, List.of(chargers));
    }

    private static Charger three(String id, String circuit, int amps) {
        return new Charger(id, circuit, null, List.of(new Connector(1, amps, 3)));
    }

    private static Charger one(String id, List<Integer> gridPhases) {
        return new Charger(id, "row", null, List.of(new Connector(1, 16, 1, 6, gridPhases, null)));
    }
}
