package org.chargeby.api;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Keeps a charger's logs to what the caller may see. A charger can be moved and its id reused, so those who have only
 * some sites see them from its arrival at the present one.
 */
final class ChargerLogs {
    private ChargerLogs() {}

    /** Empty if the caller may see it all. */
    static Optional<Instant> visibleFrom(Call call) {
        return call.operatorOrRefuse().sites() == null
                ? Optional.empty()
                : call.office().owners().arrivalOfCharger(call.id("id"));
    }

    static <T> List<T> visible(Call call, List<T> newestFirst, Function<T, Instant> time) {
        Instant from = visibleFrom(call).orElse(Instant.MIN);
        return newestFirst.stream()
                .takeWhile(entry -> !time.apply(entry).isBefore(from))
                .toList();
    }
}
