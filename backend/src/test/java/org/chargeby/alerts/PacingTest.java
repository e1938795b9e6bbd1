package org.chargeby.alerts;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chargeby.charging.Alert;
import org.chargeby.setup.OfficeAlert;
import org.chargeby.testing.TestSite;
import org.junit.jupiter.api.Test;

class PacingTest {
    private static final Instant START = TestSite.START;

    @Test
    void aStormIsOneMessageOnceItHasCalmedOrGoneOnForLong() {
        List<Pacing.Entry> storm = List.of(raised(1, "a", 0), raised(2, "b", 20), raised(3, "c", 40));
        assertThat(at(60, storm).raised()).isEmpty();
        assertThat(at(60, storm).waiting()).containsExactly(1L, 2L, 3L);
        assertThat(at(70, storm).raised()).containsExactly(1L, 2L, 3L);

        assertThat(at(179, List.of(raised(1, "a", 0), raised(2, "b", 170))).raised())
                .isEmpty();
        assertThat(at(180, List.of(raised(1, "a", 0), raised(2, "b", 170))).raised())
                .containsExactly(1L, 2L);
        assertThat(at(50, List.of(urgent(1, 0), raised(2, "b", 45))).raised()).containsExactly(1L, 2L);
    }

    @Test
    void whatComesAndGoesIsToldOnceAndIsOverOnlyWhenItHasStayedAway() {
        Pacing.Decision back = at(200, List.of(ended(1, "a", true, 100), raised(2, "a", 150)));
        assertThat(back.raised()).isEmpty();
        assertThat(back.ended()).isEmpty();
        assertThat(back.told()).containsExactly(2L);
        assertThat(back.settled()).containsExactly(1L);

        List<Pacing.Entry> gone = List.of(ended(1, "a", true, 100), ended(2, "b", true, 160), ended(3, "c", true, 390));
        assertThat(at(399, gone).ended()).isEmpty();
        assertThat(at(400, gone).ended()).containsExactly(1L, 2L);
        assertThat(at(400, gone).waiting()).containsExactly(3L);
    }

    @Test
    void aBlipIsLeftToTheHistoryUnlessItKeepsComingBack() {
        Pacing.Decision blip = at(400, List.of(ended(1, "a", false, 5)));
        assertThat(blip.raised()).isEmpty();
        assertThat(blip.ended()).isEmpty();
        assertThat(blip.settled()).containsExactly(1L);

        assertThat(at(180, List.of(ended(1, "a", false, 5), raised(2, "a", 175)))
                        .raised())
                .containsExactly(2L);
    }

    @Test
    void aNewCauseIsNewsAndTheOldOneIsNotCalledOverMeanwhile() {
        Pacing.Decision decision = at(
                1000,
                List.of(
                        ended(1, "a", true, 100),
                        new Pacing.Entry(2, "a", "worse", false, false, false, time(100), null)));
        assertThat(decision.raised()).containsExactly(2L);
        assertThat(decision.ended()).isEmpty();
    }

    @Test
    void afterManyMessagesOnlyADeadlineCutsThePauseShort() {
        List<Instant> six = IntStream.range(0, 6).mapToObj(n -> time(-60 * n)).toList();
        assertThat(Pacing.decide(List.of(raised(1, "a", 0)), six, time(899)).raised())
                .isEmpty();
        assertThat(Pacing.decide(List.of(raised(1, "a", 0)), six, time(900)).raised())
                .containsExactly(1L);
        assertThat(Pacing.decide(List.of(urgent(1, 0)), six, time(30)).raised()).containsExactly(1L);
    }

    @Test
    void everyKindHasItsWordsInEachLanguage() {
        List<String> kinds = Stream.concat(Stream.of(Alert.values()), Stream.of(OfficeAlert.values()))
                .map(Enum::name)
                .toList();
        for (String language : AlertWords.LANGUAGES) {
            assertThat(kinds)
                    .allSatisfy(kind -> assertThat(List.of("what", "means", "do"))
                            .allMatch(part ->
                                    new AlertWords(language).of(kind, "", part).isPresent()));
            assertThat(keys(language)).isEqualTo(keys("en"));
        }
    }

    private static Set<String> keys(String language) {
        return ResourceBundle.getBundle("org.chargeby.alerts.alerts", Locale.forLanguageTag(language))
                .keySet();
    }

    private static Pacing.Decision at(int second, List<Pacing.Entry> entries) {
        return Pacing.decide(entries, List.of(), time(second));
    }

    private static Pacing.Entry raised(long id, String topic, int second) {
        return new Pacing.Entry(id, topic, "", false, false, false, time(second), null);
    }

    private static Pacing.Entry urgent(long id, int second) {
        return new Pacing.Entry(id, "risk", "", true, false, false, time(second), null);
    }

    private static Pacing.Entry ended(long id, String topic, boolean told, int second) {
        return new Pacing.Entry(id, topic, "", false, told, false, START, time(second));
    }

    private static Instant time(int second) {
        return START.plusSeconds(second);
    }
}
