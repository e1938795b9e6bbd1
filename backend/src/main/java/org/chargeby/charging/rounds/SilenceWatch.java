package org.chargeby.charging.rounds;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.chargeby.charging.Errands;
import org.chargeby.control.Links;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Database;
import org.chargeby.ocpp.ChargerLink;
import org.chargeby.ocpp.ChargerLink.Answer;
import org.chargeby.ocpp.Order;

/**
 * Finds this server's chargers that are connected but mute. Pings and answers are no sign of life: firmware whose own
 * calls are stuck gives both. The cures are gentle, for a reset would end its sessions.
 */
public final class SilenceWatch {
    /** The heartbeat's period, and time for it to come. */
    private static final Duration SILENT = Duration.ofSeconds(330);

    /** One that cannot be asked may only have a heartbeat of its own. */
    private static final Duration SILENT_UNASKED = Duration.ofMinutes(16);

    /** What has been tried on a socket, at one step a sweep. */
    private enum Stage {
        ASKED,
        CANNOT_BE_ASKED,
        PRODDED,
        MUTE
    }

    private final Database database;
    private final Links links;
    private final RoundScheduler rounds;
    private final Errands errands;
    private final Map<ChargerLink, Stage> stages = new ConcurrentHashMap<>();

    public SilenceWatch(Database database, Links links, RoundScheduler rounds, Errands errands) {
        this.database = database;
        this.links = links;
        this.rounds = rounds;
        this.errands = errands;
    }

    /** Call it about twice a minute. */
    public void sweep() {
        Instant now = rounds.now();
        stages.keySet().removeIf(link -> !link.isOpen());
        for (ChargerLink link : links.all()) {
            Duration silent = Duration.between(link.lastCall().orElse(now), now);
            if (silent.compareTo(SILENT) >= 0) {
                goOn(link, silent);
            } else if (stages.remove(link) == Stage.MUTE) {
                record(link, false);
            }
        }
    }

    private void goOn(ChargerLink link, Duration silent) {
        Stage stage = stages.get(link);
        if (stage == null) {
            stages.put(link, Stage.ASKED);
            ask(link);
        } else if (stage == Stage.ASKED || (stage == Stage.CANNOT_BE_ASKED && silent.compareTo(SILENT_UNASKED) >= 0)) {
            stages.put(link, Stage.PRODDED);
            link.sendStrayAnswer();
            ask(link);
        } else if (stage == Stage.PRODDED) {
            record(link, true);
            stages.put(link, Stage.MUTE);
        }
    }

    private void ask(ChargerLink link) {
        errands.start(
                "heartbeat",
                link.chargerId(),
                found -> found.send(new Order.Trigger(Order.Wanted.HEARTBEAT, null))
                        .thenAccept(answer -> {
                            if (answer.kind() == Answer.Kind.REFUSED) {
                                stages.replace(link, Stage.ASKED, Stage.CANNOT_BE_ASKED);
                            }
                        }));
    }

    private void record(ChargerLink link, boolean mute) {
        database.run(tx -> tx.fleet().lockSiteOf(link.chargerId()).ifPresent(site -> {
            tx.get(ChargerRow.class, link.chargerId()).mute = mute;
            rounds.replanSoon(tx, site);
        }));
    }
}
