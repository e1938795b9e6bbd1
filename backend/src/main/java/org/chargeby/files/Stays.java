package org.chargeby.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.input.Refusal;
import org.chargeby.input.Row;
import org.chargeby.input.Times;
import org.jspecify.annotations.Nullable;

/** The columns that say when and where cars stayed. A stay ends at a time, or else after a duration. */
record Stays(
        Moment start,
        @Nullable Moment end,
        @Nullable Column duration,
        @Nullable Column station,
        @Nullable Moment stated) {
    private static final Pattern OTHER_TIME =
            Pattern.compile("request|stated|plan|wish|done|charg(e|ing) (end|stop)|created|updated|modified");
    private static final Pattern STATED = Pattern.compile("request|stated|plan|wish");
    private static final Pattern STAY = Pattern.compile("arriv|ankunft|plug|connect|session");
    private static final Pattern CHARGING = Pattern.compile("charg|lade|idle");
    /** The likeliest first. */
    private static final List<Pattern> STATION = Stream.of(
                    "station|ladepunkt|ladesäule|borne|laadpaal|laadpunt|point de (re)?charge",
                    "charg(e|ing) ?(point|box)|load ?point|charger|\\bcp\\b|\\bcpid\\b",
                    "evse|wallbox",
                    "connector|garage|space|socket")
            .map(Pattern::compile)
            .toList();

    private static final Pattern CLOCK =
            Pattern.compile("(?:(\\d{1,3})(?: days?,? |\\.))?(\\d{1,4}):([0-5]\\d)(?::([0-5]\\d)(?:\\.\\d+)?)?");
    private static final Pattern LETTERS = Pattern.compile(
            "(?i)(?=.*\\d)(?:PT?)?(?:(\\d{1,3}) ?d ?T?)?(?:(\\d{1,4}) ?h ?)?(?:(\\d{1,5}) ?m(?:in)? ?)?(?:(\\d{1,7})(?:\\.\\d+)? ?s)?");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,8}([.,]\\d+)?");
    private static final Map<Pattern, Integer> SECONDS_IN = Map.of(
            Pattern.compile("\\b(s|secs?|seconds|sekunden)\\b"), 1,
            Pattern.compile("\\b(mins?|minutes|minuten)\\b"), 60,
            Pattern.compile("\\b(h|hrs?|hours|stunden)\\b"), 3600);

    static Optional<Stays> in(Layout layout, List<Moment> all) {
        List<Moment> moments = all.stream()
                .sorted(Comparator.<Moment, Boolean>comparing(moment -> layout.sample().stream()
                                .map(moment.text())
                                .allMatch(time -> !time.contains(":") && Times.isDay(time)))
                        .thenComparing(moment -> moment.column().says(OTHER_TIME)))
                .toList();
        Moment start = moments.stream()
                .filter(moment ->
                        moment.column().says(Moment.START) && !moment.column().says(Moment.END))
                .findFirst()
                .or(() -> moments.stream()
                        .filter(moment -> !Moment.namesOnlyAnEnd(moment.column()))
                        .findFirst())
                .orElse(moments.get(0));
        List<Moment> others =
                moments.stream().filter(moment -> !moment.equals(start)).toList();
        Column duration = layout.columns().stream()
                .filter(column -> Moments.isDuration(column)
                        && column.mostly(text -> span(text, column).isPresent()))
                .min(Comparator.comparing(column -> column.says(CHARGING)))
                .orElse(null);
        Moment end = others.stream()
                .filter(moment -> moment.column().says(Moment.END))
                .findFirst()
                .or(() -> others.stream().filter(moment -> duration == null).findFirst())
                .orElse(null);
        Column station = STATION.stream()
                .flatMap(names -> layout.columns().stream()
                        .filter(column -> column.says(names)
                                && Unit.of(column).isEmpty()
                                && !column.sample().isEmpty()
                                && !Moments.isDuration(column)
                                && all.stream().noneMatch(moment -> moment.takes(column))))
                .findFirst()
                .orElse(null);
        Moment stated = others.stream()
                .filter(moment -> !moment.equals(end)
                        && moment.column().says(STATED)
                        && moment.column().says(Moment.END))
                .findFirst()
                .orElse(null);
        return end == null && duration == null
                ? Optional.empty()
                : Optional.of(new Stays(start, end, duration, station, stated));
    }

    /** As 8:30:00, as 1h14m5s, or as a number in the unit that its column names. */
    static Optional<Duration> span(String text, Column column) {
        if (NUMBER.matcher(text).matches()) {
            return SECONDS_IN.entrySet().stream()
                    .filter(unit -> column.says(unit.getKey()))
                    .map(Map.Entry::getValue)
                    .max(Comparator.naturalOrder())
                    .map(seconds ->
                            Duration.ofSeconds(Math.round(seconds * Double.parseDouble(text.replace(',', '.')))));
        }
        return Stream.of(CLOCK, LETTERS)
                .map(form -> form.matcher(text))
                .filter(Matcher::matches)
                .findFirst()
                .map(parts -> Duration.ofDays(part(parts, 1))
                        .plusHours(part(parts, 2))
                        .plusMinutes(part(parts, 3))
                        .plusSeconds(part(parts, 4)));
    }

    /** A series may have a start and an end too, but then each row ends where another starts, or just before. */
    boolean areSessions(Layout layout) {
        List<Row> rows = layout.sample();
        Set<Instant> starts = rows.stream()
                .flatMap(row -> roughly(start, row, layout).stream())
                .collect(Collectors.toSet());
        List<Instant> ends =
                rows.stream().flatMap(row -> endOf(row, layout).stream()).toList();
        long meeting = ends.stream()
                .filter(time -> Stream.of(0, 1, 60).map(time::plusSeconds).anyMatch(starts::contains))
                .count();
        boolean joined = 2 * meeting >= rows.size() - 1;
        if (station != null || start.column().says(STAY)) {
            return !(joined && starts.size() > 12);
        }
        return end == null ? rows.size() == 1 || !joined : end.column().says(Moment.END) && !joined;
    }

    List<Moment> moments() {
        return end == null ? List.of(start) : List.of(start, end);
    }

    private Optional<Instant> endOf(Row row, Layout layout) {
        if (end != null) {
            return roughly(end, row, layout);
        }
        Column column = requireNonNull(duration);
        return roughly(start, row, layout)
                .flatMap(time -> span(row.cell(column.index()), column).map(time::plus));
    }

    /** Good enough to compare times of one file with each other. */
    private static Optional<Instant> roughly(Moment moment, Row row, Layout layout) {
        for (Times.DateOrder order : Times.DateOrder.values()) {
            try {
                return new Times(ZoneOffset.UTC, order)
                        .possible(moment.cell(layout.file(), row), order).stream()
                                .findFirst();
            } catch (Refusal refusal) {
                // The other order may fit. If none does, the reading of the rows says so.
            }
        }
        return Optional.empty();
    }

    private static long part(Matcher parts, int group) {
        return Long.parseLong(requireNonNullElse(parts.group(group), "0"));
    }
}
