package org.chargeby.files;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** A file's consumption, less the chargers' share of it if that is known and asked for. */
record Use(Amounts total, @Nullable Amounts chargers) {
    Use(Pass pass, SeriesReader reader, Flows flows) {
        this(
                new Amounts(reader.of(flows.use()), false, pass),
                reader.of(flows.chargers()).isEmpty() ? null : new Amounts(reader.of(flows.chargers()), false, pass));
    }

    /** Null where the file says nothing. */
    @Nullable
    Long watts(Instant quarter) {
        Power cars = Optional.ofNullable(chargers)
                .flatMap(taken -> taken.at(quarter))
                .orElse(Power.ZERO);
        return total.at(quarter)
                .map(all -> all.minus(cars).max(Power.ZERO).watts())
                .orElse(null);
    }

    BigDecimal kwh() {
        return chargers == null
                ? total.totalKwh()
                : total.totalKwh().subtract(chargers.totalKwh()).max(BigDecimal.ZERO);
    }

    boolean isWithoutChargers() {
        return chargers != null;
    }

    Map<String, String> columns() {
        return chargers == null
                ? Map.of("building", total.describe())
                : Map.of("building", total.describe(), "chargers", chargers.describe());
    }
}
