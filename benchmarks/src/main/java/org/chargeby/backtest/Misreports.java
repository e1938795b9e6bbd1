package org.chargeby.backtest;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.chargeby.files.Hints;
import org.chargeby.fleet.SiteSettings;
import org.chargeby.input.UserFile;
import org.chargeby.market.Bill;
import org.chargeby.market.Delivery;
import org.chargeby.market.Due;
import org.chargeby.market.Line;
import org.chargeby.market.Meter;
import org.chargeby.market.PriceTable;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/**
 * Replays a site, and asks for each driver whether another purchase on arrival would have been billed less than the
 * true one. The driver is given the best case: whatever they stated, all they need is there when they leave.
 */
public final class Misreports {
    private static final double WORTHWHILE = 0.01;
    private static final List<Integer> FIRST_PART_PERCENT = List.of(25, 50, 75);
    private static final List<Integer> LARGER_PERCENT = List.of(125, 200);
    /** The later deadline of a split, in slots. */
    private static final int LATER = 48;

    /** One line of a bundle: what was bought from which table, and how much of it was taken. */
    private record Purchase(PriceTable table, Energy bought, int deadline, Energy taken) {
        boolean isOffered() {
            return taken.isPositive() && row().covers(bought);
        }

        PriceTable.Row row() {
            return table.rows().get(deadline - 1);
        }
    }

    private final SiteSettings site;
    private final Map<String, DoubleSummaryStatistics> gains = new LinkedHashMap<>();
    private int drivers;
    private double revenue;

    private Misreports(SiteSettings site) {
        this.site = site;
    }

    /** Takes the backtest's inputs: site, sessions, first day, last day, the cars' kW, and solar if there is any. */
    public static void main(String[] args) {
        if (args.length < 5 || args.length > 6) {
            System.err.println("Usage: Misreports SITE SESSIONS FROM TO CAR_KW [SOLAR]");
            System.exit(2);
        }
        SiteSettings site = UserFile.read(Path.of(args[0])).json(SiteSettings::read);
        Hints hints = Hints.in(site.zone());
        Replay replay = Replay.of(
                site,
                Stay.read(UserFile.read(Path.of(args[1])), hints, System.err::println),
                args.length == 5 ? Sun.NONE : Sun.read(UserFile.read(Path.of(args[5])), hints, System.err::println),
                Power.ofKw(Double.parseDouble(args[4])),
                LocalDate.parse(args[2]),
                LocalDate.parse(args[3]));
        Misreports study = new Misreports(site);
        new IdealModel(study::tryAll).run(replay, share -> {});
        study.print();
    }

    private void tryAll(Request request) {
        int deadline = request.wish().departure();
        PriceTable table = request.table(request.wish().owed(), List.of());
        Energy amount = request.wish().owed().min(table.rows().get(deadline - 1).guaranteed());
        if (!amount.isPositive()) {
            return;
        }
        Instant leaving = table.rows().get(deadline - 1).deadline();
        double honest = bill(leaving, true, new Purchase(table, amount, deadline, amount));
        drivers++;
        revenue += honest;
        int last = table.rows().size();
        for (boolean reprice : List.of(true, false)) {
            String rule = reprice ? "" : ", without repricing";
            note(
                    "Another deadline" + rule,
                    honest,
                    IntStream.rangeClosed(1, last)
                            .mapToDouble(k -> bill(leaving, reprice, new Purchase(table, amount, k, amount))));
        }
        note("A larger amount, by any deadline", honest, LARGER_PERCENT.stream().flatMapToDouble(percent -> {
            Energy larger = part(amount, percent);
            PriceTable its = request.table(larger, List.of());
            return IntStream.rangeClosed(1, last)
                    .mapToDouble(k -> bill(leaving, true, new Purchase(its, larger, k, amount)));
        }));
        note("Two purchases, both by the true deadline", honest, splits(request, table, amount, deadline));
        note("Two purchases, the first by an earlier one", honest, splits(request, table, amount, (deadline + 1) / 2));
        note("Two purchases, the first by a later one", honest, splits(request, table, amount, deadline + LATER));
    }

    /** The bills for a part by one deadline, and then the rest by the true one. */
    private DoubleStream splits(Request request, PriceTable table, Energy amount, int firstDeadline) {
        int deadline = request.wish().departure();
        return FIRST_PART_PERCENT.stream().mapToDouble(percent -> {
            Energy first = part(amount, percent);
            Energy rest = amount.minus(first);
            return bill(
                    table.rows().get(deadline - 1).deadline(),
                    true,
                    new Purchase(table, first, firstDeadline, first),
                    new Purchase(request.table(rest, List.of(new Due(firstDeadline, first))), rest, deadline, rest));
        });
    }

    /** The server's bill before it is rounded, or infinity if a purchase is not on its menu. */
    private double bill(Instant leaving, boolean reprice, Purchase... purchases) {
        List<Line> lines = new ArrayList<>();
        List<PriceTable> tables = new ArrayList<>();
        List<Energy> taken = new ArrayList<>();
        for (Purchase purchase : purchases) {
            if (!purchase.isOffered()) {
                return Double.POSITIVE_INFINITY;
            }
            BigDecimal price = purchase.table.price(purchase.bought, purchase.row());
            lines.add(new Line(purchase.bought, purchase.row().deadline(), price, Energy.ZERO));
            tables.add(purchase.table);
            taken.add(purchase.taken);
        }
        Bill bill = Bill.of(
                lines,
                tables,
                new Delivery(taken, List.of(), Energy.ZERO),
                new Meter(List.of(new Meter.Reading(leaving, Energy.ZERO))),
                leaving,
                new Bill.Terms(site.standardPrice(), site.currency(), reprice));
        return bill.items().stream()
                .mapToDouble(item -> item.amount().doubleValue())
                .sum();
    }

    private void note(String misreport, double honest, DoubleStream bills) {
        DoubleSummaryStatistics found = gains.computeIfAbsent(misreport, name -> new DoubleSummaryStatistics());
        double gain = honest - bills.min().orElseThrow();
        if (gain >= WORTHWHILE) {
            found.accept(gain);
        }
    }

    private void print() {
        System.out.printf(Locale.ENGLISH, "%s: %d drivers paid %.2f%n", site.name(), drivers, revenue);
        gains.forEach((misreport, found) -> System.out.printf(
                Locale.ENGLISH,
                "%-45s %5.1f%% of drivers gain, %5.2f%% of revenue, at most %.2f%n",
                misreport,
                100.0 * found.getCount() / drivers,
                100 * found.getSum() / revenue,
                Math.max(0, found.getMax())));
    }

    private static Energy part(Energy amount, int percent) {
        return new Energy(amount.wh() * percent / 100);
    }
}
