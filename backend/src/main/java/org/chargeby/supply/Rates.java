package org.chargeby.supply;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.chargeby.input.Field;
import org.jspecify.annotations.Nullable;

/**
 * Prices by local time of day, each for all days or for some weekdays, holidays or a season. A rate holds until the
 * next that applies, over midnight too. Of two that begin together, the one with more conditions wins.
 */
final class Rates {
    private static final double MAX_PRICE = 100_000;
    private static final int LEAP_YEAR = 2024;

    /** In the order of {@link DayOfWeek}. */
    private enum Day {
        MONDAY,
        TUESDAY,
        WEDNESDAY,
        THURSDAY,
        FRIDAY,
        SATURDAY,
        SUNDAY,
        HOLIDAY
    }

    /** Both ends are included. It may run over the new year. */
    private record Season(MonthDay first, MonthDay last) {
        boolean contains(MonthDay day) {
            return first.isAfter(last)
                    ? !day.isBefore(first) || !day.isAfter(last)
                    : !day.isBefore(first) && !day.isAfter(last);
        }
    }

    /** With no {@code days} it is for all. */
    private record Rate(
            LocalTime from,
            BigDecimal price,
            Set<Day> days,
            @Nullable Season season) {
        boolean appliesOn(Day day, MonthDay date) {
            return (days.isEmpty() || days.contains(day)) && (season == null || season.contains(date));
        }

        int conditions() {
            return (days.isEmpty() ? 0 : 1) + (season == null ? 0 : 1);
        }

        boolean clashesWith(Rate other) {
            return from.equals(other.from)
                    && conditions() == other.conditions()
                    && year().anyMatch(date -> Arrays.stream(Day.values())
                            .anyMatch(day -> appliesOn(day, date) && other.appliesOn(day, date)));
        }
    }

    private final List<Rate> rates;
    private final Holidays holidays;
    private final boolean conditional;
    /** A tariff that never names holidays prices them as Sundays. */
    private final Day holiday;

    private Rates(List<Rate> rates, Holidays holidays) {
        this.rates = rates.stream()
                .sorted(Comparator.comparing(Rate::from).thenComparing(Rate::conditions))
                .toList();
        this.holidays = holidays;
        conditional = rates.stream().anyMatch(rate -> rate.conditions() > 0);
        holiday = rates.stream().anyMatch(rate -> rate.days.contains(Day.HOLIDAY)) ? Day.HOLIDAY : Day.SUNDAY;
    }

    static Rates read(Field list, Holidays holidays) {
        List<Rate> rates = new ArrayList<>();
        for (Field entry : list.list(1, 288)) {
            Rate rate = rate(entry.only("from", "price", "days", "firstDay", "lastDay"));
            if (rates.stream().anyMatch(rate::clashesWith)) {
                throw entry.get("from").invalid("repeats " + rate.from);
            }
            rates.add(rate);
        }
        Rates all = new Rates(rates, holidays);
        if (rates.stream().allMatch(rate -> rate.conditions() > 0)) {
            year().forEach(date -> EnumSet.range(Day.MONDAY, all.holiday).forEach(day -> {
                if (rates.stream().noneMatch(rate -> rate.appliesOn(day, date))) {
                    throw list.invalid("has no price for a %s on %s".formatted(day, Holidays.spell(date)));
                }
            }));
        }
        return all;
    }

    void write(ArrayNode list) {
        for (Rate rate : rates) {
            ObjectNode json = list.addObject().put("from", rate.from.toString()).put("price", rate.price);
            rate.days.forEach(day -> json.withArray("days").add(day.name()));
            if (rate.season != null) {
                json.put("firstDay", Holidays.spell(rate.season.first))
                        .put("lastDay", Holidays.spell(rate.season.last));
            }
        }
    }

    boolean varies() {
        return rates.size() > 1;
    }

    BigDecimal at(LocalDateTime time) {
        List<Rate> today = on(time.toLocalDate());
        for (int n = today.size() - 1; n >= 0; n--) {
            if (!today.get(n).from.isAfter(time.toLocalTime())) {
                return today.get(n).price;
            }
        }
        List<Rate> yesterday = on(time.toLocalDate().minusDays(1));
        return yesterday.get(yesterday.size() - 1).price;
    }

    /** When the next rate begins. */
    LocalDateTime next(LocalDateTime time) {
        for (Rate rate : on(time.toLocalDate())) {
            if (rate.from.isAfter(time.toLocalTime())) {
                return time.with(rate.from);
            }
        }
        LocalDate tomorrow = time.toLocalDate().plusDays(1);
        return tomorrow.atTime(on(tomorrow).get(0).from);
    }

    private List<Rate> on(LocalDate date) {
        if (!conditional) {
            return rates;
        }
        Day day = holidays.contains(date)
                ? holiday
                : Day.valueOf(date.getDayOfWeek().name());
        return rates.stream()
                .filter(rate -> rate.appliesOn(day, MonthDay.from(date)))
                .toList();
    }

    private static Rate rate(Field entry) {
        Set<Day> days = EnumSet.noneOf(Day.class);
        entry.get("days")
                .optional()
                .ifPresent(list -> list.list(0, 8)
                        .forEach(day -> days.add(day.parsed(Day::valueOf, "a weekday like MONDAY, or HOLIDAY"))));
        Field first = entry.get("firstDay");
        Field last = entry.get("lastDay");
        return new Rate(
                entry.get("from").timeOfDay(),
                entry.get("price").decimal(-MAX_PRICE, MAX_PRICE),
                days,
                first.optional().or(last::optional).isEmpty() ? null : new Season(dayOfYear(first), dayOfYear(last)));
    }

    private static MonthDay dayOfYear(Field field) {
        return field.parsed(Holidays::dayOfYear, "a month and a day, like 06-30");
    }

    private static Stream<MonthDay> year() {
        return LocalDate.ofYearDay(LEAP_YEAR, 1)
                .datesUntil(LocalDate.ofYearDay(LEAP_YEAR + 1, 1))
                .map(MonthDay::from);
    }
}
