package org.chargeby.charging.intake;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.chargeby.charging.rounds.RoundScheduler;
import org.chargeby.charging.stay.Closing;
import org.chargeby.charging.stay.Opening;
import org.chargeby.charging.stay.Register;
import org.chargeby.charging.stay.Registers;
import org.chargeby.charging.stay.Session;
import org.chargeby.charging.stay.Stay;
import org.chargeby.control.Installation;
import org.chargeby.control.Obedience;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.SampleQueries;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.StrayLoadQueries;
import org.chargeby.db.Tx;
import org.chargeby.fleet.Known;
import org.chargeby.ocpp.ChargerEvents;
import org.chargeby.ocpp.ChargerEvents.Metering;

/** Finds whose one charger's readings are. Load that is nobody's counts against the fuses all the same. */
record ReadingOwners(Tx tx, String chargerId, RoundScheduler rounds) {
    /** An older reading comes from a queue, and says nothing of the present. */
    private static final Duration FRESH = Duration.ofMinutes(3);

    private static final int USUAL_AMPS = 32;

    /** No connector is rated for more. */
    private static final int MOST_AMPS = 1000;

    /** {@code steered} is false for a session that has ended, or whose connector is not registered. */
    record Owner(Register register, boolean steered) {}

    /** The running session on a registered connector, which is nearly always the answer and needs no lock. */
    Optional<Owner> steeredOwner(Metering metering) {
        return session(metering)
                .filter(row -> row.stoppedAt == null
                        && tx.fleet().profileOfSession(row.id).isPresent())
                .map(row -> owner(row, metering, true));
    }

    /** For the readings that have no {@link #steeredOwner}. */
    Optional<Owner> otherOwner(Metering metering) {
        Integer id = metering.transactionId();
        // Connector 0 is the charger's main meter, whatever transaction it names.
        if (metering.connector() == 0) {
            if (id != null
                    && id > 0
                    && tx.sessions().byTransaction(chargerId, id).isEmpty()) {
                keepStray(metering, id);
            }
            return Optional.empty();
        }
        SiteRow site = Known.lockedSiteOf(tx, chargerId);
        Optional<SessionRow> session =
                session(metering).or(() -> presumedOver(metering)).or(() -> adopt(site, metering));
        if (session.isEmpty() && id != null) {
            keepStray(metering, id);
        }
        boolean mayGoOn = session.filter(row -> row.stoppedAt != null && row.meterStopWh == null)
                .isPresent();
        if (!mayGoOn) {
            countStrayLoad(site, metering);
        }
        return session.map(row -> owner(row, metering, false));
    }

    /** Takes in samples that have been stored for a session which is taken to have ended. */
    void cameAfterEnd(long sessionId, List<SampleQueries.Sample> samples) {
        SiteRow site = Known.lockedSiteOf(tx, chargerId);
        SessionRow row = tx.get(SessionRow.class, sessionId);
        if (row.stoppedAt != null && row.meterStopWh == null) {
            Instant now = rounds.now();
            new Closing(tx, new Stay(tx, new Installation(tx, site, now), Session.lock(tx, row)), now)
                    .readingsCame(samples);
            rounds.replan(tx, site);
        }
    }

    /**
     * Readings without a transaction belong to the one that runs on their connector, unless the charger names its
     * transactions: then they are another series, such as the meter's lifetime register.
     */
    private Optional<SessionRow> session(Metering metering) {
        Integer id = metering.transactionId();
        if (metering.connector() == 0 || (id == null && tx.get(ChargerRow.class, chargerId).namesTransactions)) {
            return Optional.empty();
        }
        return id != null && id > 0
                ? tx.sessions().byTransaction(chargerId, id)
                : tx.sessions().runningOn(chargerId, metering.connector());
    }

    /** Readings that name no transaction can show only by their load that the last one goes on. */
    private Optional<SessionRow> presumedOver(Metering metering) {
        Integer id = metering.transactionId();
        boolean unnamed = id == null ? !tx.get(ChargerRow.class, chargerId).namesTransactions : id <= 0;
        return tx.sessions()
                .lastOn(chargerId, metering.connector())
                .filter(row -> unnamed
                        && row.meterStopWh == null
                        && presentAmps(metering).orElse(0) > 0)
                .filter(row -> requireNonNullElse(row.stoppedAt, Instant.EPOCH)
                        .plus(FRESH)
                        .isAfter(rounds.now()));
    }

