package org.chargeby.control;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ProfileRow;
import org.chargeby.ocpp.ChargerLink;
import org.chargeby.ocpp.Profile;

/**
 * Works out the commands that close the gap between the profiles that a site should have and those that it has: lower,
 * see it confirmed, then raise. A profile is recorded as possibly in force before it is sent, so a crash loses nothing.
 */
public final class Writes {

    /**
     * A profile that has not left this long after its round began is dropped. So a server that was frozen cannot send a
     * stale one, and another that has taken its charger over knows how long to wait.
     */
    public static final Duration SENT_WITHIN = Duration.ofSeconds(8);

    /** A call to make once the transaction has committed. */
    public record Command(String chargerId, Supplier<CompletableFuture<Outcome>> call) {}

    /** What a charger answered, to be recorded under the site's lock. */
    public interface Outcome {
        /** Returns whether the site must be planned again. */
        boolean record(Installation installation);
    }

    private record Gap(Port port, ProfileRow row, Steps desired) {}

    private final Installation installation;
    private final Instant now;
    private final Links links;
    private final Set<String> busy;
    private final ToLongFunction<Long> transactionOf;
    private final List<Command> commands = new ArrayList<>();

    private Writes(Installation installation, Links links, Set<String> busy, ToLongFunction<Long> transactionOf) {
        this.installation = installation;
        this.now = installation.now();
        this.links = links;
        this.busy = new HashSet<>(busy);
        this.transactionOf = transactionOf;
    }

    /**
     * At most one command for each charger.
     *
     * @param busy the chargers that have yet to answer an earlier one
     * @param transactionOf the transaction id of a session
     */
    public static List<Command> due(
            Installation installation, Links links, Set<String> busy, ToLongFunction<Long> transactionOf) {
        return new Writes(installation, links, busy, transactionOf).find();
    }

    /** When a write that has to wait may go out. */
    public static Optional<Instant> nextRetry(Installation installation) {
        return installation.ports().stream()
                .filter(port -> port.charger().online)
                .flatMap(port -> Stream.concat(
                        port.rows()
                                .flatMap(row -> Stream.of(row.notBefore, row.pausedUntil)
                                        .filter(Objects::nonNull)),
                        Leftovers.dueAt(port).stream()))
                .filter(time -> time.isAfter(installation.now()))
                .min(Comparator.naturalOrder());
    }

    /**
     * After a reboot a charger may have lost its profiles, so it counts as unlimited until it has confirmed them again.
     */
    public static void distrust(ProfileRow row, int maxAmps) {
        row.sendings++;
        Schedules schedules = new Schedules(row);
        schedules.addUnconfirmed(row.sessionId == null ? Steps.constant(maxAmps) : schedules.possible());
    }

    /** Says what a charger holds in the time of a clock that has stepped, and has it written again. */
    public static void restate(ProfileRow row, Duration step) {
        row.sendings++;
        new Schedules(row).shift(step);
        row.notBefore = null;
        row.switchedAt = null;
        row.judgedAt = null;
        // A default is steady already. It only needs an earlier start, and a later one would leave the charger
        // unlimited.
        if (row.sessionId != null || step.isNegative()) {
            Ladder.retry(row);
        }
    }

    /** The profile for a remote start: a first charge as far as there is room, which is held from now on. */
    public static Optional<Profile> forRemoteStart(Installation installation, Port port) {
        Wiring wiring = port.wiring();
        Rung rung = Rung.ofSessions(port.charger());
        if (!port.isSteerable() || !wiring.holdsPlan() || rung.outlivesSession()) {
            return Optional.empty();
        }
        Instant now = installation.now();
        Steps wanted = Steps.constant(wiring.maxAmps())
                .then(now.plus(Schedule.FIRST_CHARGE), Steps.constant(wiring.shareAmps()));
        Steps allowed = new Headroom(installation).allow(port, port.idle(), wanted);
        // Only the first charge is recorded; the share after it is the default's to hold.
        Schedules idle = new Schedules(port.idle());
        idle.setBooked(allowed.until(now.plus(Schedule.FIRST_CHARGE))
                .max(idle.booked())
                .from(now));
        return Optional.of(Write.profile(port, rung, null, allowed, now));
    }

