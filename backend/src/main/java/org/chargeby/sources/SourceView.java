package org.chargeby.sources;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.chargeby.db.SourceRow;
import org.chargeby.input.Json;
import org.chargeby.supply.Measured;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/**
 * A source as the operator sees it.
 *
 * @param settings without the secret
 * @param ageSeconds of the last good data, which stays in use
 * @param problem why the last attempt gave nothing
 * @param powerKw a meter's last value
 * @param on whether a signal was on when it was last heard
 * @param limiting whether a signal's limit holds, as it may also do while the signal is silent
 */
public record SourceView(
        Kind kind,
        String name,
        JsonNode settings,
        boolean hasSecret,
        @Nullable Instant goodAt,
        @Nullable Long ageSeconds,
        boolean stale,
        @Nullable String problem,
        Instant nextAt,
        @Nullable BigDecimal powerKw,
        List<BigDecimal> phasesKw,
        @Nullable String credit,
        @Nullable Boolean on,
        boolean limiting) {

    static final List<String> SECRETS = List.of("password", "apiKey");

    /** A source that is no signal. */
    public SourceView(
            Kind kind,
            String name,
            JsonNode settings,
            boolean hasSecret,
            @Nullable Instant goodAt,
            @Nullable Long ageSeconds,
            boolean stale,
            @Nullable String problem,
            Instant nextAt,
            @Nullable BigDecimal powerKw,
            List<BigDecimal> phasesKw,
            @Nullable String credit) {
        this(
                kind,
                name,
                settings,
                hasSecret,
                goodAt,
                ageSeconds,
                stale,
                problem,
                nextAt,
                powerKw,
                phasesKw,
                credit,
                null,
                false);
    }

    static SourceView of(SourceRow row, @Nullable String credit, Instant now) {
        ObjectNode settings = Json.read(row.settings, ObjectNode.class);
        Kind kind = Kind.valueOf(row.kind);
        Optional<Measured.Flow> flow = Optional.ofNullable(row.data)
                .filter(data -> kind == Kind.METER && MeterSettings.of(row).protocol() != MeterSettings.Protocol.PUSH)
                .map(data -> Json.read(data, Sample.class).flow());
        return new SourceView(
                kind,
                row.name,
                settings.deepCopy().without(SECRETS),
                SECRETS.stream().anyMatch(settings::hasNonNull),
                row.goodAt,
                row.goodAt == null
                        ? null
                        : Math.max(0, Duration.between(row.goodAt, now).toSeconds()),
                row.stale,
                row.problem,
                row.dueAt,
                flow.map(last -> new Power(last.watts()).kw()).orElse(null),
                flow.stream()
                        .flatMap(last -> last.phases().stream())
                        .map(watts -> new Power(watts).kw())
                        .toList(),
                credit,
                (kind == Kind.SIGNAL && row.data != null) ? SignalLimits.wasOn(row) : null,
                kind == Kind.SIGNAL && SignalLimits.limits(row));
    }
}
