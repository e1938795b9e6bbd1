package org.chargeby.charging;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.chargeby.charging.planning.LiveSite;
import org.chargeby.charging.planning.Parked;
import org.chargeby.charging.planning.Planning;
import org.chargeby.charging.rounds.RoundScheduler;
import org.chargeby.charging.stay.CommissioningRun;
import org.chargeby.charging.stay.Session;
import org.chargeby.control.ConnectorProfiles;
import org.chargeby.control.Installation;
import org.chargeby.control.Ladder;
import org.chargeby.control.Outlet;
import org.chargeby.control.Port;
import org.chargeby.control.Steps;
import org.chargeby.db.ChargerRow;
import org.chargeby.db.CommissioningRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.Database;
import org.chargeby.db.LimitRow;
import org.chargeby.db.SessionRow;
import org.chargeby.db.SiteRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.ExternalLimit;
import org.chargeby.fleet.Known;
import org.chargeby.fleet.ManualProfile;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.Refusal;
import org.chargeby.ocpp.ChargerLink;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/** What an operator can change about how chargers are steered. Each change is planned for in its own transaction. */
public final class Steering {
    private static final int MOST_LIMITS = 200;

    /** A shortfall below this is the estimate's. */
    private static final Energy WORTH_TELLING = new Energy(50);

    /** A bundle that can no longer be met. */
    public record Shortfall(long session, String charger, int connector, Instant deadline, BigDecimal shortKwh) {}

    /**
     * What a new limit means.
     *
     * @param unreachable the chargers that cannot be told of it, and may draw what they were last allowed
     */
    public record Consequences(List<Shortfall> impossible, List<String> unreachable) {}

    private final Database database;
    private final RoundScheduler loop;
    private final Planning planning;

    Steering(Database database, RoundScheduler loop, Planning planning) {
        this.database = database;
        this.loop = loop;
        this.planning = planning;
    }

    /** Creates or replaces an external limit. It holds whatever has been sold. */
    public Consequences putLimit(String siteId, String name, ExternalLimit limit) {
        return database.get(tx -> {
            SiteRow site = Known.lockedSite(tx, siteId);
            LimitRow row = tx.circuits().limit(siteId, name).orElseGet(LimitRow::new);
            if (row.name == null && tx.circuits().limits(siteId, loop.now()).size() >= MOST_LIMITS) {
                throw Refusal.conflict("A site can have at most " + MOST_LIMITS + " limits that have not ended");
            }
            String circuit = limit.circuit();
            row.circuitId = circuit == null
                    ? null
                    : tx.circuits()
                            .named(siteId, circuit)
                            .orElseThrow(() -> Refusal.invalid(
                                    "circuit", "must be one of the site's circuits, not " + Refusal.quote(circuit)))
                            .id;
            row.siteId = siteId;
            row.name = name;
            row.startsAt = limit.from();
            row.endsAt = limit.to();
            row.maxW = limit.most(SiteSettings.stored(site.settings).voltage()).watts();
            tx.add(row);
            LiveSite live = plan(tx, site);
            return new Consequences(
                    shortfalls(live),
                    live.installation().ports().stream()
                            .filter(port -> !port.isSteerable() || port.charger().suspect)
                            .map(port -> port.charger().id)
                            .distinct()
                            .toList());
        });
    }

    public void removeLimit(String siteId, String name) {
        database.run(tx -> {
            loop.replan(tx, Known.lockedSite(tx, siteId));
            tx.remove(Known.found(tx.circuits().limit(siteId, name), "limit", name));
        });
    }

