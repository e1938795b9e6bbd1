package org.chargeby.equipment;

import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.chargeby.access.Passwords;
import org.chargeby.backtest.Report;
import org.chargeby.charging.Alert;
import org.chargeby.db.Change;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.Database;
import org.chargeby.db.ReportRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.fleet.Known;
import org.chargeby.input.Refusal;
import org.chargeby.ocpp.ChargerRegistry;
import org.chargeby.ocpp.ChargerRegistry.Admission;
import org.chargeby.ocpp.Credentials;

/** Lets chargers in, and takes what they say of themselves. */
final class Registry implements ChargerRegistry {
    private static final int MOST_UNKNOWN = 1000;
    private static final int MOST_REPORTS = 1000;
    private static final Duration KEPT_OUT = Duration.ofMinutes(2);

    /** The security events that a charger also sends in the ordinary course of things. */
    private static final Set<String> ROUTINE = Set.of(
            "StartupOfTheDevice",
            "ResetOrReboot",
            "SettingSystemTime",
            "FirmwareUpdated",
            "ReconfigurationOfSecurityParameters");

    private static final Pattern FAILURE = Pattern.compile("(?i)fail|invalid|denied|badmessage|notsupported");

    private final Database database;
    private final Clock clock;
    private final Certificates certificates;
    private final Function<String, Executor> turnAt;

    Registry(Database database, Clock clock, Certificates certificates, Function<String, Executor> turnAt) {
        this.turnAt = turnAt;
        this.database = database;
        this.clock = clock;
        this.certificates = certificates;
    }

    /** A charger may always come in a safer way than its profile asks, which is how it is moved up to the next. */
    @Override
    public Admission admit(String chargerId, Credentials credentials) {
        if (!ChargerSettings.isId(chargerId)) {
            return new Admission.Unknown();
        }
        return database.getPersistently(tx -> {
            ChargerRow charger = tx.find(ChargerRow.class, chargerId).orElse(null);
            if (charger == null) {
                tx.fleet().noteUnknown(chargerId, credentials.address(), clock.instant(), MOST_UNKNOWN);
                tx.changed(Change.OFFICE);
                return new Admission.Unknown();
            }
            int met = profile(tx, charger, credentials);
            if (met < charger.securityProfile) {
                tx.changed(Change.site(charger.siteId));
                tx.door().refuse(chargerId, clock.instant(), credentials.address(), cause(charger, credentials, met));
                return new Admission.Refused(
                        switch (charger.securityProfile) {
                            case 1 -> "Send the charger's id and password by HTTP Basic.";
                            case 2 -> "Connect over TLS, and send the charger's id and password by HTTP Basic.";
                            default -> "Connect over TLS, with a certificate that was issued to this charger.";
                        });
            }
            tx.door().forgetRefusal(chargerId);
            if (isKeptOut(charger)) {
                return new Admission.Refused("The test of a power cut is running. Try again in two minutes.");
            }
            return new Admission.Admitted(
                    charger.timeZone != null
                            ? ZoneId.of(charger.timeZone)
                            : Known.settings(tx, charger.siteId).zone(),
                    turnAt.apply(charger.siteId));
        });
    }

    /** Anyone can pose as a charger that needs no password, and must not get a certificate that outlasts that. */
    @Override
    public Optional<String> certify(String chargerId, String requestPem) {
        try {
            if (database.get(tx -> tx.get(ChargerRow.class, chargerId)).securityProfile == 0) {
                throw Refusal.conflict("The charger connects without a password");
            }
            return Optional.of(certificates.sign(chargerId, requestPem));
        } catch (Refusal refusal) {
            reported(chargerId, new Report(Report.Topic.SECURITY, "CertificateRequestRefused", refusal.getMessage()));
            return Optional.empty();
        }
    }

    @Override
    public void reported(String chargerId, Report report) {
        database.run(tx -> {
            ReportRow row = new ReportRow();
            row.chargerId = chargerId;
            row.receivedAt = clock.instant();
            row.topic = report.topic().name();
            row.status = report.status();
            row.details = report.details();
            tx.add(row);
            tx.chargers().trimReports(chargerId, MOST_REPORTS);
            if (report.topic() == Report.Topic.SECURITY
                    ? !ROUTINE.contains(report.status())
                    : FAILURE.matcher(report.status()).find()) {
                Alert.CHARGER_REPORT.raise(
                        tx,
                        tx.get(ChargerRow.class, chargerId).siteId,
                        chargerId + " " + row.topic + " " + row.receivedAt.truncatedTo(ChronoUnit.DAYS),
                        "%s reports %s (%s)."
                                .formatted(
                                        chargerId,
                                        report.status(),
                                        row.topic.toLowerCase(Locale.ROOT).replace('_', ' ')),
                        row.receivedAt);
            }
        });
    }

    /** The test of a power cut shows what a charger does while it is up and cannot reach us. */
    private boolean isKeptOut(ChargerRow charger) {
        if (charger.keepOut) {
            charger.keepOut = false;
            charger.keptOutUntil = clock.instant().plus(KEPT_OUT);
        }
        return charger.keptOutUntil != null && charger.keptOutUntil.isAfter(clock.instant());
    }

    /** For the operator. Whoever knocked is not told which part was wrong. */
    private static String cause(ChargerRow charger, Credentials credentials, int profileMet) {
        if (charger.securityProfile < 3 && profileMet == 0) {
            return credentials.password().isPresent()
                    ? "the password was wrong"
                    : "it sent no password, or not under its ID. Some chargers send none unless it is hexadecimal";
        }
        if (!credentials.isEncrypted()) {
            return "it did not use TLS, which its security profile asks for";
        }
        return credentials.certificate().isPresent()
                ? "its certificate was not issued to it, has expired or has been revoked"
                : "it showed no certificate";
    }

    /** The highest security profile that the credentials meet. */
    private int profile(Tx tx, ChargerRow charger, Credentials credentials) {
        if (credentials.isEncrypted()
                && credentials
                        .certificate()
                        .filter(shown -> certificates.letsIn(tx, charger.id, shown))
                        .isPresent()) {
            return 3;
        }
        if (credentials.password().filter(password -> takes(charger, password)).isEmpty()) {
            return 0;
        }
        return credentials.isEncrypted() ? 2 : 1;
    }

    /** The old key works until the new one has been used, so that a lost answer cannot lock a charger out. */
    private static boolean takes(ChargerRow charger, byte[] password) {
        if (charger.nextPasswordHash != null && Passwords.matchesKey(password, charger.nextPasswordHash)) {
            charger.passwordHash = charger.nextPasswordHash;
            charger.nextPasswordHash = null;
            return true;
        }
        return charger.passwordHash != null && Passwords.matchesKey(password, charger.passwordHash);
    }
}
