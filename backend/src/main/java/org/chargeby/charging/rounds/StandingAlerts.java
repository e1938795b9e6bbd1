package org.chargeby.charging.rounds;

import com.google.errorprone.annotations.FormatMethod;
import com.google.errorprone.annotations.FormatString;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.chargeby.charging.Alert;
import org.chargeby.charging.planning.LiveSite;
import org.chargeby.charging.planning.Parked;
import org.chargeby.charging.stay.Session;
import org.chargeby.charging.stay.StayState;
import org.chargeby.charging.stay.Trouble;
import org.chargeby.control.Health;
import org.chargeby.control.Pauses;
import org.chargeby.control.Port;
import org.chargeby.control.SessionProfile;
import org.chargeby.db.AlertRow;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.StrayLoadQueries;
import org.chargeby.words.Words;

/**
 * The alerts that stand for as long as their cause does. Each plan lists the causes that it finds, raises what is new,
 * and withdraws the rest.
 */
final class StandingAlerts {
    private static final List<Alert> KINDS = List.of(
            Alert.DEADLINE_AT_RISK,
            Alert.STAY_INTERRUPTED,
            Alert.STRAY_LOAD,
            Alert.CHARGER_FAULT,
            Alert.CHARGER_SILENT,
            Alert.CHARGER_UNSTABLE,
            Alert.CHARGER_REFUSES,
            Alert.CHARGER_UNCONTROLLED,
            Alert.CHARGER_CLOCK,
            Alert.CHARGER_OVERDRAWS,
            Alert.CHARGER_CANNOT_START);

    private record Key(Alert kind, String subject) {}

    private final LiveSite site;
    private final List<Session> unsettled;
    private final Map<Key, String> found = new LinkedHashMap<>();

    StandingAlerts(LiveSite site, List<Session> unsettled) {
        this.site = site;
        this.unsettled = unsettled;
    }

    void update() {
        site.installation().ports().forEach(this::ofFaults);
        site.installation().ports().forEach(this::ofCharger);
        site.installation().strayLoads().forEach(this::ofStrayLoad);
        site.parked().forEach(this::ofRunning);
        unsettled.forEach(this::ofWaiting);
        String siteId = site.installation().site().id;
        for (AlertRow row : site.tx()
                .alerts()
                .ofKinds(siteId, KINDS.stream().map(Alert::name).toList())) {
            Alert kind = Alert.valueOf(row.kind);
            if (found.remove(new Key(kind, row.subject)) == null) {
                kind.withdraw(site.tx(), siteId, row.subject);
            }
        }
        found.forEach((key, message) -> key.kind.raise(site.tx(), siteId, key.subject, message, site.now()));
    }

    private void ofFaults(Port port) {
        String id = port.charger().id;
        port.health().chargerFault().ifPresent(fault -> addFault(id, fault));
        port.health()
                .connectorFault()
                .ifPresent(fault -> addFault(id + ", connector " + port.connector().number + ",", fault));
    }

    private void addFault(String where, Health.Fault fault) {
        add(
                Alert.CHARGER_FAULT,
                where + " " + fault.words(),
                "%s has reported a fault since %s: %s",
                where,
                local(fault.since()),
                fault.words());
    }

