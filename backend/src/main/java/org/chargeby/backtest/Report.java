package org.chargeby.backtest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.chargeby.input.Json;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;

/** A backtest in words and pictures, for someone who is deciding whether to adopt ChargeBy. */
public final class Report {
    /** The ways of charging, in the order of every {@link Measure}'s bars. */
    public static final List<String> WAYS =
            List.of("ChargeBy", "Charging at once", "The paper's rule", "Hindsight optimum");

    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final DateTimeFormatter DAY = DateTimeFormatter.ofPattern("d MMMM yyyy", Locale.ENGLISH);

    /** A figure, and its size in percent of the largest beside it. */
    public record Bar(String text, long percent) {}

    /** One figure for each of the {@link #WAYS}. */
    public record Measure(String name, List<Bar> bars) {}

    public record Entry(String name, String value) {}

    private final Backtest backtest;
    private final Replay replay;
    private final Figures model;
    private final boolean ideal;

    /** {@code ideal} tells whether the scheduler ran alone, without server and chargers. */
    public Report(Backtest backtest, boolean ideal) {
        this.backtest = backtest;
        this.ideal = ideal;
        replay = backtest.replay();
        model = backtest.model();
    }

    /** One page that needs no other file and no network. */
    public String html() {
        StringOutput page = new StringOutput();
        TemplateEngine.createPrecompiled(ContentType.Html).render("report/page.jte", this, page);
        return page.toString();
    }

    /** The findings and the comparison, for a terminal. */
    public String text() {
        List<String> lines = new ArrayList<>(List.of(site() + ": " + scope(), ""));
        lines.add(row("", WAYS));
        measures()
                .forEach(measure -> lines.add(
                        row(measure.name, measure.bars.stream().map(Bar::text).toList())));
        lines.add("");
        lines.addAll(findings());
        return String.join(System.lineSeparator(), lines);
    }

    public String site() {
        return replay.site().name();
    }

    public boolean isIdeal() {
        return ideal;
    }

    public String scope() {
        return format(
                "%,d sessions from %s to %s", replay.sessions(), DAY.format(replay.from()), DAY.format(replay.to()));
    }

    public List<String> findings() {
        List<String> findings = new ArrayList<>(List.of(saving(), service(), breakEven()));
        if (ideal
                && replay.sun() != Sun.NONE
                && replay.sunOnTop()
                && !replay.site().solarOnTop()) {
            findings.add(
                    "The sun counts on top of the grid limit here, and by default the server keeps it within. State solarOnTop in the site's file to choose.");
        }
        Outcome.Service service = backtest.service();
        if (service.leftEarly() > 0) {
            findings.add(format(
                    "%,d drivers left before their deadline, %,d of them with nothing.",
                    service.leftEarly(), service.leftEmpty()));
        }
        if (replay.history().isEmpty()
                || replay.history()
                        .get(0)
                        .arrival()
                        .isAfter(replay.timeline().bound(0).minus(Memory.LEARNING))) {
            findings.add("Less than a week of sessions comes before the first day, so at first no cars were expected: "
                    + "start later in the file for a fairer picture.");
        }
        return findings;
    }

    public List<Measure> measures() {
        List<Measure> measures = new ArrayList<>(List.of(
                measure("Grid cost (" + currency() + ")", way -> way.gridCost().doubleValue(), this::money),
                measure("Per kWh delivered", Report::costPerKwh, Report::price),
                measure("Solar share", Figures::solarShare, share -> format("%.1f%%", 100 * share)),
                measure("Grid peak (kW)", way -> way.peak().kw().doubleValue(), kw -> format("%,.1f", kw)),
                measure("Missed energy (kWh)", way -> kwh(way.unserved()), kwh -> format("%,.1f", kwh))));
        if (replay.site().demandCharge() != null) {
            measures.add(
                    1, measure("Demand charge", way -> way.demandCost(replay).doubleValue(), this::money));
        }
        if (replay.site().exportPrice().signum() != 0) {
            measures.add(
                    1, measure("With forgone export", way -> way.supplyCost().doubleValue(), this::money));
        }
        return measures;
    }

    /** Whether the grid is ever cheaper than the sun beside it. The optimum, like the plan, sees no gain in that. */
    public boolean gridUndercutsSun() {
        Timeline timeline = replay.timeline();
        return IntStream.range(0, timeline.slots())
                .filter(slot -> replay.solar(slot).isPositive())
                .mapToObj(slot -> replay.site().tariff().highest(timeline.bound(slot), timeline.bound(slot + 1)))
                .anyMatch(price -> price.compareTo(replay.site().exportPrice()) < 0);
    }

