package org.chargeby.control;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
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
import org.chargeby.ocpp.ChargerLink.Answer;
import org.chargeby.ocpp.Profile;
import org.jspecify.annotations.Nullable;

/**
 * Works out the commands that close the gap between the profiles that a site should have and those that it has: lower,
 * see it confirmed, then raise. A profile is recorded as possibly in force before it is sent, so a crash loses nothing.
 */
public final class Writes {
    private static final Duration SAMPLE_INTERVAL = Duration.ofSeconds(60);
    private static final Duration FIRST_RETRY = Duration.ofSeconds(2);
    private static final Duration LATER_RETRY = Duration.ofSeconds(15);
    private static final int MOST_DOUBLINGS = 6;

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
                .flatMap(Writes::rows)
                .flatMap(row -> Stream.ofNullable(row.notBefore))
                .filter(time -> time.isAfter(installation.now()))
                .min(Comparator.naturalOrder());
    }

    /**
     * After a reboot a charger may have lost its profiles, so it counts as unlimited until it has confirmed them again.
     */
    public static void distrust(ProfileRow row, int maxAmps) {
        Steps possible = row.sessionId == null ? Steps.constant(maxAmps) : Port.orZero(row.confirmed);
        row.unconfirmed = possible.max(Port.orZero(row.unconfirmed)).toString();
    }

    /** The profile for a remote start: a first charge as far as there is room, which is held from now on. */
    public static Optional<Profile> forRemoteStart(Installation installation, Port port) {
        Wiring wiring = port.wiring();
        if (!port.isSteerable() || !wiring.holdsPlan()) {
            return Optional.empty();
        }
        Instant now = installation.now();
        Steps wanted = Steps.constant(wiring.maxAmps())
                .then(now.plus(Schedule.FIRST_CHARGE), Steps.constant(wiring.shareAmps()));
        Steps allowed = new Headroom(installation).allow(port, wanted);
        // Only the first charge is recorded; the share after it is the default's to hold.
        port.idle().booked = allowed.until(now.plus(Schedule.FIRST_CHARGE))
                .max(Steps.parse(port.idle().booked))
                .from(now)
                .toString();
        return Optional.of(profile(installation, port, Profile.Scope.TRANSACTION, null, allowed));
    }

    private List<Command> find() {
        List<Gap> gaps = new ArrayList<>();
        for (Port port : installation.ports()) {
            if (port.charger().maxPeriods == null) {
                command(port, Writes::learnAbilities);
            } else {
                rows(port).forEach(row -> gap(port, row).ifPresent(gaps::add));
            }
        }
        if (!gaps.isEmpty()) {
            close(gaps);
        }
        for (Port port : installation.ports()) {
            ChargerRow charger = port.charger();
            if (!charger.oldProfilesCleared && isReadyToClear(charger)) {
                int levels = charger.maxStackLevel;
                command(
                        port,
                        link -> link.clearOtherProfiles(levels)
                                .thenApply(answer -> later -> cleared(later, link, answer)));
            }
        }
        return commands;
    }

    private Optional<Gap> gap(Port port, ProfileRow row) {
        if (row.desired == null || (row.notBefore != null && row.notBefore.isAfter(now))) {
            return Optional.empty();
        }
        Steps desired = Steps.parse(row.desired).from(now);
        return holds(row, desired) ? Optional.empty() : Optional.of(new Gap(port, row, desired));
    }

    private void close(List<Gap> gaps) {
        Headroom headroom = new Headroom(installation);
        List<Gap> waiting = new ArrayList<>();
        for (Gap gap : gaps) {
            Steps allowed = headroom.allow(gap.port, gap.desired);
            if (allowed.equals(gap.desired) || givesUp(gap)) {
                write(gap, allowed, headroom);
            } else {
                waiting.add(gap);
            }
        }
        // With no release on its way, part of a raise is better than none.
        boolean releasing =
                installation.ports().stream().anyMatch(port -> busy.contains(port.charger().id) && port.isSteerable());
        if (!releasing) {
            waiting.forEach(gap -> write(gap, headroom.allow(gap.port, gap.desired), headroom));
        }
    }

    private boolean givesUp(Gap gap) {
        return gap.row.confirmed == null
                ? gap.row.sessionId == null || gap.port.inForce().isEverAbove(gap.desired, now)
                : Steps.parse(gap.row.confirmed)
                        .max(Port.orZero(gap.row.unconfirmed))
                        .isEverAbove(gap.desired, now);
    }

    private void write(Gap gap, Steps amps, Headroom headroom) {
        ProfileRow row = gap.row;
        if (holds(row, amps)) {
            return;
        }
        Long session = row.sessionId;
        Profile profile = session == null
                ? profile(installation, gap.port, Profile.Scope.DEFAULT, null, amps)
                : profile(
                        installation,
                        gap.port,
                        Profile.Scope.TRANSACTION,
                        (int) transactionOf.applyAsLong(session),
                        amps);
        Sent sent = new Sent(
                row.id,
                amps,
                row.unconfirmed,
                Port.orZero(row.unconfirmed)
                        .from(now.minus(Wiring.GAP))
                        .max(amps)
                        .toString());
        if (command(
                gap.port,
                link -> link.setProfile(profile)
                        .thenApply(answer -> later -> sent.record(later, answer, link.isOpen())))) {
            row.unconfirmed = sent.pending;
            headroom.count(gap.port);
        }
    }

    /** A profile on its way, and what its row's {@code unconfirmed} was before and is meanwhile. */
    private record Sent(long rowId, Steps amps, @Nullable String before, String pending) {
        boolean record(Installation installation, Answer answer, boolean connected) {
            for (Port port : installation.ports()) {
                Optional<ProfileRow> row =
                        rows(port).filter(candidate -> candidate.id == rowId).findFirst();
                if (row.isPresent()) {
                    return answer.kind() == Answer.Kind.ACCEPTED
                            ? confirm(port, row.get(), installation.now())
                            : connected && fail(row.get(), answer, installation.now());
                }
            }
            return false;
        }

        private boolean confirm(Port port, ProfileRow row, Instant now) {
            boolean wasSilent = row.failures >= Port.SILENT_AFTER;
            if (row.sessionId != null) {
                row.history = port.inForce().then(now, amps).toString();
            }
            row.confirmed = amps.toString();
            row.unconfirmed = null;
            row.failures = 0;
            row.lastFailure = null;
            row.notBefore = null;
            return wasSilent;
        }

        private boolean fail(ProfileRow row, Answer answer, Instant now) {
            if (answer.kind() == Answer.Kind.REFUSED && pending.equals(row.unconfirmed)) {
                row.unconfirmed = before;
            }
            backOff(row, answer, now);
            return true;
        }
    }

    private static void backOff(ProfileRow row, Answer answer, Instant now) {
        row.failures = Math.max(row.failures + 1, answer.kind() == Answer.Kind.NONE ? Port.SILENT_AFTER : 0);
        row.lastFailure = answer.status();
        int doublings = Math.min(row.failures - Port.SILENT_AFTER, MOST_DOUBLINGS);
        row.notBefore = now.plus(doublings < 0 ? FIRST_RETRY : LATER_RETRY.multipliedBy(1L << doublings));
    }

    private static CompletableFuture<Outcome> learnAbilities(ChargerLink link) {
        return link.abilities().thenCombine(link.sampleEvery(SAMPLE_INTERVAL), (abilities, answer) -> later -> {
            if (abilities.isPresent() || link.isOpen()) {
                ChargerLink.Abilities found = abilities.orElse(ChargerLink.Abilities.USUAL);
                portsOf(later, link.chargerId()).map(Port::charger).forEach(charger -> {
                    charger.maxPeriods = found.maxPeriods();
                    charger.maxStackLevel = found.maxStackLevel();
                    charger.limitsInWatts = found.wattsOnly();
                });
            }
            return abilities
                    .filter(found -> found.maxPeriods() < ChargerLink.Abilities.USUAL.maxPeriods())
                    .isPresent();
        });
    }

    /** Old profiles go only once ours are in, for a charger with none is unlimited. */
    private boolean isReadyToClear(ChargerRow charger) {
        return portsOf(installation, charger.id)
                .map(Port::idle)
                .allMatch(row -> row.confirmed != null && (row.notBefore == null || !row.notBefore.isAfter(now)));
    }

    /**
     * A charger that refuses to clear profiles has kept none for an earlier backend either, as far as anyone can tell.
     */
    private static boolean cleared(Installation installation, ChargerLink link, Answer answer) {
        boolean changed = false;
        for (Port port : portsOf(installation, link.chargerId()).toList()) {
            changed |= port.idle().failures > 0 || answer.kind() == Answer.Kind.NONE;
            if (answer.kind() != Answer.Kind.NONE) {
                port.charger().oldProfilesCleared = true;
                port.idle().failures = 0;
            } else if (link.isOpen()) {
                backOff(port.idle(), answer, installation.now());
            }
        }
        return changed;
    }

    private boolean command(Port port, Function<ChargerLink, CompletableFuture<Outcome>> call) {
        String id = port.charger().id;
        Optional<ChargerLink> link = links.find(id);
        if (link.isEmpty() || !busy.add(id)) {
            return false;
        }
        commands.add(new Command(id, () -> call.apply(link.get())));
        return true;
    }

    private boolean holds(ProfileRow row, Steps amps) {
        return row.unconfirmed == null
                && row.confirmed != null
                && Steps.parse(row.confirmed).from(now).equals(amps);
    }

    private static Profile profile(
            Installation installation, Port port, Profile.Scope scope, @Nullable Integer transactionId, Steps amps) {
        return new Profile(
                port.connector().number,
                scope,
                transactionId,
                amps.list(installation.now()).stream()
                        .map(step -> new Profile.Period(step.from(), (int) step.value()))
                        .toList(),
                port.charger().limitsInWatts
                        ? new Profile.Watts(installation.settings().voltage(), port.connector().phases)
                        : null);
    }

    private static Stream<ProfileRow> rows(Port port) {
        return Stream.concat(Stream.of(port.idle()), port.running().stream());
    }

    private static Stream<Port> portsOf(Installation installation, String chargerId) {
        return installation.ports().stream().filter(port -> port.charger().id.equals(chargerId));
    }
}