    /** A session on record makes way only if nothing has been heard of it since its charger came back. */
    private Optional<SessionRow> adopt(SiteRow site, Metering metering) {
        Integer id = metering.transactionId();
        Instant back = requireNonNullElse(tx.get(ChargerRow.class, chargerId).onlineChangedAt, Instant.EPOCH);
        boolean free = tx.sessions()
                .runningOn(chargerId, metering.connector())
                .filter(row -> !Session.lock(tx, row).meter().readAt.isBefore(back))
                .isEmpty();
        if (id == null
                || id <= 0
                || !free
                || present(metering).isEmpty()
                || tx.fleet().connector(chargerId, metering.connector()).isEmpty()) {
            return Optional.empty();
        }
        rounds.replan(tx, site);
        return Optional.of(new Opening(tx, site, chargerId, rounds.now()).adopt(metering.connector(), id));
    }

    private void countStrayLoad(SiteRow site, Metering metering) {
        int connector = metering.connector();
        boolean steered = tx.sessions()
                .runningOn(chargerId, connector)
                .flatMap(row -> tx.fleet().profileOfSession(row.id))
                .isPresent();
        // A closing reading may follow its stop, and still show the load.
        boolean justEnded = tx.sessions()
                .lastOn(chargerId, connector)
                .filter(row -> row.stoppedAt != null
                        && row.stoppedAt.plus(Obedience.SETTLES).isAfter(rounds.now()))
                .isPresent();
        presentAmps(metering)
                .filter(amps -> connector > 0 && !steered && !justEnded)
                .ifPresent(amps -> {
                    Instant now = rounds.now();
                    if (amps > 0
                            ? tx.strayLoads().put(new StrayLoadQueries.Load(chargerId, connector, amps, now, now))
                            : tx.strayLoads().drop(chargerId, connector)) {
                        rounds.replan(tx, site);
                    }
                });
    }

    private Optional<ChargerEvents.Sample> present(Metering metering) {
        Instant now = rounds.now();
        return metering.samples().stream()
                .filter(sample ->
                        Register.believable(sample.time(), now).orElse(now).isAfter(now.minus(FRESH)))
                .reduce((earlier, later) -> later);
    }

    /**
     * On the highest phase, or else as if the power were on as few phases as can carry it. Empty if it says neither.
     */
    private Optional<Integer> presentAmps(Metering metering) {
        Optional<ConnectorRow> connector = tx.fleet().connector(chargerId, metering.connector());
        int phases = connector.map(row -> row.phases).orElse(3);
        int rating = connector.map(row -> row.maxCurrentA).orElse(USUAL_AMPS);
        int voltage =
                Known.settings(tx, tx.get(ChargerRow.class, chargerId).siteId).voltage();
        return present(metering)
                .flatMap(sample -> sample.amps().stream()
                        .map(BigDecimal::doubleValue)
                        .max(Comparator.naturalOrder())
                        .or(() -> Optional.ofNullable(sample.powerW())
                                .map(watts -> Math.max(
                                        (double) watts / (voltage * phases),
                                        Math.min(rating, (double) watts / voltage)))))
                .map(amps -> amps <= 1 ? 0 : (int) Math.min(MOST_AMPS, Math.ceil(amps)));
    }

    private Owner owner(SessionRow row, Metering metering, boolean steered) {
        Integer id = metering.transactionId();
        if (id != null && id > 0) {
            tx.get(ChargerRow.class, chargerId).namesTransactions = true;
        }
        Registers.keepSigned(tx, row.id, metering.samples(), rounds.now());
        return new Owner(Registers.of(tx, Session.load(tx, row)), steered);
    }

    private void keepStray(Metering metering, int id) {
        Strays.keep(
                tx,
                chargerId,
                "meter values for the unknown transaction " + id,
                metering.message().get(),
                rounds.now());
    }
}
