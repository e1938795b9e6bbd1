package org.chargeby.charging;

/** What timetables, routines and saved defaults buy by themselves. */
public final class Defaults {
    /** The kind of event for a routine or default that bought less than it was set to, with the {@code shortKwh}. */
    public static final String FELL_SHORT = "ROUTINE_FELL_SHORT";

    private Defaults() {}
}
