package org.chargeby.supply;

import com.fasterxml.jackson.databind.node.ObjectNode;
import de.focus_shift.jollyday.core.HolidayManager;
import de.focus_shift.jollyday.core.HolidayType;
import de.focus_shift.jollyday.core.ManagerParameters;
import java.time.LocalDate;
import java.time.MonthDay;
import java.util.List;
import java.util.Locale;
import org.chargeby.input.Field;
import org.jspecify.annotations.Nullable;

/**
 * The days that a tariff counts as holidays.
 *
 * @param region a country or a part of one, like DE or DE-BY, whose public holidays count
 * @param dates further days, like 2026-04-03, or like 12-25 for every year
 */
record Holidays(@Nullable String region, List<String> dates) {
    static Holidays read(Field site) {
        return new Holidays(
                site.get("holidayRegion")
                        .optional()
                        .map(field ->
                                field.parsed(Holidays::knownRegion, "an ISO 3166 country or region, like DE or DE-BY"))
                        .orElse(null),
                site.get("holidays").optional().stream()
                        .flatMap(list -> list.list(0, 500).stream())
                        .map(entry -> entry.only("date")
                                .get("date")
                                .parsed(Holidays::date, "a date like 2026-04-03, or like 12-25 for every year"))
                        .toList());
    }

    void write(ObjectNode site) {
        if (region != null) {
            site.put("holidayRegion", region);
        }
        dates.forEach(date -> site.withArray("holidays").addObject().put("date", date));
    }

    boolean contains(LocalDate day) {
        if (dates.contains(day.toString()) || dates.contains(spell(MonthDay.from(day)))) {
            return true;
        }
        if (region == null) {
            return false;
        }
        List<String> parts = parts(region);
        return calendar(parts.get(0))
                .isHoliday(
                        day, HolidayType.PUBLIC_HOLIDAY, parts.stream().skip(1).toArray(String[]::new));
    }

    static MonthDay dayOfYear(String text) {
        return MonthDay.parse("--" + text);
    }

    static String spell(MonthDay day) {
        return day.toString().substring(2);
    }

    private static String date(String text) {
        return text.length() > 5 ? LocalDate.parse(text).toString() : spell(dayOfYear(text));
    }

    private static String knownRegion(String region) {
        List<String> parts = parts(region);
        if (!HolidayManager.getSupportedCalendarCodes().stream().anyMatch(parts.get(0)::equalsIgnoreCase)
                || parts.size() > 2
                || (parts.size() == 2
                        && !calendar(parts.get(0)).getCalendarHierarchy().getChildren().keySet().stream()
                                .anyMatch(parts.get(1)::equalsIgnoreCase))) {
            throw new IllegalArgumentException(region);
        }
        return region.toUpperCase(Locale.ROOT);
    }

    private static List<String> parts(String region) {
        return List.of(region.toLowerCase(Locale.ROOT).split("-", -1));
    }

    private static HolidayManager calendar(String country) {
        return HolidayManager.getInstance(ManagerParameters.create(country));
    }
}
