package org.chargeby.sources;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chargeby.charging.Alert;
import org.chargeby.charging.SiteLoop;
import org.chargeby.control.Obedience.Finding;
import org.chargeby.db.SiteRow;
import org.chargeby.db.SourceRow;
import org.chargeby.db.SupplyQueries.Reading;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Json;
import org.chargeby.sources.MeterSettings.Protocol;
import org.chargeby.sources.checks.Measures;
import org.chargeby.sources.checks.MeterValue;
import org.chargeby.supply.Panels;
import org.chargeby.supply.Readings;
import org.jspecify.annotations.Nullable;

/**
 * Reads meters, and makes one reading of a site's. A stale solar meter counts as no sun. So does a stale meter of the
 * building or the grid, since without it nobody knows how much of the sun is spare.
 */
final class MeterJob extends DeviceJob {
    /** Many inverters switch off at night. Below this share of the panels' rating a silent one is no news. */
    private static final double DUSK = 0.05;

    private static final Duration KEPT_IN_FULL = Duration.ofDays(35);

    private final MeterReader reader;
    private final SiteLoop loop;

    MeterJob(MeterReader reader, SiteLoop loop) {
        this.reader = reader;
        this.loop = loop;
    }

    @Override
    public Finding ask(SourceRow source, SiteSettings site, Instant now) {
        MeterSettings meter = MeterSettings.of(source);
        return meter.protocol() == Protocol.PUSH ? this::watchPushed : took(reader.read(meter, now));
    }

    @Override
    public Finding failed(Trouble trouble) {
        return (tx, site, source, now) -> {
            if (becameStale(tx, site, source, now)) {
                combine(tx, site, now);
                loop.replan(tx, site);
            }
        };
    }

    private Finding took(Sample sample) {
        return (tx, site, source, now) -> {
            Instant before = source.goodAt;
            // Another server may have had this message, or a later one.
            boolean isNew = before == null || sample.time().isAfter(before);
            if (isNew) {
                source.goodAt = sample.time();
                source.data = Json.write(sample);
            }
            becameStale(tx, site, source, now);
            if (isNew) {
                combine(tx, site, now);
            }
            if (before != null && !before.truncatedTo(ChronoUnit.DAYS).equals(now.truncatedTo(ChronoUnit.DAYS))) {
                tx.supply()
                        .thin(
                                site.id,
                                before.minus(KEPT_IN_FULL).truncatedTo(ChronoUnit.DAYS),
                                now.minus(KEPT_IN_FULL).truncatedTo(ChronoUnit.DAYS));
            }
        };
    }

    private void watchPushed(Tx tx, SiteRow site, SourceRow source, Instant now) {
        Optional<Reading> last = tx.supply().lastReading(site.id, now.minus(Readings.HOLDS), now.plusSeconds(1));
        // The reading that was stored when the meter went stale is no sign of life.
        last.map(Reading::takenAt)
                .filter(time -> !Json.write(time).equals(source.data))
                .ifPresent(time -> source.goodAt = time);
        if (becameStale(tx, site, source, now) && last.isPresent()) {
            source.data = Json.write(now);
            Intake.store(tx, site, List.of(new Reading(now, 0, null)), loop);
            loop.replan(tx, site);
        }
    }

    /** Sets the next turn, and raises or withdraws the alert. */
    private static boolean becameStale(Tx tx, SiteRow site, SourceRow source, Instant now) {
        MeterSettings meter = MeterSettings.of(source);
        source.dueAt = now.plus(meter.every());
        boolean was = source.stale;
        source.stale = requireNonNullElse(source.goodAt, source.setAt)
                .plus(meter.staleAfter())
                .isBefore(now);
        if (source.stale && !isAsleep(meter, SiteSettings.stored(site.settings).panels(), now)) {
            Alert.METER_STALE.raise(
                    tx,
                    site.id,
                    source.name,
                    "The meter %s gives no readings. %s. Until it does, its sun is not counted, no room is lent, and a load above the room that is kept for the building goes unseen. Check its power and its network."
                            .formatted(source.name, requireNonNullElse(source.problem, "None has been sent")),
                    now);
        } else if (was && !source.stale) {
            Alert.METER_STALE.withdraw(tx, site.id, source.name);
        }
        return source.stale && !was;
    }

    private static boolean isAsleep(MeterSettings meter, @Nullable Panels panels, Instant now) {
        return meter.measures() == Measures.SOLAR
                && panels != null
                && panels.clearOutput(now) < DUSK * panels.totalPeak().watts();
    }

    private void combine(Tx tx, SiteRow site, Instant now) {
        List<MeterValue> values = new ArrayList<>();
        boolean blind = false;
        for (SourceRow row : tx.sources().at(site.id, Kind.METER.name())) {
            MeterSettings meter = MeterSettings.of(row);
            if (meter.protocol() == Protocol.PUSH) {
                continue;
            }
            Optional<Sample> fresh = Optional.ofNullable(row.data)
                    .map(data -> Json.read(data, Sample.class))
                    .filter(sample -> !sample.time().plus(meter.staleAfter()).isBefore(now));
            fresh.ifPresent(sample -> values.add(
                    new MeterValue(row.name, meter.measures(), sample.time(), sample.flow(), meter.includesBattery())));
            blind |= fresh.isEmpty() && meter.measures() != Measures.SOLAR;
        }
        Scrutiny scrutiny = new Scrutiny(tx, site, now);
        Reading reading = scrutiny.check(now, values, blind);
        scrutiny.conclude();
        Intake.store(tx, site, List.of(reading), loop);
    }
}
