package org.chargeby.backtest;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.chargeby.input.Json;
import org.chargeby.units.Energy;

/** A model's figures for a replay, beside those of charging at once, the paper's rule and the hindsight optimum. */
public record Backtest(Replay replay, Figures model, Figures atOnce, Figures papersRule, Figures hindsight) {
    private static final int DECIMALS = 4;

    public static Backtest run(Replay replay, Model model, DoubleConsumer progress) {
        return new Backtest(
                replay,
                Figures.of(replay, model.run(replay, progress)),
                Figures.of(replay, Baselines.chargeAtOnce(replay)),
                Figures.of(replay, Baselines.papersRule(replay)),
                Figures.of(replay, Baselines.hindsight(replay)));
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
                .put("supplyCost", rounded(model.supplyCost()))
                .put("demandCost", rounded(model.demandCost(replay)))
                .put("refusedKwh", service().refused().kwh())
                .put("leftEarly", service().leftEarly())
                .put("leftEmpty", service().leftEmpty())
                .put("dearerThanStandard", service().dearerThanStandard())
                .put("revenue", rounded(revenue()))
                .put("breakEvenMarkup", breakEvenMarkup().orElse(null))
                .put("chargeAtOnceCost", rounded(atOnce.gridCost()))
                .put("chargeAtOnceKwh", atOnce.delivered().kwh())
                .put("papersRuleCost", rounded(papersRule.gridCost()))
                .put("papersRuleKwh", papersRule.delivered().kwh())
                .put("hindsightCost", rounded(hindsight.gridCost()))
                .put("hindsightKwh", hindsight.delivered().kwh());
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

    /** What the drivers paid, markup included. */
    BigDecimal revenue() {
        Outcome.Sales sales = model.outcome().sales();
        return sales == null ? BigDecimal.ZERO : sales.revenue();
    }

    Outcome.Service service() {
        Outcome.Sales sales = model.outcome().sales();
        return sales == null ? new Outcome.Service(Energy.ZERO, 0, 0, 0) : sales.service();
    }

    /**
     * The markup per kWh at which the revenue would have equalled the cost of supply and the demand charge, if anything
     * was delivered.
     */
    Optional<BigDecimal> breakEvenMarkup() {
        if (!model.delivered().isPositive()) {
            return Optional.empty();
        }
        BigDecimal loss = model.supplyCost().add(model.demandCost(replay)).subtract(revenue());
        return Optional.of(
                rounded(replay.site().markup().add(loss.divide(model.delivered().kwh(), 10, RoundingMode.HALF_UP))));
    }

    private static BigDecimal rounded(BigDecimal money) {
        return money.setScale(DECIMALS, RoundingMode.HALF_UP);
    }
}