    private void ofCharger(Port port) {
        ChargerRow charger = port.charger();
        String id = charger.id;
        if (port.isUncontrolled()) {
            add(
                    Alert.CHARGER_UNCONTROLLED,
                    id,
                    "%s obeys no kind of profile. Its full rating is kept free for it, and no deadline is sold on it.",
                    id);
        } else if (charger.online
                && port.running()
                        .map(SessionProfile::new)
                        .filter(SessionProfile::isInDoubt)
                        .isEmpty()) {
            port.failure()
                    .ifPresent(answer -> add(
                            Alert.CHARGER_REFUSES,
                            id,
                            "%s has not taken its limit (%s). It is sent again, and no deadline is sold on it meanwhile.",
                            id,
                            answer));
        }
        if (charger.mute) {
            add(
                    Alert.CHARGER_SILENT,
                    id,
                    "%s is connected but says nothing, even when asked. No deadline is sold on it. A soft reset may help.",
                    id);
        }
        if (port.health().keepsDropping()) {
            add(
                    Alert.CHARGER_UNSTABLE,
                    id,
                    "%s keeps losing its connection. No deadline is sold on it until that has held for %d minutes. Check its network.",
                    id,
                    Health.CALM.toMinutes());
        }
        if (port.health().hasWrongClock()) {
            add(
                    Alert.CHARGER_CLOCK,
                    id,
                    "The clock of %s is %d s %s. It gets steady limits, which hold by any clock but cannot wait for cheap power. Check its time and time zone.",
                    id,
                    Math.abs(charger.clockAheadSeconds),
                    charger.clockAheadSeconds > 0 ? "ahead" : "behind");
        }
        Integer drawn = port.connector().overdrawA;
        if (drawn != null && drawn > port.connector().maxCurrentA && (charger.suspect || port.isUncontrolled())) {
            add(
                    Alert.CHARGER_OVERDRAWS,
                    id + " " + port.connector().number,
                    "%s, connector %d, has drawn as much as %d A on %d phases, although it is registered for %d A. That much is kept free for it. Check its rating and phases.",
                    id,
                    port.connector().number,
                    drawn,
                    port.connector().phases,
                    port.connector().maxCurrentA);
        }
        if (Pauses.endTransactions(charger)
                && port.isSteerable()
                && port.wiring().shareAmps() == 0) {
            add(
                    Alert.CHARGER_CANNOT_START,
                    id,
                    "%s ends its transactions at a limit of 0, and the site has no %d A to keep for it. Start it from its page instead of by card.",
                    id,
                    port.connector().minCurrentA);
        }
    }

    private void ofStrayLoad(StrayLoadQueries.Load load) {
        if (!load.since().isAfter(site.now())) {
            add(
                    Alert.STRAY_LOAD,
                    load.chargerId() + " " + load.connector(),
                    "%s, connector %d, draws up to %d A that no steered session accounts for, since %s. That counts against the fuses, and may not be billed.",
                    load.chargerId(),
                    load.connector(),
                    load.amps(),
                    local(load.since()));
        }
    }

    private void ofRunning(Parked parked) {
        Session session = parked.session();
        session.trouble().ifPresent(trouble -> addRisk(session, trouble, ""));
        if (parked.lacksReadings(LiveSite.READINGS_MISSING, site.now())) {
            add(
                    Alert.CHARGER_SILENT,
                    session.row().chargerId,
                    "%s has sent no reading since %s, even when asked. No deadline is sold on it. Check its meter and MeterValueSampleInterval.",
                    session.row().chargerId,
                    local(session.meter().readAt));
        }
    }

    private void ofWaiting(Session session) {
        boolean needsDriver = session.state() == StayState.AWAITING_DRIVER;
        String advice = needsDriver
                ? " It goes on if it is started again with the same card."
                : " It is started again as soon as the charger allows.";
        if (session.trouble().isPresent()) {
            addRisk(session, session.trouble().get(), advice);
        } else if (needsDriver) {
            add(
                    Alert.STAY_INTERRUPTED,
                    Long.toString(session.id()),
                    "%s was ended by the charger.%s",
                    session.describe(),
                    advice);
        }
    }

    private void addRisk(Session session, Trouble trouble, String advice) {
        add(
                Alert.DEADLINE_AT_RISK,
                session.id() + " " + session.state() + " " + trouble,
                "%s may not get all of the %s kWh that it is still owed: %s.%s",
                session.describe(),
                session.stillOpen().kwh(),
                trouble.words(),
                advice);
    }

    @FormatMethod
    private void add(Alert kind, String subject, @FormatString String message, Object... values) {
        found.putIfAbsent(new Key(kind, subject), String.format(Locale.ROOT, message, values));
    }

    private String local(Instant time) {
        return Words.in("en").time(time, site.settings().zone().getId());
    }
}
