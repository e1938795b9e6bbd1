package org.chargeby.setup;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chargeby.building.BuildingRoom;
import org.chargeby.building.KeptRoom;
import org.chargeby.control.Installation;
import org.chargeby.db.LimitRow;
import org.chargeby.db.Tx;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Timeline;
import org.chargeby.setup.RoomView.Figure;
import org.chargeby.setup.RoomView.Kind;
import org.chargeby.setup.RoomView.Origin;
import org.chargeby.supply.LoadHistory;
import org.chargeby.supply.LoadHistory.Quarter;
import org.chargeby.units.Power;

/** Builds a {@link RoomView}. */
final class RoomFigures {
    /** Quarter hours next to a peak belong to it while they reach this share of it. */
    private static final double SAME_LOAD = 0.8;

    private record Span(Instant from, Instant to) {}

    private final Tx tx;
    private final Installation installation;
    private final SiteSettings site;
    private final String siteId;
    private final Instant now;
    private final LoadHistory history;
    private final Map<Instant, Long> loads;
    private final BuildingRoom room;

    RoomFigures(Tx tx, Installation installation) {
        this.tx = tx;
        this.installation = installation;
        site = installation.settings();
        siteId = installation.site().id;
        now = installation.now();
        history = KeptRoom.believed(site, LoadHistory.of(tx, siteId, now));
        loads = history.quarters().stream().collect(Collectors.toMap(Quarter::from, Quarter::watts));
        room = installation.room();
    }

    RoomView view() {
        return new RoomView(
                installation.limit().kw(),
                room.now(site, now).kw(),
                installation.lent().kw(),
                site.buildingRoom(),
                room.kept().margin().kw(),
                Stream.of(limits(), loads(), strayLoads()).flatMap(List::stream).toList(),
                room.kept().hours().entrySet().stream()
                        .sorted(Map.Entry.comparingByKey(
                                Comparator.comparing(KeptRoom.Hour::day).thenComparing(KeptRoom.Hour::hour)))
                        .map(entry -> hour(entry.getKey(), entry.getValue()))
                        .toList(),
                history.struck().stream()
                        .map(each -> new RoomView.Struck(each.id(), each.from(), each.to(), each.reason()))
                        .toList());
    }

    private List<Figure> limits() {
        List<LimitRow> external = tx.circuits().limits(siteId, now).stream()
                .filter(row -> row.circuitId == null && !row.startsAt.isAfter(now))
                .toList();
        long lowest = external.stream()
                .mapToLong(row -> row.maxW)
                .reduce(site.gridLimit().watts(), Math::min);
        return Stream.concat(
                        Stream.of(new Figure(
                                Kind.GRID_LIMIT,
                                site.gridLimit().kw(),
                                Origin.SETTINGS,
                                null,
                                null,
                                null,
                                site.gridLimit().watts() == lowest)),
                        external.stream()
                                .map(row -> new Figure(
                                        Kind.EXTERNAL_LIMIT,
                                        new Power(row.maxW).kw(),
                                        Origin.LIMIT,
                                        row.name,
                                        row.startsAt,
                                        row.endsAt,
                                        row.maxW == lowest)))
                .toList();
    }

    private List<Figure> loads() {
        Power taken = room.now(site, now);
        Optional<KeptRoom.Learnt> thisHour = Optional.ofNullable(
                room.kept().hours().get(KeptRoom.hourOf(site).apply(now)));
        List<Figure> figures = new ArrayList<>();
        if (site.buildingPeak().watts() > 0) {
            figures.add(new Figure(
                    Kind.STATED_PEAK,
                    site.buildingPeak().kw(),
                    Origin.SETTINGS,
                    null,
                    null,
                    null,
                    site.buildingPeak().equals(taken)));
        }
        history.highest()
                .ifPresent(peak -> figures.add(measured(Kind.LASTING_PEAK, peak, peak.watts() == taken.watts())));
        thisHour.ifPresent(hour ->
                figures.add(measured(Kind.HOUR_PEAK, hour.highest(), hour.room().equals(taken))));
        room.present()
                .ifPresent(need -> figures.add(new Figure(
                        Kind.PRESENT_LOAD,
                        room.presentLoad().kw(),
                        Origin.METER,
                        null,
                        need.takenAt(),
                        need.takenAt().plusSeconds(1),
                        need.watts() > room.kept().overTime(site).apply(now).watts())));
        return figures;
    }

    private List<Figure> strayLoads() {
        return installation.strayLoads().stream()
                .filter(load -> !load.since().isAfter(now))
                .map(load -> new Figure(
                        Kind.STRAY_LOAD,
                        new Power(3L * load.amps() * site.voltage()).kw(),
                        Origin.CHARGER,
                        load.chargerId(),
                        load.since(),
                        load.seenAt(),
                        true))
                .toList();
    }

    private Figure measured(Kind kind, Quarter quarter, boolean binding) {
        Span span = around(quarter);
        boolean metered = tx
                .supply()
                .readings(siteId, quarter.from(), quarter.from().plus(Timeline.QUARTER))
                .stream()
                .anyMatch(reading -> !reading.takenAt().equals(quarter.from()));
        return new Figure(
                kind,
                new Power(quarter.watts()).kw(),
                metered ? Origin.METER : Origin.HISTORY,
                null,
                span.from,
                span.to,
                binding);
    }

    private RoomView.Hour hour(KeptRoom.Hour hour, KeptRoom.Learnt learnt) {
        Span span = around(learnt.highest());
        return new RoomView.Hour(hour.day().name(), hour.hour(), learnt.room().kw(), span.from, span.to);
    }

    /** All the time that a load went on, so that one stroke removes it. */
    private Span around(Quarter peak) {
        Predicate<Instant> same = time -> loads.getOrDefault(time, -1L) >= SAME_LOAD * peak.watts();
        Instant from = peak.from();
        Instant to = peak.from();
        while (same.test(from.minus(Timeline.QUARTER))) {
            from = from.minus(Timeline.QUARTER);
        }
        while (same.test(to)) {
            to = to.plus(Timeline.QUARTER);
        }
        return new Span(from, to);
    }
}
