package org.chargeby.sources;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.chargeby.charging.Alert;
import org.chargeby.charging.SiteLoop;
import org.chargeby.db.CircuitRow;
import org.chargeby.db.LimitRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.SourceRow;
import org.chargeby.db.Tx;
import org.chargeby.market.Timeline;

/**
 * Keeps an external limit and the alerts in step with a signal. Hold the site's lock.
 *
 * <p>Nobody knows when a signal will end. A limit without an end would give up every bundle, and one that is only just
 * ahead would lapse on the chargers as soon as the backend is away. So it ends the signal's hold ahead, and moves on by
 * the quarter hour, which keeps the profiles from being rewritten at every reading.
 */
final class SignalLimits {
    private final SiteLoop loop;

    SignalLimits(SiteLoop loop) {
        this.loop = loop;
    }

    /** Whether it was on when it was last heard. */
    static boolean wasOn(SourceRow source) {
        return Boolean.parseBoolean(source.data);
    }

    static boolean limits(SourceRow source) {
        return wasOn(source)
                || (source.stale && SignalSettings.of(source).whenSilent() == SignalSettings.WhenSilent.LIMIT);
    }

    void follow(Tx tx, SiteRow site, SourceRow source, Instant now) {
        SignalSettings signal = SignalSettings.of(source);
        // A circuit may have been removed since. The whole site is then the safe side.
        Optional<CircuitRow> circuit = Optional.ofNullable(signal.circuit())
                .flatMap(name -> tx.circuits().named(site.id, name));
        String limited = "%s is limited to %s kW"
                .formatted(
                        circuit.map(row -> "the circuit " + row.name).orElse("the whole site"),
                        signal.limit().kw().stripTrailingZeros().toPlainString());
        if (limits(source)) {
            lay(tx, site, source, circuit.map(row -> row.id), now);
        } else {
            lift(tx, site, source);
        }
        if (wasOn(source)) {
            Alert.SIGNAL_ON.raise(
                    tx,
                    site.id,
                    source.name,
                    "The grid operator's signal %s is on. Until it is off, %s.".formatted(source.name, limited),
                    now);
        } else {
            Alert.SIGNAL_ON.withdraw(tx, site.id, source.name);
        }
        if (source.stale) {
            Alert.SIGNAL_SILENT.raise(
                    tx,
                    site.id,
                    source.name,
                    "The grid operator's signal %s cannot be read. %s. Check its device and the network, and test it under Sun and supply. Until it is read again, %s."
                            .formatted(
                                    source.name,
                                    requireNonNullElse(source.problem, "It has not answered"),
                                    limits(source) ? limited : "it counts as off, and a curtailment would be missed"),
                    now);
        } else {
            Alert.SIGNAL_SILENT.withdraw(tx, site.id, source.name);
        }
    }

    /** A signal that is edited stays as it was until it is heard, so that its limit has no gap. */
    void carryOver(Tx tx, SiteRow site, SourceRow old, SourceRow edited, Instant now) {
        edited.data = old.data;
        edited.stale = old.stale;
        edited.problem = old.stale ? old.problem : null;
        follow(tx, site, edited, now);
    }

    void lift(Tx tx, SiteRow site, SourceRow source) {
        tx.circuits().limit(site.id, nameOf(source)).ifPresent(row -> {
            tx.remove(row);
            loop.replan(tx, site);
        });
    }

    private void lay(Tx tx, SiteRow site, SourceRow source, Optional<Long> circuit, Instant now) {
        SignalSettings signal = SignalSettings.of(source);
        Instant end = Timeline.quarterOf(now.plus(signal.hold())).plus(Timeline.QUARTER);
        Optional<LimitRow> old = tx.circuits().limit(site.id, nameOf(source));
        LimitRow row = old.orElseGet(LimitRow::new);
        boolean runs = old.isPresent() && !row.startsAt.isAfter(now) && row.endsAt.isAfter(now);
        if (runs
                && row.endsAt.equals(end)
                && row.maxW == signal.limit().watts()
                && Objects.equals(row.circuitId, circuit.orElse(null))) {
            return;
        }
        row.siteId = site.id;
        row.name = nameOf(source);
        row.circuitId = circuit.orElse(null);
        row.startsAt = runs ? row.startsAt : now;
        row.endsAt = end;
        row.maxW = signal.limit().watts();
        tx.add(row);
        loop.replan(tx, site);
    }

    /** No name in the API may hold a slash, so no operator's limit can replace this one, and none can lift it. */
    private static String nameOf(SourceRow source) {
        return "signal/" + source.name;
    }
}
