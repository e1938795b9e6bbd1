package org.chargeby.simulation;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** Makes the whole site, or its server, go wrong. Each method says whether the time was right for it. */
final class SiteMishaps {
    private static final List<Recovery> RECOVERIES =
            List.of(Recovery.STOPS, Recovery.FORGETS, Recovery.STARTS_ANEW, Recovery.RESUMES);

    /** What the server had heard of a charger when the backup was made. */
    private record Heard(Space space, Instant at, long wh) {}

    private final WorstDay day;
    private final CarPark park;
    private final Random random;
    private final Path backup;

    SiteMishaps(WorstDay day, Random random, Path backup) {
        this.day = day;
        this.random = random;
        this.backup = backup;
        park = day.site.park;
    }

    /** The server goes down as well, and the chargers are up before their router. */
    boolean cutPower() {
        List<Space> spaces = day.journal.spaces;
        if (!spaces.stream().allMatch(Space::isReachable) || day.isUnderWay(Mishap.DROPS_SOCKET)) {
            return false;
        }
        day.announcements.catchUp(spaces.get(0));
        Instant on = park.now().plusSeconds(random.nextInt(60, 600));
        Instant back = on.plusSeconds(random.nextInt(1, 240));
        spaces.forEach(space -> space.charger.powerOff());
        day.site.restartKeepingOutages();
        for (Space space : spaces) {
            Recovery recovery = RECOVERIES.get(random.nextInt(RECOVERIES.size()));
            park.at(on, () -> space.charger.powerOn(recovery));
            park.at(back, () -> park.reconnect(space.charger));
        }
        day.record(Mishap.SITE_POWER_CUT, null, back);
        return true;
    }

    boolean restart() {
        if (!catchUp()) {
            return false;
        }
        day.site.restartKeepingOutages();
        day.record(Mishap.BACKEND_RESTART, null, park.now());
        return true;
    }

    /** Makes a backup now, and restores it later. The operator changes nothing in between, for that would be lost. */
    boolean backUpAndRestore() {
        if (!catchUp()) {
            return false;
        }
        day.site.backUp(backup);
        Instant made = park.now();
        List<Heard> heard = day.journal.spaces.stream()
                .map(space -> new Heard(space, space.heardAt, space.heardWh))
                .toList();
        Instant restored = made.plusSeconds(random.nextInt(600, 2400));
        day.operatorBusyUntil = restored.plus(Duration.ofMinutes(1));
        park.at(restored, () -> {
            catchUp();
            heard.forEach(each -> noteLosses(each, made));
            day.site.restore(backup);
            day.safe.serverForgets(made, park.now());
            day.record(Mishap.RESTORE, null, park.now());
        });
        return true;
    }

    private void noteLosses(Heard heard, Instant backedUp) {
        for (Stay stay : day.journal.stays) {
            if (stay.space.equals(heard.space)) {
                List<Transaction> lost = new ArrayList<>(stay.transactions());
                lost.removeIf(each -> each.endedAt().orElse(each.startedAt()).isBefore(heard.at));
                stay.forgotten = !lost.isEmpty()
                        || (stay.bundle != null && !stay.bundle.boughtAt().isBefore(backedUp));
                stay.forgottenWh = Math.min(
                        lost.stream().mapToLong(Transaction::wh).sum(), heard.space.charger.meteredWh() - heard.wh);
            }
        }
    }

    /** What the server has yet to send would otherwise be late or lost with it, by the chance of real time. */
    private boolean catchUp() {
        Optional<Space> reachable =
                day.journal.spaces.stream().filter(Space::isReachable).findFirst();
        reachable.ifPresent(day.announcements::catchUp);
        return reachable.isPresent();
    }
}
