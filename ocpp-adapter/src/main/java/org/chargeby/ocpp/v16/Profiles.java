package org.chargeby.ocpp.v16;

import eu.chargetime.ocpp.model.core.ChargingProfile;
import eu.chargetime.ocpp.model.core.ChargingProfileKindType;
import eu.chargetime.ocpp.model.core.ChargingProfilePurposeType;
import eu.chargetime.ocpp.model.core.ChargingRateUnitType;
import eu.chargetime.ocpp.model.core.ChargingSchedule;
import eu.chargetime.ocpp.model.core.ChargingSchedulePeriod;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.chargeby.ocpp.Profile;

/** Writes a profile in the shape that most chargers take: on level 0, with no end and no optional field. */
final class Profiles {
    /** A charger whose clock is behind ours would find no profile in force, and so no limit, until the start came. */
    private static final Duration BACKDATED = Duration.ofSeconds(60);

    private Profiles() {}

    static ChargingProfile message(Profile profile) {
        Instant start = profile.periods().get(0).from().minus(BACKDATED).truncatedTo(ChronoUnit.SECONDS);
        Profile.Watts watts = profile.watts();
        ChargingSchedulePeriod[] periods =
                new ChargingSchedulePeriod[profile.periods().size()];
        for (int n = 0; n < periods.length; n++) {
            Profile.Period period = profile.periods().get(n);
            int second =
                    n == 0 ? 0 : (int) Duration.between(start, period.from()).toSeconds();
            double limit = watts == null ? period.amps() : period.amps() * watts.perAmp();
            periods[n] = new ChargingSchedulePeriod(second, limit);
            periods[n].setNumberPhases(watts == null ? null : watts.phases());
        }
        ChargingSchedule schedule =
                new ChargingSchedule(watts == null ? ChargingRateUnitType.A : ChargingRateUnitType.W, periods);
        if (!profile.relative()) {
            schedule.setStartSchedule(Messages.time(start));
        }
        // One id for each connector and purpose, so that every write replaces the last.
        int id = profile.connector() * 100
                + switch (profile.purpose()) {
                    case DEFAULT -> 0;
                    case TRANSACTION -> 1;
                    case CAP -> 2;
                };
        ChargingProfile message = new ChargingProfile(
                id,
                0,
                purpose(profile.purpose()),
                profile.relative() ? ChargingProfileKindType.Relative : ChargingProfileKindType.Absolute,
                schedule);
        message.setTransactionId(profile.transactionId());
        return message;
    }

    static ChargingProfilePurposeType purpose(Profile.Purpose purpose) {
        return switch (purpose) {
            case TRANSACTION -> ChargingProfilePurposeType.TxProfile;
            case DEFAULT -> ChargingProfilePurposeType.TxDefaultProfile;
            case CAP -> ChargingProfilePurposeType.ChargePointMaxProfile;
        };
    }
}
