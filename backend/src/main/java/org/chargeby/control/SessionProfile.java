package org.chargeby.control;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.chargeby.control.Outlet.Setting;
import org.chargeby.db.ProfileRow;
import org.chargeby.ocpp.ChargerLink.Answer;
import org.jspecify.annotations.Nullable;

/** What the planning of a running session reads from its profile's row, and writes to it. */
public final class SessionProfile {
    private final ProfileRow row;
    private final Schedules schedules;

    public SessionProfile(ProfileRow row) {
        this.row = row;
        schedules = new Schedules(row);
    }

    public Setting setting(@Nullable Instant firstChargeUntil) {
        return new Setting(
                schedules.booked(), desired().orElse(Steps.ZERO), row.presentAmps, row.switchedAt, firstChargeUntil);
    }

    public void store(Setting setting) {
        schedules.setBooked(setting.booked());
        schedules.setDesired(setting.desired());
        row.presentAmps = setting.presentAmps();
        row.switchedAt = setting.switchedAt();
    }

    /** Empty until it has been planned. */
    public Optional<Steps> desired() {
        return schedules.desired();
    }

    /** Phases are given up only by a car that has settled, and are taken back as soon as it touches them. */
    public void notePhases(int used, boolean settled) {
        if (settled || row.carPhases != null) {
            row.carPhases = used | requireNonNullElse(row.carPhases, 0);
        }
    }

    /** Has the charger sent 0 until then, whatever is planned. */
    public void pauseUntil(Instant time) {
        row.pausedUntil = time;
    }

    /**
     * Whether nothing has shown, since a reboot, a restore or a status that denies it, that the transaction still runs.
     */
    public boolean isInDoubt() {
        return row.inDoubt;
    }

    /** Has it written again, for the answer says whether the charger still knows the transaction. */
    public void doubt() {
        row.inDoubt = true;
        Ladder.retry(row);
    }

    public void endDoubt() {
        row.inDoubt = false;
    }

    /** Whether the charger keeps refusing it, as it does for a transaction that it does not know. */
    public boolean isRefused() {
        return row.failures >= Port.SILENT_AFTER && !Answer.NONE.status().equals(row.lastFailure);
    }

    /** Whether the record says exactly what the charger holds. */
    public boolean isCertain() {
        return row.unconfirmed == null && row.confirmed != null;
    }

    /** Changes whenever a reading has counted for or against the charger. */
    public List<Integer> tally() {
        return List.of(row.proofs, row.strikes);
    }
}
