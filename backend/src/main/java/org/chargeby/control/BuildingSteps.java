package org.chargeby.control;

import java.time.Duration;
import java.time.Instant;
import java.util.function.Function;
import org.chargeby.building.BuildingRoom;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Timeline;
import org.chargeby.units.Power;

/** Lays the building's room out in time. */
final class BuildingSteps {
    /** The present load keeps its room at least this long. By then it is over, or has lasted and is remembered. */
    private static final Duration PRESENT = Duration.ofMinutes(3);

    private BuildingSteps() {}

    /** In watts. Beyond the horizon it is the peak, for a profile's last period holds for ever. */
    static Steps of(BuildingRoom room, SiteSettings site, Instant now) {
        Steps kept = Steps.constant(room.kept().peak().watts());
        if (!room.kept().hours().isEmpty()) {
            Function<Instant, Power> overTime = room.kept().overTime(site);
            Steps.Builder hours = new Steps.Builder(overTime.apply(now).watts());
            Instant end = Timeline.quarterOf(now).plus(Timeline.HORIZON);
            for (Instant time = Timeline.quarterOf(now); time.isBefore(end); time = time.plus(Timeline.QUARTER)) {
                hours.add(time.getEpochSecond(), overTime.apply(time).watts());
            }
            kept = hours.build().then(end, kept);
        }
        return kept.max(Steps.constant(room.presentLoad().watts())
                .until(Timeline.quarterOf(now.plus(PRESENT)).plus(Timeline.QUARTER)));
    }
}
