package org.chargeby.charging.stay;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.chargeby.db.LineRow;
import org.chargeby.db.MenuRow;
import org.chargeby.db.Tx;
import org.chargeby.input.Json;
import org.chargeby.market.CostCurve;
import org.chargeby.market.PriceTable;
import org.chargeby.units.Energy;

/** The stored form of the table behind a menu. A step is a pair of watt-hours and a price. */
public record StoredTable(BigDecimal markup, List<Row> rows) {

    record Row(Instant deadline, long guaranteedWh, List<List<Number>> steps) {}

    static String write(PriceTable table) {
        List<Row> rows = new ArrayList<>();
        for (int n = 0; n < table.rows().size(); n++) {
            PriceTable.Row row = table.rows().get(n);
            // A bill reads the first row at or after its time, so of a run of equal rows the last says it all.
            if (n + 1 == table.rows().size() || !saysTheSame(row, table.rows().get(n + 1))) {
                rows.add(new Row(
                        row.deadline(),
                        row.guaranteed().wh(),
                        row.cost().steps().stream()
                                .map(step -> List.<Number>of(step.fromWh(), step.price()))
                                .toList()));
            }
        }
        return Json.write(new StoredTable(table.markup(), rows));
    }

    public static PriceTable read(Tx tx, LineRow line) {
        StoredTable stored = Json.read(tx.get(MenuRow.class, line.menuId).priceTable, StoredTable.class);
        return new PriceTable(
                stored.markup,
                stored.rows.stream()
                        .map(row -> new PriceTable.Row(row.deadline, new Energy(row.guaranteedWh), curve(row)))
                        .toList());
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
