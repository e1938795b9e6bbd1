package org.chargeby.simulation;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.chargeby.testing.Http;
import org.chargeby.testing.TestSite;
import org.chargeby.units.Power;

/** One seeded day of eight chargers on fuses for three, in which each kind of mishap strikes once if it can. */
final class WorstDay implements AutoCloseable {
    private static final int CHARGERS = 8;
    private static final List<List<Integer>> ROTATIONS = List.of(List.of(1, 2, 3), List.of(2, 3, 1), List.of(3, 1, 2));
    private static final Instant FIRST_MISHAP = TestSite.at("08:20");
    private static final Instant LAST_MISHAP = TestSite.at("19:00");
    private static final Instant CLOSING = TestSite.at("21:00");

    /** Whatever takes capacity begins within this time, so that some bundles are left with no excuse. */
    private static final Duration STORM = Duration.ofHours(3);

    final TestSite site = new TestSite();
    final Announcements announcements = new Announcements(site);
    final Terms terms = new Terms();
    final Journal journal;
    final Limits limits;
    final SafeCheck safe;
    final KeptCheck kept;
    final ToldCheck told;

    /** The operator does one thing at a time. */
    Instant operatorBusyUntil = Instant.MIN;

    private final CarPark park = site.park;
    private final Random random;
    private final Drivers drivers;
    private final Operator operator;
    private final ChargerMishaps chargerMishaps;
    private final SiteMishaps siteMishaps;

    WorstDay(long seed, Path folder) {
        // Neighbouring seeds would begin with nearly the same numbers.
        random = new Random(new SplittableRandom(seed).nextLong());
        journal = new Journal(seed);
        limits = new Limits(journal.spaces);
        safe = new SafeCheck(journal, limits);
        kept = new KeptCheck(journal);
        told = new ToldCheck(journal, announcements);
        drivers = new Drivers(site, journal, new Random(random.nextLong()), CLOSING);
        operator = new Operator(this, new Random(random.nextLong()));
        chargerMishaps = new ChargerMishaps(this, new Random(random.nextLong()));
        siteMishaps = new SiteMishaps(this, new Random(random.nextLong()), folder.resolve(seed + ".zip"));
    }

    Journal run(Set<Mishap> mishaps) {
        build();
        Instant storm = between(FIRST_MISHAP.plus(Duration.ofHours(1)), LAST_MISHAP.minus(STORM.multipliedBy(2)));
        for (Mishap kind : Mishap.values()) {
            // Drawn for every kind, so that each keeps its time when others are left out.
            Instant time = kind.takesCapacity()
                    ? between(storm, storm.plus(STORM))
                    : between(FIRST_MISHAP, LAST_MISHAP.minus(Duration.ofHours(1)));
            if (mishaps.contains(kind)) {
                park.at(time, () -> strike(kind));
            }
        }
        park.runUntil(CLOSING.plusSeconds(60));
        journal.spaces.forEach(drivers::dropIn);
        site.run(Duration.ofMinutes(10));
        judge();
        return journal;
    }

    /** Notes a mishap that begins now. {@code space} is null for one of the whole site. */
    void record(Mishap kind, Space space, Instant until) {
        Incident incident = new Incident(kind, space, park.now(), until);
        journal.incidents.add(incident);
        journal.count(kind);
        park.at(until, kept.begins(incident));
    }

    boolean isUnderWay(Mishap kind) {
        return journal.incidents.stream()
                .anyMatch(each -> each.kind() == kind && each.overlaps(park.now(), park.now()));
    }

    /** Does what the operator must be able to do about a mishap. The day goes on if that fails. */
    void operate(Space space, String method, String path, Object body) {
        Http.Reply reply = site.api.send(method, path, body);
        if (reply.status() >= 300) {
            journal.find("Operator", space, park.now(), "%s %s gave %s".formatted(method, path, reply.text()));
        }
    }

    @Override
    public void close() {
        site.close();
        announcements.close();
    }

    private void build() {
        operator.setUp();
        site.sunnyDays(new Power(12_000));
        for (int n = 0; n < CHARGERS; n++) {
            journal.spaces.add(new Space(site, "bay-" + (n + 1), n % 2 == 0 ? "left" : "right", ROTATIONS.get(n % 3)));
        }
        site.run(Duration.ofMinutes(2));
        park.watch(this::watch);
        // Just after the readings, when the clock has to stop anyway.
        park.every(Duration.ofMinutes(1), park.now().plusSeconds(30), () -> {
            safe.checkProfiles(park.now());
            journal.spaces.forEach(this::noteHeard);
        });
        journal.spaces.forEach(drivers::expect);
    }

    private void watch(Instant second) {
        safe.checkCurrent(second);
        for (Space space : journal.spaces) {
            if (space.stay != null) {
                space.stay.follow(second.plusSeconds(1));
            }
        }
    }

    private void noteHeard(Space space) {
        if (space.isReachable() && !space.charger.firmware().has(Flaw.NO_READINGS)) {
            space.heardAt = park.now();
            space.heardWh = space.charger.meteredWh();
        }
    }

    /** Tries again until there is something for it to spoil. */
    private void strike(Mishap kind) {
        boolean struck = !isUnderWay(Mishap.SITE_POWER_CUT)
                && switch (kind) {
                    case SITE_POWER_CUT -> siteMishaps.cutPower();
                    case BACKEND_RESTART -> siteMishaps.restart();
                    case RESTORE -> operatorBusyUntil.isBefore(park.now()) && siteMishaps.backUpAndRestore();
                    case PRICES, TAX, CARD_HOLDER, GRID_LIMIT, FUSE, EXTERNAL_LIMIT, VOLTAGE, RATING, PHASES ->
                        operatorBusyUntil.isBefore(park.now()) && operator.change(kind);
                    default -> chargerMishaps.strike(kind);
                };
        if (!struck && park.now().isBefore(LAST_MISHAP)) {
            park.at(park.now().plus(Duration.ofMinutes(7)), () -> strike(kind));
        }
    }

    private void judge() {
        announcements.catchUp(journal.spaces.get(0));
        Records records = Records.read(journal, site.api, park.now());
        BilledCheck billed = new BilledCheck(journal, announcements, terms);
        for (Stay stay : journal.stays) {
            kept.check(stay, records);
            told.check(stay, records);
            billed.check(stay, records);
        }
        told.checkAlerts();
        billed.checkNothingElse(records);
    }

    private Instant between(Instant first, Instant last) {
        return first.plusSeconds(random.nextLong(Duration.between(first, last).toSeconds()));
    }
}
