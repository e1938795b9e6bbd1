package org.chargeby.simulation;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import org.chargeby.testing.Http;
import org.chargeby.testing.TestSite;

/**
 * Sets the site up, and changes its settings while cars charge. Nothing that the operator enters understates what can
 * flow, for no server could make up for that.
 */
final class Operator {
    private static final String SITE = "/sites/" + TestSite.ID;

    private final WorstDay day;
    private final CarPark park;
    private final Http api;
    private final Random random;

    Operator(WorstDay day, Random random) {
        this.day = day;
        this.random = random;
        park = day.site.park;
        api = day.site.api;
    }

    void setUp() {
        putUsualSite();
        putPolicy();
        List.of(Limits.MAIN, "left", "right").forEach(fuse -> putFuse(fuse, Limits.USUAL.get(fuse)));
    }

    /** Says whether there was a session that it could matter to. */
    boolean change(Mishap kind) {
        Optional<Stay> found = day.journal.spaces.stream()
                .filter(space ->
                        space.stay != null && space.charger.transaction().isPresent())
                .map(space -> space.stay)
                .filter(suits(kind))
                .findFirst();
        if (found.isEmpty()) {
            return false;
        }
        Stay stay = found.get();
        Instant end = park.now().plusSeconds(random.nextInt(600, 1500));
        Instant until = switch (kind) {
            case PRICES -> changePrices();
            case TAX -> changeTax();
            case CARD_HOLDER -> handOver(stay);
            case GRID_LIMIT -> lowerGridLimit(end);
            case FUSE -> lowerFuse(stay.space.circuit, end);
            case EXTERNAL_LIMIT -> curtail(end);
            case VOLTAGE -> {
                putSite(Limits.USUAL.get(Limits.SITE), Limits.VOLTS + 10);
                yield until(end, this::putUsualSite);
            }
            case RATING -> register(stay, 10, 3, end);
            case PHASES -> register(stay, Space.RATED_AMPS, 1, end);
            default -> throw new IllegalArgumentException(kind + " is not the operator's");
        };
        day.operatorBusyUntil = until;
        boolean local = kind == Mishap.RATING || kind == Mishap.PHASES || kind == Mishap.CARD_HOLDER;
        day.record(kind, local ? stay.space : null, until);
        return true;
    }

    private Predicate<Stay> suits(Mishap kind) {
        return stay -> switch (kind) {
            case CARD_HOLDER ->
                !stay.holders.isEmpty() && stay.departure.isBefore(park.now().plusSeconds(600));
            case PHASES -> stay.car.phases() == 1;
            default -> stay.space.charger.status().equals("Charging");
        };
    }

    private Instant changePrices() {
        day.terms.setSurcharge(random.nextInt(1, 4), park.now());
        putUsualSite();
        return park.now();
    }

    private Instant changeTax() {
        day.terms.setTax(7, park.now());
        putPolicy();
        return park.now();
    }

    /** Tries it in mid-session, which the server may refuse, and again in the second in which the car leaves. */
    private Instant handOver(Stay stay) {
        api.put("/drivers/successor", Map.of("name", "Successor")).ok();
        Map<String, String> card = Map.of("name", stay.card, "driver", "successor");
        if (api.put("/tags/" + stay.card, card).status() != 409) {
            stay.holders.add("successor");
        }
        return until(stay.departure, () -> api.put("/tags/" + stay.card, card));
    }

    private Instant lowerGridLimit(Instant end) {
        int watts = random.nextInt(18, 28) * 1000;
        putSite(watts, Limits.VOLTS);
        Limits.Lowered lowered = day.limits.lower(Limits.SITE, watts, Instant.MAX);
        return until(end, () -> {
            lowered.lift(end);
            putUsualSite();
        });
    }

    private Instant lowerFuse(String fuse, Instant end) {
        putFuse(fuse, 25);
        Limits.Lowered lowered = day.limits.lower(fuse, 25, Instant.MAX);
        return until(end, () -> {
            lowered.lift(end);
            putFuse(fuse, Limits.USUAL.get(fuse));
        });
    }

    private Instant curtail(Instant end) {
        int amps = random.nextInt(25, 40);
        api.put(SITE + "/limits/grid", Map.of("circuit", Limits.MAIN, "to", end, "maxCurrentA", amps))
                .ok();
        day.limits.lower(Limits.MAIN, amps, end);
        return end;
    }

    /** The true settings are back before the next car comes. */
    private Instant register(Stay stay, int amps, int phases, Instant end) {
        String path = "/chargers/" + stay.space;
        api.put(path, stay.space.settings(amps, phases)).ok();
        return until(
                Collections.min(List.of(end, stay.departure)),
                () -> api.put(path, stay.space.settings(Space.RATED_AMPS, 3)).ok());
    }

    private void putUsualSite() {
        putSite(Limits.USUAL.get(Limits.SITE), Limits.VOLTS);
    }

    private void putSite(int watts, int volts) {
        ObjectNode settings = TestSite.settings("{\"choosingSeconds\": 300}")
                .put("gridLimitKw", BigDecimal.valueOf(watts, 3))
                .put("voltage", volts)
                .put("markup", Terms.MARKUP)
                .putPOJO("gridPrices", day.terms.gridPrices());
        api.put(SITE, settings).ok();
    }

    private void putPolicy() {
        api.put(SITE + "/policy", Map.of("taxPercent", day.terms.tax(), "guests", true))
                .ok();
    }

    private void putFuse(String fuse, int amps) {
        Map<String, Object> circuit = new HashMap<>(Map.of("maxCurrentA", amps));
        if (!fuse.equals(Limits.MAIN)) {
            circuit.put("parent", Limits.MAIN);
        }
        api.put(SITE + "/circuits/" + fuse, circuit).ok();
    }

    private Instant until(Instant end, Runnable ending) {
        park.at(end, ending);
        return end;
    }
}