    /** The revenue against the cost of supply. */
    public List<Entry> accounts() {
        double markup = replay.site().markup().doubleValue() * kwh(model.delivered());
        double revenue = backtest.revenue().doubleValue();
        double grid = model.gridCost().doubleValue();
        double supply = model.supplyCost().doubleValue();
        double demand = model.demandCost(replay).doubleValue();
        List<Entry> accounts = new ArrayList<>(List.of(
                new Entry("Menu prices before markup", money(revenue - markup)),
                new Entry("Markup of " + price(replay.site().markup().doubleValue()) + " per kWh", money(markup)),
                new Entry("Energy from the grid", money(-grid)),
                new Entry("Solar energy, at its export price", money(grid - supply))));
        if (replay.site().demandCharge() != null) {
            accounts.add(new Entry("Demand charge", money(-demand)));
        }
        accounts.add(new Entry("Left over (" + currency() + ")", money(revenue - supply - demand)));
        return accounts;
    }

    public String breakEven() {
        return backtest.breakEvenMarkup()
                .map(markup -> format(
                        "Drivers paid %s %s for energy that cost %s. The markup that breaks even is %s per kWh%s.",
                        currency(),
                        money(backtest.revenue().doubleValue()),
                        money(model.supplyCost().add(model.demandCost(replay)).doubleValue()),
                        price(markup.doubleValue()),
                        markup.signum() < 0 ? ": the menu prices alone cover the supply" : ""))
                .orElse("Nothing was sold.");
    }

    /** What the page's script draws, as JSON. */
    public String plots() {
        return Json.write(new Plots(backtest).toJson());
    }

    /** A file of the plotting library, to be set into the page. */
    public static String uplot(String name) {
        try (InputStream in = requireNonNull(Report.class.getResourceAsStream(UPLOT + name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Compared per kWh, or energy that was not delivered would count as saved. */
    private String saving() {
        double ours = costPerKwh(model);
        double atOnce = costPerKwh(backtest.atOnce());
        String share = atOnce > 0 && ours >= 0
                ? format(" (%.0f%% %s)", 100 * Math.abs(1 - ours / atOnce), ours <= atOnce ? "less" : "more")
                : "";
        return format(
                "Energy cost %s %s per kWh delivered, against %s for charging at once%s.",
                currency(), price(ours), price(atOnce), share);
    }

    private String service() {
        Outcome outcome = model.outcome();
        long missed = outcome.missedDeadlines();
        return format(
                "Drivers received %,.0f of the %,.0f kWh they wanted. %s missed, and the limit was %s.",
                kwh(model.delivered()),
                kwh(outcome.demand()),
                missed == 0 ? "No deadline was" : missed == 1 ? "One deadline was" : missed + " deadlines were",
                outcome.overLimit().isZero()
                        ? "never passed"
                        : "passed for " + outcome.overLimit().toSeconds() + " seconds");
    }

    private Measure measure(String name, ToDoubleFunction<Figures> figure, DoubleFunction<String> spelling) {
        List<Double> values = List.of(model, backtest.atOnce(), backtest.papersRule(), backtest.hindsight()).stream()
                .map(figure::applyAsDouble)
                .toList();
        // Rounding dust must not be drawn as a full bar.
        double largest = values.stream().reduce(0.0, Math::max);
        boolean visible = !spelling.apply(largest).equals(spelling.apply(0));
        return new Measure(
                name,
                values.stream()
                        .map(value -> new Bar(
                                spelling.apply(value), visible ? Math.round(100 * Math.max(0, value) / largest) : 0))
                        .toList());
    }

    private static double costPerKwh(Figures way) {
        return way.delivered().isPositive() ? way.supplyCost().doubleValue() / kwh(way.delivered()) : 0;
    }

    private static String row(String name, List<String> cells) {
        return format("%-20s%12s%19s%19s%20s", name, cells.get(0), cells.get(1), cells.get(2), cells.get(3));
    }

    private String currency() {
        return replay.site().currency().getCurrencyCode();
    }

    private String money(double amount) {
        return decimals(amount, replay.site().currency().getDefaultFractionDigits());
    }

    private static String price(double perKwh) {
        return decimals(perKwh, 4);
    }

    /** By way of a decimal, which has no negative zero. */
    private static String decimals(double number, int places) {
        return format("%,." + places + "f", BigDecimal.valueOf(number).setScale(places, RoundingMode.HALF_UP));
    }

    private static double kwh(Energy energy) {
        return energy.kwh().doubleValue();
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not on the class path.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ENGLISH, pattern, values);
    }
}
