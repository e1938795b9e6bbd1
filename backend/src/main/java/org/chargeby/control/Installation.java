package org.chargeby.control;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.ProfileRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Timeline;
import org.chargeby.supply.Readings;
import org.chargeby.units.Power;

/** A site's chargers and their limit, as one transaction has loaded them. To change any of it, hold the site's lock. */
public final class Installation {
    /** Sun counts on top of the limit only while its reading is this fresh. */
    private static final Duration FRESH = Duration.ofMinutes(1);
    /** A raise ends on the chargers between one and two of these ahead, so it is not written anew at every round. */
    private static final long RAISE_SECONDS = 120;

    private final SiteRow site;
    private final SiteSettings settings;
    private final Instant now;
    private final List<Port> ports = new ArrayList<>();
    private final Power limit;
    private final Optional<Readings.Present> sun;

    public Installation(Tx tx, SiteRow site, Instant now) {
        this.site = site;
        this.now = now;
        settings = SiteSettings.stored(site.settings);
        limit = settings.gridLimit()
                .minus(settings.buildingPeak().max(Readings.buildingPeak(tx, site.id, now)))
                .max(Power.ZERO);
        sun = Readings.present(tx, site.id, now);
        Map<String, ChargerRow> chargers =
                tx.fleet().chargers(site.id).stream().collect(Collectors.toMap(row -> row.id, row -> row));
        Map<Long, ProfileRow> idle = new HashMap<>();
        Map<Long, ProfileRow> running = new HashMap<>();
        tx.fleet()
                .profilesAt(site.id)
                .forEach(row -> (row.sessionId == null ? idle : running).put(row.connectorId, row));
        for (ConnectorRow connector : tx.fleet().connectorsAt(site.id)) {
            ports.add(new Port(
                    requireNonNull(chargers.get(connector.chargerId)),
                    connector,
                    settings.voltage(),
                    requireNonNull(idle.get(connector.id)),
                    running.get(connector.id)));
        }
    }

    public SiteRow site() {
        return site;
    }

    public SiteSettings settings() {
        return settings;
    }

    public Instant now() {
        return now;
    }

    public List<Port> ports() {
        return ports;
    }

    public Optional<Port> port(String chargerId, int number) {
        return ports.stream()
                .filter(port ->
                        port.connector().number == number && port.charger().id.equals(chargerId))
                .findFirst();
    }

    /** What the chargers may take together: the grid limit less the building's peak. */
    public Power limit() {
        return limit;
    }

    /** The solar surplus now, or zero if nobody has said. */
    public Power sun() {
        return sun.map(Readings.Present::surplus).orElse(Power.ZERO);
    }

    /**
     * Decides what each connector gives a car that arrives while the backend is away: its full rating where the site
     * can carry them all, else the site's offline current, for as many as that fits.
     */
    public void reserveShares() {
        boolean allFit = ports.stream().mapToLong(port -> port.rating().watts()).sum() <= limit.watts();
        long left = limit.watts();
        for (Port port : ports) {
            int amps = allFit
                    ? port.connector().maxCurrentA
                    : Math.min(port.connector().maxCurrentA, settings.offlineCurrentA());
            long watts = (long) amps * port.wattsPerAmp();
            port.idle().desired = Steps.constant(watts <= left ? amps : 0).toString();
            left -= watts <= left ? watts : 0;
        }
    }

    public Capacity capacity() {
        Steps silent = Steps.ZERO;
        long shares = 0;
        for (Port port : ports) {
            if (port.isSteerable()) {
                shares += (long) port.wiring().shareAmps() * port.wattsPerAmp();
            } else {
                silent = silent.plus(port.kept().from(now).map(amps -> amps * port.wattsPerAmp()));
            }
        }
        return new Capacity(limit, silent, new Power(shares), raise());
    }

    /**
     * The sun that counts on top of the limit. It ends with the slot, in which other sessions' bookings stay as they
     * are.
     */
    Steps raise() {
        if (!settings.solarOnTop()
                || sun.filter(present -> present.takenAt().plus(FRESH).isAfter(now))
                        .isEmpty()) {
            return Steps.ZERO;
        }
        long end = (now.getEpochSecond() / RAISE_SECONDS + 2) * RAISE_SECONDS;
        long slotEnd = Timeline.quarterOf(now).plus(Timeline.QUARTER).getEpochSecond();
        return Steps.constant(sun().watts()).until(Instant.ofEpochSecond(Math.min(end, slotEnd)));
    }
}
