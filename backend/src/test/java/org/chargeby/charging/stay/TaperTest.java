package org.chargeby.charging.stay;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TaperTest {
    @ParameterizedTest
    @CsvSource({
        "11040@16 9000@16 5000@16, true",
        "4140@6 3600@6 3400@6, true",
        "11040@16 11040@16 6200@16, false",
        "11040@16 11000@16 10900@16, false",
        "11040@16 6900@10 4140@6, false",
        "3680@6 3680@16, false",
        "11040@16, false"
    })
    void aCarTapersOnlyIfItTakesLessThanBeforeAndLessOfWhatItIsOffered(String readings, boolean tapers) {
        List<Taper.Flow> flows = Stream.of(readings.split(" ", -1))
                .map(reading -> reading.split("@", -1))
                .map(parts -> new Taper.Flow(Long.parseLong(parts[0]), Long.parseLong(parts[1])))
                .toList();
        assertThat(Taper.isShown(flows)).isEqualTo(tapers);
    }
}
