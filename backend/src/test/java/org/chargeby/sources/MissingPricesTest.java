package org.chargeby.sources;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chargeby.testing.TestSite.at;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chargeby.charging.SessionView;
import org.chargeby.simulation.SimulatedCharger;
import org.chargeby.testing.Await;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A market at 80 a MWh, but for one day at 600, whose service lacks today. Fees and markup come to 0.15. */
class MissingPricesTest {
    private final TestSite site =
            new TestSite("{\"choosingSeconds\": 0, \"dayAhead\": {\"fees\": [{\"from\": \"00:00\", \"price\": 0.1}]}}");
    private final Stub stub = new Stub();

    @AfterEach
    void close() {
        site.close();
        stub.close();
    }

    @Test
    void aDayWithOnlyTheSecondAuctionTakesThat() {
        ask(day(0, 2, 70) + day(1, 2, 500) + day(1, 1, 90));
        assertThat(site.live().standardPrice()).isEqualByComparingTo("0.22");
        assertThat(site.alerts()).isEmpty();
        assertThat(site.park
                        .services()
                        .sites()
                        .get(TestSite.ID)
                        .standardPrice()
                        .at(at("12:00").plus(Duration.ofDays(1))))
                .isEqualByComparingTo("0.24");
    }

    @Test
    void aPriceThatNoMarketAllowsCountsAsMissing() {
        ask(day(0, 1, 99_999));
        assertThat(site.live().standardPrice()).isEqualByComparingTo("0.23");
        assertThat(site.alerts()).containsExactly("PRICES_MISSING");
    }

    @ParameterizedTest
    @CsvSource({"40, 0.19", "300, 0.23"})
    void aMissingDayIsToldEstimatedAndMarkedAndTheRealPriceOnlyLowersTheBill(int real, BigDecimal billed) {
        ask("");
        assertThat(site.live().standardPrice()).isEqualByComparingTo("0.23");
        assertThat(site.alert("PRICES_MISSING")).contains("2026-03-02 08:00");
        assertThat(site.api
                        .get("/sites/depot/supply")
                        .ok()
                        .at("/sources/0/problem")
                        .asText())
                .contains("has no prices from");
        SimulatedCharger standard = site.charger("bay-1");
        SimulatedCharger bundled = site.charger("bay-2");
        List<Long> ids = List.of(site.plugIn(standard), site.plugIn(bundled));
        site.buy(ids.get(1), 1.5, at("08:30"));
        site.runMinutes(31);
        standard.unplug();
        bundled.unplug();
        site.park.settle();
        assertThat(ids)
                .allSatisfy(id -> assertThat(site.session(id).estimatedKwh())
                        .isEqualByComparingTo(site.session(id).energyKwh()));

        stub.answer(200, document(day(0, 1, real) + day(1, 1, 80) + day(2, 1, 80)));
        site.disconnect(standard);
        site.disconnect(bundled);
        site.clock.set(at("12:00").plus(Duration.ofDays(2)));
        Await.until(
                site,
                () -> assertThat(ids).allSatisfy(id -> {
                    SessionView session = site.session(id);
                    assertThat(session.estimatedKwh()).isNull();
                    assertThat(session.items().get(0).pricePerKwh()).isEqualByComparingTo(billed);
                    assertThat(site.api.get("/sessions/" + id + "/entries").ok().findValues("amount").stream()
                                    .map(JsonNode::decimalValue)
                                    .reduce(BigDecimal.ZERO, BigDecimal::add))
                            .isEqualByComparingTo(session.cost());
                }));
        assertThat(site.alerts()).doesNotContain("PRICES_MISSING");
    }

    @Test
    void aBundleThatWasSoldBeforeThePricesWereDueCostsNoMoreThanTheRealOnes() {
        site.clock.set(at("19:45"));
        ask(day(0, 1, 80));
        SimulatedCharger charger = site.charger("bay-1");
        long id = site.plugIn(charger);
        Instant deadline = at("02:00").plus(Duration.ofDays(1));
        site.buy(id, 55, deadline);
        assertThat(site.session(id).bundle().get(0).pricePerKwh()).isGreaterThan(new BigDecimal("0.3"));
        site.park.runUntil(at("20:05"));
        Await.until(site, () -> assertThat(site.alerts()).contains("PRICES_MISSING"));

        stub.answer(200, document(day(0, 1, 80) + day(1, 1, 80)));
        site.park.runUntil(at("21:00"));
        Await.until(site, () -> assertThat(site.alerts()).isEmpty());
        site.park.runUntil(deadline);
        charger.unplug();
        assertThat(site.newest(charger).cost()).isEqualByComparingTo("12.65");
    }

    @Test
    void aServiceThatHasGoneIsMissedOnTheEveningBefore() {
        ask(day(0, 1, 80));
        site.api.delete("/sites/depot/supply/prices");
        assertThat(site.alerts()).isEmpty();
        site.clock.set(at("20:00"));
        Await.until(site, () -> assertThat(site.alert("PRICES_MISSING")).contains("2026-03-03 00:00"));
    }

    private void ask(String days) {
        stub.answer(200, document(days));
        site.api
                .put(
                        "/sites/depot/supply/prices",
                        Map.of("service", "ENTSOE", "zone", "10Y1001A1001A82H", "apiKey", "key", "baseUrl", stub.url()))
                .ok();
        Await.until(
                site,
                () -> assertThat(site.api.get("/sites/depot/supply").ok().hasNonNull("pricesUntil"))
                        .isTrue());
    }

    private static String document(String days) {
        return "<Publication_MarketDocument>%s%s</Publication_MarketDocument>"
                .formatted(
                        IntStream.range(-7, 0)
                                .mapToObj(day -> day(day, 1, day == -4 ? 600 : 80))
                                .collect(Collectors.joining()),
                        days);
    }

    private static String day(int day, int auction, int price) {
        Instant start = at("00:00").plus(Duration.ofDays(day));
        return """
                <TimeSeries><currency_Unit.name>EUR</currency_Unit.name><price_Measure_Unit.name>MWH</price_Measure_Unit.name>
                <%1$s>%2$d</%1$s><curveType>A03</curveType><Period><start>%3$s</start><end>%4$s</end><resolution>PT15M</resolution>
                <Point><position>1</position><price.amount>%5$d</price.amount></Point></Period></TimeSeries>""".formatted(
                        "classificationSequence_AttributeInstanceComponent.position",
                        auction,
                        start,
                        start.plus(Duration.ofDays(1)),
                        price);
    }
}
