package org.chargeby.charging.planning;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.chargeby.control.Bottleneck;
import org.chargeby.control.Installation;
import org.chargeby.control.Outlet;
import org.chargeby.control.Outlet.Setting;
import org.chargeby.control.Schedule;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.market.Car;
import org.chargeby.market.Fuse;
import org.chargeby.market.Grid;
import org.chargeby.market.Outlook;
import org.chargeby.market.Plan;
import org.chargeby.market.Planner;
import org.chargeby.market.Scarcity;
import org.chargeby.market.Timeline;
import org.chargeby.supply.DemandCharge;
import org.chargeby.supply.Forecast;
import org.chargeby.supply.Forecasts;
import org.chargeby.supply.Surcharges;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** Takes a site from its forecast, through the market's plan, to the profiles that its chargers should have. */
public final class Planning {

    private static final double OF_THE_PEAK = 0.95;

    private final Forecasts forecasts = new Forecasts();

    public void plan(LiveSite site) {
        site.installation().reserveShares();
        List<Outlet> outlets = site.outlets();
        carryOut(
                site,
                Schedule.mended(
                        Schedule.covering(site.now(), outlets),
                        site.installation().capacity(),
                        outlets),
                false);
    }

    /** Stores what each session of the schedule is to have. {@code atOnce} sets the dwell aside. */
    public void carryOut(LiveSite site, Schedule schedule, boolean atOnce) {
        Plan plan = planned(site, schedule);
        Map<Long, Setting> settings = schedule.decide(
                power(site, schedule, plan.total()),
                plan.turns(),
                site.installation().sun(),
                ceiling(site),
                atOnce);
        for (Outlet outlet : schedule.outlets()) {
            Setting setting = requireNonNull(settings.get(outlet.id()));
            Parked parked = site.parked(outlet.id());
            parked.profile().store(setting);
            parked.session()
                    .edit()
                    .setFirstCharge(setting.firstChargeUntil(), parked.session().row().firstChargeStage);
        }
    }

    /** The outlook for a price, but for the price on scarce capacity. */
    public Outlook outlook(LiveSite site, Timeline timeline) {
        return outlook(
                site,
                site.settings()
                        .withDemandCharge(grid(site, timeline, Power.ZERO), charge -> paidFor(site, charge, timeline)));
    }

    /** What the standard price is to carry in the week ahead. It is one for the site, so the tightest fuse sets it. */
    public Surcharges surcharges(LiveSite site) {
        Timeline week = Timeline.from(site.now());
        ZoneId zone = site.settings().zone();
        double scarcity = site.settings().rules().scarcityPrice().doubleValue();
        List<Outlet> sold = site.outlets().stream()
                .filter(outlet -> outlet.want() == Outlet.Want.BUNDLE)
                .toList();
        Outlook outlook = outlook(site, week);
        Surcharges highest = Surcharges.of(
                Scarcity.priced(outlook, scarcity),
                sold.stream().map(outlet -> outlet.asCar(week)).toList(),
                zone);
        if (scarcity > 0) {
            for (Bottleneck fuse : new Bottleneck.Finder(site.installation(), site.outlets()).all()) {
                highest = highest.max(Surcharges.of(
                        Scarcity.priced(Fuse.behind(outlook, fuse.limits(week), fuse.share()), scarcity),
                        fuse.cars(sold, week),
                        zone));
            }
        }
        return highest;
    }

    /** {@code lent} counts in the present slot. It may end at any time, so it is planned with but never sold. */
    private static Grid grid(LiveSite site, Timeline timeline, Power lent) {
        Installation installation = site.installation();
        SiteSettings settings = site.settings();
        List<Energy> limits = new ArrayList<>(installation.capacity().limits(timeline, Power.ZERO));
        limits.set(0, limits.get(0).plus(lent.over(timeline.length(0))));
        return settings.grid(timeline, limits, settings.solarOnTop() ? Grid.Solar.ON_TOP : Grid.Solar.WITHIN_LIMIT);
    }

    private Outlook outlook(LiveSite site, Grid grid) {
        Installation installation = site.installation();
        Forecast forecast = forecasts.of(
                site.tx(), installation.site().id, site.settings().forForecast(), installation.sun(), site.now());
        return new Outlook(grid, forecast.scenarios(grid.timeline()));
    }

    /** A car with no deadline never raises the month's peak. */
    private static Power ceiling(LiveSite site) {
        DemandCharge charge = site.settings().demandCharge();
        return charge == null
                ? new Power(Long.MAX_VALUE)
                : aimedAt(paidFor(site, charge, site.now()))
                        .plus(site.installation().sun());
    }

    /**
     * Whole amps and late answers put real chargers a little beside the plan. If it aimed at the month's peak itself,
     * every such excess would become the peak to aim at next.
     */
    private static Power aimedAt(Power paidFor) {
        return new Power((long) (OF_THE_PEAK * paidFor.watts()));
    }

    private static List<Power> paidFor(LiveSite site, DemandCharge charge, Timeline timeline) {
        return charge.paidFor(
                site.settings().learned(),
                timeline,
                site.settings().zone(),
                site.installation().building());
    }

    private static Power paidFor(LiveSite site, DemandCharge charge, Instant time) {
        SiteSettings settings = site.settings();
        return charge.paidFor(
                settings.learned(),
                YearMonth.from(time.atZone(settings.zone())),
                site.installation().building());
    }

    private Plan planned(LiveSite site, Schedule schedule) {
        List<Car> sold = schedule.sold();
        if (sold.isEmpty()) {
            return new Plan(Energy.ZERO, List.of());
        }
        Timeline timeline = schedule.timeline();
        Outlook outlook = outlook(
                site,
                site.settings()
                        .forPlan(
                                grid(site, timeline, site.installation().lent()),
                                charge -> paidFor(site, charge, timeline).stream()
                                        .map(Planning::aimedAt)
                                        .toList()));
        return Planner.plan(outlook, sold);
    }

    private static Power power(LiveSite site, Schedule schedule, Energy taken) {
        if (schedule.sold().isEmpty()) {
            return Power.ZERO;
        }
        Duration slot = schedule.timeline().length(0);
        // In the last seconds of a slot whole watt-hours are coarse, and would lose much of the sun.
        Power sun = site.installation().sun();
        return taken.compareTo(sun.over(slot)) >= 0 ? taken.per(slot).max(sun) : taken.per(slot);
    }
}