    private List<Command> find() {
        List<Gap> gaps = new ArrayList<>();
        for (Port port : installation.ports()) {
            SentShape.reconcile(port);
            if (port.charger().maxPeriods == null) {
                command(port, Onboarding::learn);
            } else {
                port.rows().forEach(row -> gap(port, row).ifPresent(gaps::add));
            }
        }
        if (!gaps.isEmpty()) {
            close(gaps);
        }
        for (Port port : installation.ports()) {
            ChargerRow charger = port.charger();
            // Clearing leaves an uncontrolled charger unlimited, so the others must have made room for it first.
            if (!charger.oldProfilesCleared
                    && (gaps.isEmpty() || !port.isUnlimited())
                    && Onboarding.isReadyToClear(installation.portsOf(charger.id), now)) {
                command(port, Onboarding.clear(charger));
            } else if (Leftovers.dueAt(port).filter(time -> !time.isAfter(now)).isPresent()) {
                command(port, Leftovers.clear(port));
            } else if (charger.vendor == null) {
                command(port, Onboarding::askForBoot);
            } else if (!charger.settingsChecked) {
                command(port, Onboarding::checkSettings);
            }
        }
        return commands;
    }

    private Optional<Gap> gap(Port port, ProfileRow row) {
        if (row.desired == null || (row.notBefore != null && row.notBefore.isAfter(now))) {
            return Optional.empty();
        }
        // Where a session's profile has taken the default's place, writing the default would take it back.
        boolean displaced = row.sessionId == null
                && port.running()
                        .filter(own ->
                                port.rung(own).outlivesSession() && (own.confirmed != null || own.unconfirmed != null))
                        .isPresent();
        if (displaced || port.rung(row) == Rung.UNCONTROLLED) {
            return Optional.empty();
        }
        Steps planned = new Schedules(row).desired().orElseThrow();
        if (row.pausedUntil != null) {
            planned = Steps.ZERO.then(row.pausedUntil, planned);
        }
        Steps desired =
                port.isOutOfStep() ? Steps.constant(planned.at(now)) : planned.inPeriods(port.maxPeriods(), now);
        return holds(row, desired) ? Optional.empty() : Optional.of(new Gap(port, row, desired));
    }

    private void close(List<Gap> gaps) {
        Headroom headroom = new Headroom(installation);
        List<Gap> waiting = new ArrayList<>();
        for (Gap gap : gaps) {
            Steps allowed = headroom.allow(gap.port, gap.row, gap.desired);
            if (allowed.equals(gap.desired) || givesUp(gap)) {
                write(gap, allowed, headroom);
            } else {
                waiting.add(gap);
            }
        }
        // With no release on its way, part of a raise is better than none.
        boolean releasing = installation.ports().stream()
                .anyMatch(port -> port.isSteerable()
                        && (busy.contains(port.charger().id)
                                || (links.isElsewhere(port.charger()) && port.isUnsettled())));
        if (!releasing) {
            waiting.forEach(gap -> write(gap, headroom.allow(gap.port, gap.row, gap.desired), headroom));
        }
    }

    private boolean givesUp(Gap gap) {
        return gap.row.confirmed == null
                ? gap.row.sessionId == null
                        || gap.row.unconfirmed != null
                        || gap.port.inForce().isEverAbove(gap.desired, now)
                : new Schedules(gap.row).possible().isEverAbove(gap.desired, now);
    }

    private void write(Gap gap, Steps amps, Headroom headroom) {
        ProfileRow row = gap.row;
        if (holds(row, amps)) {
            return;
        }
        Integer transactionId = row.sessionId == null ? null : (int) transactionOf.applyAsLong(row.sessionId);
        Write write = Write.of(gap.port, row, amps, now);
        Profile profile = Write.profile(gap.port, write.rung(), transactionId, amps, now);
        if (command(
                gap.port,
                link -> link.setProfile(profile, now.plus(SENT_WITHIN))
                        .thenApply(answer -> later -> write.record(later, answer, link.isOpen())))) {
            new Schedules(row).setUnconfirmed(write.pending());
            SentShape.record(gap.port, row);
            row.sendings = write.sending();
            headroom.count(gap.port);
        }
    }

    private boolean command(Port port, Function<ChargerLink, CompletableFuture<Outcome>> call) {
        String id = port.charger().id;
        Optional<ChargerLink> link = links.find(port.charger());
        if (link.isEmpty() || !busy.add(id)) {
            return false;
        }
        commands.add(new Command(id, () -> call.apply(link.get())));
        return true;
    }

    private boolean holds(ProfileRow row, Steps amps) {
        return row.unconfirmed == null
                && new Schedules(row).confirmed().map(held -> held.from(now)).equals(Optional.of(amps));
    }
}