    /**
     * Lays a profile over a connector's plan, or with null lifts it. It can only lower the limit, and is refused if a
     * bundle would then be missed. Completes with what the charger said to the profile that results.
     */
    public CompletableFuture<ChargerLink.Answer> putManualProfile(
            String chargerId, int connector, @Nullable ManualProfile profile) {
        String siteId = database.get(tx -> {
            SiteRow site = Known.lockedSiteOf(tx, chargerId);
            LiveSite before = plan(tx, site);
            Map<Long, BigDecimal> already =
                    shortfalls(before).stream().collect(Collectors.toMap(Shortfall::session, Shortfall::shortKwh));
            ConnectorRow row = port(before.installation(), chargerId, connector).connector();
            row.manualLimit =
                    profile == null ? null : steps(profile, row.maxCurrentA).toString();
            for (Shortfall shortfall : shortfalls(plan(tx, site))) {
                if (shortfall.shortKwh.compareTo(already.getOrDefault(shortfall.session, BigDecimal.ZERO)
                                .add(WORTH_TELLING.kwh()))
                        > 0) {
                    throw Refusal.conflict("Session %d would get %s kWh less than it has bought"
                            .formatted(shortfall.session, shortfall.shortKwh));
                }
            }
            return site.id;
        });
        return loop.written(siteId, chargerId)
                .thenApply(done -> database.get(tx -> port(
                                new Installation(tx, tx.get(SiteRow.class, siteId), loop.now()), chargerId, connector)
                        .lastAnswer()));
    }

    /** Forgets what has been learnt of a charger, as after a change of its settings. */
    public void relearn(String chargerId) {
        database.run(tx -> {
            loop.replan(tx, Known.lockedSiteOf(tx, chargerId));
            Ladder.reset(tx.get(ChargerRow.class, chargerId));
            tx.fleet().connectorsOf(chargerId).forEach(connector -> connector.overdrawA = null);
            ConnectorProfiles.distrust(tx, chargerId);
        });
    }

    public Commissioning.View startTest(String chargerId, int connector) {
        return startTest(chargerId, connector, false);
    }

    /** Pauses a session, and sees whether the charger keeps to that when it comes back from a power cut on its own. */
    public Commissioning.View startPowerCutTest(String chargerId, int connector) {
        return startTest(chargerId, connector, true);
    }

    private Commissioning.View startTest(String chargerId, int connector, boolean powerCut) {
        return database.get(tx -> {
            SiteRow site = Known.lockedSiteOf(tx, chargerId);
            Port port = port(new Installation(tx, site, loop.now()), chargerId, connector);
            SessionRow session = tx.sessions()
                    .runningOn(chargerId, connector)
                    .filter(row -> port.charger().online)
                    .orElseThrow(() -> Refusal.conflict(
                            "Plug in a car that can take a charge, and start a session, before the test"));
            loop.replan(tx, site);
            return CommissioningRun.start(tx, Session.load(tx, session), port, powerCut, loop.now());
        });
    }

    public Commissioning.View lastTest(String chargerId, int connector) {
        Optional<CommissioningRow> last = database.get(tx -> tx.fleet()
                .connector(chargerId, connector)
                .flatMap(row -> tx.chargers().lastCommissioning(row.id)));
        return CommissioningRun.view(Known.found(last, "test of the connector", chargerId + "/" + connector));
    }

    private LiveSite plan(Tx tx, SiteRow site) {
        LiveSite live = LiveSite.load(tx, new Installation(tx, site, loop.now()));
        planning.plan(live);
        loop.replan(tx, site);
        return live;
    }

    private static List<Shortfall> shortfalls(LiveSite site) {
        List<Shortfall> found = new ArrayList<>();
        for (Parked parked : site.parked()) {
            Outlet outlet = site.outlet(parked);
            Energy missing = outlet.shortfall(outlet.setting().booked(), site.now());
            if (missing.compareTo(WORTH_TELLING) > 0) {
                SessionRow row = parked.session().row();
                found.add(new Shortfall(
                        row.id, row.chargerId, row.connector, outlet.firstMissed(site.now()), missing.kwh()));
            }
        }
        return found;
    }

    private static Steps steps(ManualProfile profile, int rating) {
        Steps steps = Steps.constant(rating);
        for (ManualProfile.Period period : profile.periods()) {
            steps = steps.then(period.from(), Steps.constant(Math.min(rating, period.maxCurrentA())));
        }
        Instant until = profile.until();
        return until == null ? steps : steps.then(until, Steps.constant(rating));
    }

    private static Port port(Installation installation, String chargerId, int connector) {
        return Known.found(installation.port(chargerId, connector), "connector", connector);
    }
}
