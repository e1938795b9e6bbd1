package org.chargeby.setup;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.chargeby.charging.stay.Blackout;
import org.chargeby.control.Pauses;
import org.chargeby.control.Port;
import org.chargeby.control.Rung;
import org.chargeby.control.Steps;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.DoorQueries.RefusedLogin;
import org.chargeby.db.Tx;
import org.chargeby.fleet.ChargerSettings;
import org.chargeby.fleet.Known;
import org.chargeby.units.Power;
import org.jspecify.annotations.Nullable;

/** A charger's settings, less its password, and what is known of it. */
public record ChargerView(
        String id,
        String site,
        int securityProfile,
        @Nullable String circuit,
        @Nullable Integer supplyCurrentA,
        @Nullable String timeZone,
        int dailyWrites,
        List<ChargerSettings.Connector> connectors,
        Status status,
        @Nullable String name) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xxx", Locale.ROOT);

    /**
     * What the charger has said of itself, and has been seen to do.
     *
     * @param since when it last connected or went, or null if it never has
     * @param steering the shape of profile that its sessions get
     * @param obeys whether its meter has borne that out
     */
    public record Status(
            boolean online,
            @Nullable Instant since,
            @Nullable String vendor,
            @Nullable String model,
            @Nullable String serialNumber,
            @Nullable String firmware,
            @Nullable Integer maxPeriods,
            String features,
            Rung steering,
            boolean obeys,
            int writesToday,
            List<ManualLimit> manualLimits,
            List<String> warnings) {}

    /** A charger without a name. */
    public ChargerView(
            String id,
            String site,
            int securityProfile,
            @Nullable String circuit,
            @Nullable Integer supplyCurrentA,
            @Nullable String timeZone,
            int dailyWrites,
            List<ChargerSettings.Connector> connectors,
            Status status) {
        this(id, site, securityProfile, circuit, supplyCurrentA, timeZone, dailyWrites, connectors, status, null);
    }

    /** A period of a connector's manual profile, from now on. */
    public record ManualLimit(int connector, Instant from, long maxCurrentA) {}

    static ChargerView of(
            Tx tx, ChargerRow charger, List<ConnectorRow> connectors, Optional<RefusedLogin> refused, Instant now) {
        List<ManualLimit> manual = connectors.stream()
                .flatMap(row -> Stream.ofNullable(row.manualLimit)
                        .flatMap(steps -> Steps.parse(steps).list(now).stream())
                        .map(step -> new ManualLimit(row.number, step.from(), step.value())))
                .toList();
        return new ChargerView(
                charger.id,
                charger.siteId,
                charger.securityProfile,
                Circuits.name(tx, charger.circuitId),
                charger.supplyCurrentA,
                charger.timeZone,
                charger.dailyWrites,
                connectors.stream().map(ChargerView::connector).toList(),
                new Status(
                        charger.online,
                        charger.onlineChangedAt,
                        charger.vendor,
                        charger.model,
                        charger.serialNumber,
                        charger.firmware,
                        charger.maxPeriods,
                        charger.features,
                        Rung.ofSessions(charger),
                        charger.obeys,
                        Port.writesToday(charger, now),
                        manual,
                        warnings(tx, charger, refused)),
                charger.name);
    }

    static ChargerSettings.Connector connector(ConnectorRow row) {
        return new ChargerSettings.Connector(
                row.number,
                row.maxCurrentA,
                row.phases,
                row.minCurrentA,
                row.gridPhases == null
                        ? null
                        : row.gridPhases.chars().mapToObj(digit -> digit - '0').toList(),
                row.dcPowerW == null ? null : new Power(row.dcPowerW).kw());
    }

    private static List<String> warnings(Tx tx, ChargerRow charger, Optional<RefusedLogin> refused) {
        List<String> warnings = new ArrayList<>();
        refused.ifPresent(login -> warnings.add("Its login from %s was refused at %s%s: %s."
                .formatted(
                        login.address(),
                        TIME.format(login.refusedAt()
                                .atZone(Known.settings(tx, charger.siteId).zone())),
                        login.times() > 1 ? ", the last of " + login.times() + " in a row" : "",
                        login.cause())));
        if (charger.losesLimits) {
            warnings.add("It has drawn more than its limit while it could not reach ChargeBy. " + Blackout.CURE);
        }
        if (charger.canPause == null && Pauses.endTransactions(charger)) {
            warnings.add("It ends its transactions at a limit of 0, so its cars are not paused.");
        }
        if (charger.powerFactor != 1) {
            warnings.add("Its register runs %d times as fast as the power that it reports. The register is believed."
                    .formatted(charger.powerFactor));
        }
        if (charger.securityProfile == 0) {
            warnings.add(
                    "It needs no password, so anyone who can reach this server can pose as it and make up sessions.");
        }
        if (charger.nextPasswordHash != null) {
            warnings.add("It has not yet connected with its new key, so the old one still works.");
        }
        if (charger.cardListProblem != null) {
            warnings.add(charger.cardListProblem);
        }
        return warnings;
    }
}
