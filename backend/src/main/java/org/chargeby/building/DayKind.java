package org.chargeby.building;

import java.time.DayOfWeek;
import java.time.LocalDate;
import org.chargeby.supply.Tariff;

/** Days on which a building is used alike. */
public enum DayKind {
    WORKDAY(5),
    SATURDAY(2),
    /** Holidays too. */
    SUNDAY(2);

    /** An hour must have been seen on this many such days before it has a room of its own. */
    final int daysToLearn;

    DayKind(int daysToLearn) {
        this.daysToLearn = daysToLearn;
    }

    static DayKind of(LocalDate day, Tariff calendar) {
        if (day.getDayOfWeek() == DayOfWeek.SUNDAY || calendar.isHoliday(day)) {
            return SUNDAY;
        }
        return day.getDayOfWeek() == DayOfWeek.SATURDAY ? SATURDAY : WORKDAY;
    }
}
