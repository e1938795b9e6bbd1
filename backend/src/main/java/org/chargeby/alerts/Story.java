package org.chargeby.alerts;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One thing to see to, in plain words. It stands for all the alerts of one cause, at however many bays.
 *
 * @param places the bays, or else the vehicles, meters or services
 * @param drivers what it means for each driver
 * @param details the original texts, where the plain words do not say all
 * @param urgent whether someone may be left without the energy that they count on
 * @param endedAt null while any of its alerts stands
 * @param alerts those that can be dismissed
 */
public record Story(
        String kind,
        String headline,
        List<String> places,
        List<String> chargers,
        String meaning,
        List<String> drivers,
        String advice,
        List<String> details,
        boolean urgent,
        Instant raisedAt,
        @Nullable Instant endedAt,
        List<Long> alerts) {}
