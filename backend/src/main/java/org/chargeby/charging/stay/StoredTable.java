package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chargeby.db.LineRow;
import org.chargeby.db.MenuRow;
import org.chargeby.db.Tx;
import org.chargeby.input.Json;
import org.chargeby.market.CostCurve;
import org.chargeby.market.PriceRule;
import org.chargeby.market.PriceTable;
import org.chargeby.units.Energy;
import org.jspecify.annotations.Nullable;

/** The stored form of the table behind a menu. A step is a pair of watt-hours and a price. */
public record StoredTable(BigDecimal markup, List<Row> rows) {

    record Row(Instant deadline, long guaranteedWh, List<List<Number>> steps) {}

    /** These have a column of their own, for a server of the first release refuses a table with more in it. */
    record Bounds(
            List<Row> whole,
            @Nullable CostCurve ceiling,
            PriceRule.@Nullable Dated driver,
            GivenBack.@Nullable Held givenBack) {
        static final Bounds NONE = new Bounds(List.of(), null, null, null);
    }

    static void write(PriceTable table, MenuRow menu) {
        Bounds bounds = new Bounds(
                stored(table.whole()),
                table.ceiling(),
                table.driver().rule().equals(PriceRule.PLAIN) ? null : table.driver(),
                null);
        menu.priceTable = Json.write(new StoredTable(table.markup(), stored(table.rows())));
        menu.priceBounds = bounds.equals(Bounds.NONE) ? null : Json.write(bounds);
    }

    public static PriceTable read(Tx tx, LineRow line) {
        MenuRow menu = tx.get(MenuRow.class, line.menuId);
        return read(menu, new Energy(menu.energyWh - line.energyWh));
    }

    /** The table of a menu that has not been bought from. */
    public static PriceTable read(MenuRow menu) {
        return read(menu, Energy.ZERO);
    }

    static Optional<GivenBack.Held> givenBack(MenuRow menu) {
        return Optional.ofNullable(bounds(menu).givenBack);
    }

    static void keepGivenBack(MenuRow menu, GivenBack.Held held) {
        Bounds bounds = bounds(menu);
        menu.priceBounds = Json.write(new Bounds(bounds.whole, bounds.ceiling, bounds.driver, held));
    }

    private static Bounds bounds(MenuRow menu) {
        return menu.priceBounds == null ? Bounds.NONE : Json.read(menu.priceBounds, Bounds.class);
    }

    private static PriceTable read(MenuRow menu, Energy had) {
        StoredTable stored = Json.read(menu.priceTable, StoredTable.class);
        Bounds bounds = bounds(menu);
        return new PriceTable(
                stored.markup,
                restored(stored.rows),
                restored(bounds.whole),
                bounds.ceiling,
                requireNonNullElse(bounds.driver, PriceRule.Dated.PLAIN),
                had);
    }

    private static List<Row> stored(List<PriceTable.Row> all) {
        List<Row> rows = new ArrayList<>();
        for (int n = 0; n < all.size(); n++) {
            PriceTable.Row row = all.get(n);
            // A bill reads the first row at or after its time, so of a run of equal rows the last says it all.
            if (n + 1 == all.size() || !saysTheSame(row, all.get(n + 1))) {
                rows.add(new Row(
                        row.deadline(),
                        row.guaranteed().wh(),
                        row.cost().steps().stream()
                                .map(step -> List.<Number>of(step.fromWh(), step.price()))
                                .toList()));
            }
        }
        return rows;
    }

    private static List<PriceTable.Row> restored(List<Row> rows) {
        return rows.stream()
                .map(row -> new PriceTable.Row(row.deadline, new Energy(row.guaranteedWh), curve(row)))
                .toList();
    }

    private static CostCurve curve(Row row) {
        return new CostCurve(row.steps.stream()
                .map(pair ->
                        new CostCurve.Step(pair.get(0).longValue(), pair.get(1).doubleValue()))
                .toList());
    }

    private static boolean saysTheSame(PriceTable.Row one, PriceTable.Row other) {
        return one.guaranteed().equals(other.guaranteed()) && one.cost().equals(other.cost());
    }
}
