package org.chargeby.control;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.chargeby.control.Writes.Outcome;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ProfileRow;
import org.chargeby.ocpp.ChargerLink;
import org.chargeby.ocpp.ChargerLink.Abilities;
import org.chargeby.ocpp.ChargerLink.Answer;
import org.chargeby.ocpp.Order;
import org.chargeby.ocpp.Profile;

/** Takes a charger on: asks what it can do, sets its metering, and once our profiles are in, clears all others. */
final class Onboarding {
    private static final Duration SAMPLE_INTERVAL = Duration.ofSeconds(60);

    private Onboarding() {}

    static CompletableFuture<Outcome> learn(ChargerLink link) {
        return link.abilities().thenCombine(link.sampleEvery(SAMPLE_INTERVAL), (abilities, answer) -> later -> {
            if (abilities.isPresent() || link.isOpen()) {
                later.portsOf(link.chargerId())
                        .forEach(port -> store(port.charger(), abilities.orElse(Abilities.USUAL)));
            }
            return abilities
                    .filter(found -> found.maxPeriods() < Abilities.USUAL.maxPeriods())
                    .isPresent();
        });
    }

    /**
     * A reboot may have brought the factory's settings back. A charger that does not answer is asked after its next.
     */
    static CompletableFuture<Outcome> checkSettings(ChargerLink link) {
        return link.checkSettings(SAMPLE_INTERVAL)
                .thenCompose(answer -> answer.kind() == Answer.Kind.NONE
                        ? CompletableFuture.completedFuture(Optional.<Abilities>empty())
                        : link.abilities())
                .thenApply(abilities -> later -> {
                    for (Port port : later.portsOf(link.chargerId())) {
                        port.charger().settingsChecked |= link.isOpen();
                        abilities.ifPresent(found -> storeAgain(port, found));
                    }
                    return abilities.isPresent();
                });
    }

    /** Asks, once, for the details that a charger which was already running when it came to us has never given. */
    static CompletableFuture<Outcome> askForBoot(ChargerLink link) {
        return link.send(new Order.Trigger(Order.Wanted.BOOT, null)).thenApply(answer -> later -> {
            later.portsOf(link.chargerId()).stream()
                    .map(Port::charger)
                    .forEach(charger -> charger.vendor = Objects.requireNonNullElse(charger.vendor, ""));
            return false;
        });
    }

    /** Other profiles go only once ours are in, for a charger with none is unlimited. */
    static boolean isReadyToClear(List<Port> ports, Instant now) {
        return ports.stream()
                .allMatch(port -> port.rows()
                        .allMatch(row -> isIn(port, row) && (row.notBefore == null || !row.notBefore.isAfter(now))));
    }

    static Function<ChargerLink, CompletableFuture<Outcome>> clear(ChargerRow charger) {
        int levels = charger.maxStackLevel;
        Set<Profile.Purpose> kept = Ladder.purposes(charger);
        return link ->
                link.clearOtherProfiles(levels, kept).thenApply(answer -> later -> cleared(later, link, kept, answer));
    }

    private static boolean isIn(Port port, ProfileRow row) {
        // A session that has had no profile yet is held by the default.
        return port.rung(row) == Rung.UNCONTROLLED
                || (row.unconfirmed == null
                        && (row.confirmed != null || (row.sessionId != null && port.rung(row) == Rung.TRANSACTION)));
    }

    /**
     * A charger that refuses to clear profiles has kept none for an earlier backend either, as far as anyone can tell.
     */
    private static boolean cleared(
            Installation installation, ChargerLink link, Set<Profile.Purpose> kept, Answer answer) {
        boolean changed = false;
        for (Port port : installation.portsOf(link.chargerId())) {
            changed |= port.idle().failures > 0 || answer.kind() == Answer.Kind.NONE;
            if (answer.kind() != Answer.Kind.NONE) {
                port.charger().oldProfilesCleared = kept.equals(Ladder.purposes(port.charger()));
                port.idle().failures = 0;
                port.idle().lastFailure = null;
            } else if (link.isOpen()) {
                Write.backOff(port.idle(), answer, installation.now());
            }
        }
        return changed;
    }

    /** It may have been found to hold fewer periods than it says. */
    private static void storeAgain(Port port, Abilities found) {
        ChargerRow charger = port.charger();
        Integer known = charger.maxPeriods;
        if (known != null) {
            store(charger, found);
            charger.maxPeriods = Math.min(known, found.maxPeriods());
        }
    }

    private static void store(ChargerRow charger, Abilities found) {
        charger.maxPeriods = found.maxPeriods();
        charger.maxStackLevel = found.maxStackLevel();
        charger.limitsInWatts = found.wattsOnly();
        charger.features = found.features();
        charger.maxCards = found.maxCards();
        charger.maxCardsAtOnce = found.maxCardsAtOnce();
        charger.showsPrices = found.showsPrices();
    }
}
