package org.chargeby.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.chargeby.input.Field;
import org.chargeby.input.Json;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/**
 * What a card's holder has set on their phone.
 *
 * @param email with {@code language} and {@code car}, goes before what the operator has on record
 */
public record Preferences(
        @Nullable String email,
        @Nullable String language,
        List<Email> mutedEmails,
        @Nullable Car car,
        @Nullable Routine routine) {

    private static final Preferences NONE = new Preferences(null, null, List.of(), null, null);

    /** The emails that a driver gets. */
    public enum Email {
        PLUGGED_IN,
        READY,
        AT_RISK,
        RECEIPT
    }

    /** What turns a distance or a percentage into energy. */
    public record Car(
            @Nullable BigDecimal batteryKwh, @Nullable BigDecimal kwhPer100Km) {
        /** Reads the two fields from an object that may have others. */
        public static Car read(Field car) {
            return new Car(
                    car.get("batteryKwh")
                            .optional()
                            .map(field -> field.decimal(1, 2000))
                            .orElse(null),
                    car.get("kwhPer100Km")
                            .optional()
                            .map(field -> field.decimal(1, 500))
                            .orElse(null));
        }
    }

    /** {@code readyBy} is a time of day on the site's clock. */
    public record Day(DayOfWeek day, String readyBy, BigDecimal energyKwh) {}

    /** An amount that is wanted by a time. */
    public record Wish(Energy energy, ZonedDateTime time) {}

    public record Routine(List<Day> days, @Nullable BigDecimal maxPricePerKwh) {
        /** The first of the week's departures within a day from now. */
        public Optional<Wish> next(ZonedDateTime now) {
            return Stream.of(now, now.plusDays(1))
                    .flatMap(date -> days.stream()
                            .filter(each -> each.day == date.getDayOfWeek())
                            .map(each ->
                                    new Wish(Energy.ofKwh(each.energyKwh), date.with(LocalTime.parse(each.readyBy)))))
                    .filter(wish -> wish.time.isAfter(now) && !wish.time.isAfter(now.plus(Duration.ofDays(1))))
                    .min(Comparator.comparing(Wish::time));
        }
    }

    public static Preferences read(JsonNode json) {
        Field all = Field.root(json).only("email", "language", "mutedEmails", "car", "routine");
        return new Preferences(
                all.get("email").optional().map(Contact::email).orElse(null),
                all.get("language").optional().map(Contact::language).orElse(null),
                all.get("mutedEmails").optional().stream()
                        .flatMap(list -> list.list(0, Email.values().length).stream())
                        .map(field -> field.parsed(Email::valueOf, "PLUGGED_IN, READY, AT_RISK or RECEIPT"))
                        .toList(),
                all.get("car")
                        .optional()
                        .map(car -> Car.read(car.only("batteryKwh", "kwhPer100Km")))
                        .orElse(null),
                all.get("routine").optional().map(Preferences::routine).orElse(null));
    }

    public static Preferences stored(@Nullable String json) {
        return json == null ? NONE : Json.read(json, Preferences.class);
    }

    public Preferences withoutEmail() {
        return new Preferences(null, language, mutedEmails, car, routine);
    }

    private static Routine routine(Field routine) {
        return new Routine(
                routine.only("days", "maxPricePerKwh").get("days").list(0, 21).stream()
                        .map(day -> new Day(
                                day.only("day", "readyBy", "energyKwh")
                                        .get("day")
                                        .parsed(DayOfWeek::valueOf, "a day like MONDAY"),
                                day.get("readyBy").timeOfDay().toString(),
                                day.get("energyKwh").decimal(0.1, 1000)))
                        .toList(),
                routine.get("maxPricePerKwh")
                        .optional()
                        .map(field -> field.decimal(0, 100_000))
                        .orElse(null));
    }
}
