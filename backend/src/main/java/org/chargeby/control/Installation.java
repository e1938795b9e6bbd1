package org.chargeby.control;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chargeby.building.BuildingRoom;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.LimitRow;
import org.chargeby.db.ProfileRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.StrayLoadQueries;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Timeline;
import org.chargeby.supply.DemandCharge;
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
    private final BuildingRoom room;
    private final Feeds feeds;
    private final List<StrayLoadQueries.Load> strayLoads;
    private final Optional<Readings.Present> sun;

    public Installation(Tx tx, SiteRow site, Instant now) {
        this.site = site;
        this.now = now;
        settings = SiteSettings.stored(site.settings);
        // Nothing is sold beyond the horizon, so a limit that starts later can wait.
        List<LimitRow> external = tx.circuits().limits(site.id, now).stream()
                .filter(row -> row.startsAt.isBefore(now.plus(Timeline.HORIZON)))
                .toList();
        room = BuildingRoom.at(tx, site.id, settings, now);
        feeds = new Feeds(
                settings, BuildingSteps.of(room, settings, now), tx.circuits().at(site.id), external);
        sun = Readings.present(tx, site.id, now);
        Map<String, ChargerRow> chargers =
                tx.fleet().chargers(site.id).stream().collect(Collectors.toMap(row -> row.id, row -> row));
        Map<Long, ProfileRow> idle = new HashMap<>();
        Map<Long, ProfileRow> running = new HashMap<>();
        tx.fleet()
                .profilesAt(site.id)
                .forEach(row -> (row.sessionId == null ? idle : running).put(row.connectorId, row));
        for (ConnectorRow connector : tx.fleet().connectorsAt(site.id)) {
            ChargerRow charger = chargers.get(connector.chargerId);
            ProfileRow own = idle.get(connector.id);
            // A view reads without the site's lock, so a connector may have been added between these queries.
            if (charger != null && own != null) {
                ports.add(new Port(charger, connector, feeds, settings.voltage(), now, own, running.get(connector.id)));
            }
        }
        strayLoads = tx.strayLoads().at(site.id);
        for (StrayLoadQueries.Load load : strayLoads) {
            if (!load.since().isAfter(now)) {
                port(load.chargerId(), load.connector())
                        .ifPresentOrElse(
                                port -> port.countStray(load.amps()),
                                () -> feeds.takeOff(requireNonNull(chargers.get(load.chargerId())), load.amps()));
            }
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

    /** What chargers report that no steered session accounts for. */
    public List<StrayLoadQueries.Load> strayLoads() {
        return strayLoads;
    }

    public Optional<Port> port(String chargerId, int number) {
        return ports.stream()
                .filter(port ->
                        port.connector().number == number && port.charger().id.equals(chargerId))
                .findFirst();
    }

    List<Port> portsOf(String chargerId) {
        return ports.stream()
                .filter(port -> port.charger().id.equals(chargerId))
                .toList();
    }

    /** What the chargers may take together just now. */
    public Power limit() {
        return new Power(feeds.total(ports).at(now));
    }

    public LimitedBy limitedBy() {
        return feeds.limitedBy(ports, settings.gridLimit(), now);
    }

    public BuildingRoom room() {
        return room;
    }

    /** Each feed's limit, in watts. */
    List<Steps> limits() {
        return feeds.limits();
    }

    /** The solar surplus now, or zero if nobody has said. */
    public Power sun() {
        return sun.map(Readings.Present::surplus).orElse(Power.ZERO);
    }

    /** What the building takes from the grid now, or zero if nobody has said. */
    public Power building() {
        return sun.map(Readings.Present::shortfall).orElse(Power.ZERO);
    }

    /**
     * Decides what each connector gives a car that arrives while the backend is away: its full rating where its feeds
     * can carry all that hang on them, else the site's offline current, for as many as that fits. One that ends its
     * transactions at 0 comes first, and gets at least its minimum.
     */
    public void reserveShares() {
        long[] left =
                limits().stream().mapToLong(watts -> watts.from(now).lowest()).toArray();
        long[] leftIfFull = left.clone();
        DemandCharge charge = settings.demandCharge();
        if (charge != null) {
            // A car without a bundle always has its share, so full ratings must fit below the peak too.
            leftIfFull[Feeds.TOTAL] -= Math.max(
                    0, settings.gridLimit().minus(charge.expectedPeak()).watts());
        }
        ports.forEach(port -> take(leftIfFull, port, port.mostAmps()));
        Map<Boolean, List<Port>> byFull = ports.stream()
                .collect(Collectors.partitioningBy(port -> port.isUnlimited() || fits(leftIfFull, port, 0)));
        for (Port port : requireNonNull(byFull.get(true))) {
            take(left, port, port.mostAmps());
            // One that is only suspect may obey after all, and is not to be given more than the site has.
            new Schedules(port.idle())
                    .setDesired(Steps.constant(fits(leftIfFull, port, 0) ? port.connector().maxCurrentA : 0));
        }
        List<Port> sharing = new ArrayList<>(requireNonNull(byFull.get(false)));
        sharing.sort(Comparator.comparing(port -> !Pauses.endTransactions(port.charger())));
        for (Port port : sharing) {
            int wanted = settings.offlineCurrentA() == 0 && !Pauses.endTransactions(port.charger())
                    ? 0
                    : Math.min(port.connector().maxCurrentA, Math.max(port.minAmps(), settings.offlineCurrentA()));
            int amps = fits(left, port, wanted) ? wanted : 0;
            take(left, port, amps);
            new Schedules(port.idle()).setDesired(Steps.constant(amps));
        }
    }

    public Capacity capacity() {
        List<Steps> open = new ArrayList<>(limits());
        long[] shares = new long[open.size()];
        Steps total = feeds.total(ports);
        for (Port port : ports) {
            if (port.isSteerable()) {
                take(shares, port, -port.shareAmps());
            }
            Map<Integer, Steps> kept = port.isSteerable() ? new Claims(port).beyondShare() : new Claims(port).all(true);
            kept.forEach((feed, watts) -> open.set(feed, open.get(feed).minus(watts.from(now))));
            if (!kept.isEmpty()) {
                total = total.minus(requireNonNull(kept.get(Feeds.TOTAL)).from(now));
            }
        }
        return new Capacity(
                IntStream.range(0, shares.length)
                        .mapToObj(feed -> open.get(feed).minus(Steps.constant(shares[feed])))
                        .toList(),
                total,
                new Power(shares[Feeds.TOTAL]),
                raise(),
                settings);
    }

    private static void take(long[] watts, Port port, int amps) {
        port.weights(port.idle()).forEach((feed, weight) -> watts[feed] -= (long) amps * weight);
    }

    private static boolean fits(long[] watts, Port port, int amps) {
        return port.weights(port.idle()).entrySet().stream()
                .allMatch(weight -> (long) amps * weight.getValue() <= watts[weight.getKey()]);
    }

    /** The building's room that is free just now, and lent to the chargers on top of their limit. */
    public Power lent() {
        return new Power(lending().at(now));
    }

    /**
     * What counts on top of the limit: the sun, and the room that is lent. It ends with the slot, in which other
     * sessions' bookings stay as they are.
     */
    Steps raise() {
        boolean withSun = settings.solarOnTop()
                && sun.filter(present -> present.takenAt().plus(FRESH).isAfter(now))
                        .isPresent();
        long end = (now.getEpochSecond() / RAISE_SECONDS + 2) * RAISE_SECONDS;
        long slotEnd = Timeline.quarterOf(now).plus(Timeline.QUARTER).getEpochSecond();
        return lending()
                .plus(Steps.constant(withSun ? sun().watts() : 0))
                .until(Instant.ofEpochSecond(Math.min(end, slotEnd)));
    }

    private Steps lending() {
        return room.enough().map(feeds::freedAt).orElse(Steps.ZERO);
    }
}
