package org.chargeby.backtest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.format.DateTimeFormatter;
import java.util.function.DoubleConsumer;
import org.chargeby.input.Json;

/** A model's figures for a replay, beside those of charging at once. */
public record Backtest(Replay replay, Figures model, Figures atOnce) {

    public static Backtest run(Replay replay, Model model, DoubleConsumer progress) {
        return new Backtest(
                replay,
                Figures.of(replay, model.run(replay, progress)),
                Figures.of(replay, Baselines.chargeAtOnce(replay)));
    }

    public ObjectNode toJson() {
        return Json.object()
                .put("sessions", replay.sessions())
                .put("demandKwh", model.outcome().demand().kwh())
                .put("deliveredKwh", model.delivered().kwh())
                .put("missedDeadlines", model.outcome().missedDeadlines())
                .put("overLimitSeconds", model.outcome().overLimit().toSeconds())
                .put("gridCost", rounded(model.gridCost()))
                .put("solarKwh", model.solar().kwh())
                .put("peakKw", model.peak().kw())
                .put("chargeAtOnceCost", rounded(atOnce.gridCost()))
                .put("chargeAtOnceKwh", atOnce.delivered().kwh());
    }

    /** Writes what each car took in each quarter hour, as CSV. */
    public void writeSchedule(Writer out) throws IOException {
        out.write("row,time,energy_kwh\n");
        for (Outcome.Charge charge : model.outcome().schedule()) {
            String time = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                    replay.timeline().bound(charge.slot()).atZone(replay.site().zone()));
            out.write(charge.row() + "," + time + "," + charge.energy().kwh() + "\n");
        }
    }

    private static BigDecimal rounded(BigDecimal money) {
        return money.setScale(4, RoundingMode.HALF_UP);
    }
}
