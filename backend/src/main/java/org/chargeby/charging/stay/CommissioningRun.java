package org.chargeby.charging.stay;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chargeby.charging.Commissioning;
import org.chargeby.charging.Commissioning.Result;
import org.chargeby.charging.Commissioning.Step;
import org.chargeby.charging.Commissioning.View;
import org.chargeby.control.Obedience;
import org.chargeby.control.Obedience.Finding;
import org.chargeby.control.Obedience.Reading;
import org.chargeby.control.Port;
import org.chargeby.db.CommissioningRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.Tx;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.chargeby.units.Energy;

/** A {@link Commissioning} test that is under way on a session. */
public final class CommissioningRun {
    /** Longer than the slowest charger takes to resume. */
    private static final Duration PATIENCE = Duration.ofMinutes(15);

    private static final int RAISE_AMPS = 4;

    /** A car on one phase draws twice this in the time for which its charger is kept out. */
    private static final long UNLIMITED_WH = 50;

    private static final List<Step> OF_LIMITS = List.of(Step.LOW, Step.RAISED, Step.PAUSED, Step.RESUMED);
    private static final List<Step> OF_POWER_CUT = List.of(Step.PAUSED, Step.POWER_CUT);

    private final CommissioningRow row;
    private final Session session;
    private final Port port;
    private final List<Result> results;

    private CommissioningRun(CommissioningRow row, Session session, Port port) {
        this.row = row;
        this.session = session;
        this.port = port;
        results = new ArrayList<>(results(row));
    }

    public static View view(CommissioningRow row) {
        return new View(row.sessionId, row.startedAt, row.endedAt, results(row), row.verdict);
    }

    /** Starts the test of limits, or that of a power cut. */
    public static View start(Tx tx, Session session, Port port, boolean powerCut, Instant now) {
        if (!session.lines().isEmpty() || !session.isAccepted()) {
            throw Refusal.conflict("The test needs a session with a valid card and no bundle");
        }
        if (session.row().commissioningId != null) {
            throw Refusal.conflict("A test is already running on this connector");
        }
        CommissioningRow row = new CommissioningRow();
        row.connectorId = port.connector().id;
        row.sessionId = session.id();
        row.startedAt = now;
        row.movedAt = now;
        row.findings = Json.write(List.of(begin((powerCut ? OF_POWER_CUT : OF_LIMITS).get(0), port)));
        tx.add(row);
        session.row().commissioningId = row.id;
        return view(row);
    }

    public static Optional<CommissioningRun> of(Tx tx, Session session, Port port) {
        return Optional.ofNullable(session.row().commissioningId)
                .map(id -> new CommissioningRun(tx.get(CommissioningRow.class, id), session, port));
    }

    public int amps() {
        return last().limitA();
    }

    public void take(Reading reading, Finding finding, Instant now) {
        Result step = last();
        if (step.step() == Step.POWER_CUT) {
            if (hasRebooted() && session.heardAt().isAfter(port.health().linkSince())) {
                judgePowerCut(now);
            }
            return;
        }
        boolean inForce = port.inForce().at(reading.to()) == step.limitA();
        BigDecimal measured =
                inForce ? BigDecimal.valueOf(reading.amps()).setScale(1, RoundingMode.HALF_UP) : step.measuredA();
        replace(new Result(
                step.step(), step.limitA(), measured, null, step.overshot() || finding == Finding.OVER_LIMIT));
        if (finding == Finding.OVER_LIMIT) {
            row.movedAt = now;
        } else if (finding == Finding.AT_LIMIT && inForce) {
            finishStep(true, now);
        }
    }

    /** Gives up on a step that has got nowhere, or on the whole test if it cannot go on. */
    public void check(Instant now) {
        if (!session.lines().isEmpty()) {
            end("The test was broken off, because a bundle was bought.", now);
        } else if (port.isUncontrolled()) {
            end(
                    "This charger obeys no kind of profile. Its full rating is kept free for it, and no deadline is sold on it."
                            + " Look for a setting on it that switches smart charging off.",
                    now);
        } else if (row.movedAt.plus(PATIENCE).isBefore(now) && last().step() == Step.POWER_CUT) {
            end("The test was broken off, because the charger did not report a reboot and a reading.", now);
        } else if (row.movedAt.plus(PATIENCE).isBefore(now)) {
            finishStep(false, now);
        }
    }

    void sessionEnded(Instant now) {
        if (last().step() == Step.POWER_CUT && hasRebooted()) {
            judgePowerCut(now);
        } else {
            end("The test was broken off, because the session ended.", now);
        }
    }

    private boolean hasRebooted() {
        Instant bootedAt = port.charger().bootedAt;
        return bootedAt != null && !bootedAt.isBefore(row.movedAt);
    }

    private void judgePowerCut(Instant now) {
        Energy drawn = session.delivered().minus(new Energy(requireNonNull(row.fromWh)));
        boolean held = drawn.wh() < UNLIMITED_WH;
        port.charger().losesLimits = !held;
        replace(new Result(Step.POWER_CUT, 0, null, held, !held));
        end(
                held
                        ? "This charger drew nothing after a power cut while it could not reach ChargeBy."
                        : "This charger drew %s kWh at a limit of 0 after a power cut, while it could not reach ChargeBy. %s"
                                .formatted(drawn.kwh(), Blackout.CURE),
                now);
    }

    private void end(String verdict, Instant now) {
        port.charger().keepOut = false;
        row.verdict = verdict;
        row.endedAt = now;
        session.row().commissioningId = null;
    }

    private void finishStep(boolean obeyed, Instant now) {
        Result step = last();
        replace(new Result(step.step(), step.limitA(), step.measuredA(), obeyed, step.overshot()));
        row.movedAt = now;
        List<Step> steps = results.get(0).step() == OF_POWER_CUT.get(0) ? OF_POWER_CUT : OF_LIMITS;
        Optional<Step> next = steps.stream().skip(results.size()).findFirst();
        if (next.equals(Optional.of(Step.POWER_CUT))) {
            if (!obeyed) {
                end(
                        "The test was broken off, because the charger did not pause. Run the test of its limits first.",
                        now);
                return;
            }
            row.fromWh = session.delivered().wh();
            port.charger().keepOut = true;
        }
        if (next.isPresent()) {
            results.add(begin(next.get(), port));
            row.findings = Json.write(results);
            return;
        }
        if (obeyed && step.overshot()) {
            port.charger().overshoots = Obedience.HABIT;
        }
        end(verdict(), now);
    }

    private String verdict() {
        List<String> sentences = new ArrayList<>();
        for (Result result : results) {
            if (!Boolean.TRUE.equals(result.obeyed())) {
                sentences.add(
                        result.measuredA() == null
                                ? "No reading came at %d A: the site had no room, or the charger sends no meter values."
                                        .formatted(result.limitA())
                                : "At a limit of %d A the car took %s A, which proves nothing: try one that is not nearly full."
                                        .formatted(result.limitA(), result.measuredA()));
            }
        }
        if (sentences.isEmpty()) {
            sentences.add("This charger obeys: it held %d A and %d A, paused, and resumed."
                    .formatted(results.get(0).limitA(), results.get(1).limitA()));
        }
        sentences.add("It is steered with " + port.steering() + ".");
        sentences.add(
                port.wiring().holdsPlan()
                        ? "It holds a whole plan, so it keeps a deadline even while ChargeBy is away."
                        : "It holds too few periods for a plan, so it charges steadily, and may not stop at the end of a bundle while ChargeBy is away.");
        if (port.charger().overshoots >= Obedience.HABIT) {
            sentences.add("After a pause it first gives full power, so it is only ever switched fully on or off.");
        }
        sentences.add("Some chargers lose their limits in a power cut, so run that test too.");
        return String.join(" ", sentences);
    }

    private Result last() {
        return results.get(results.size() - 1);
    }

    private void replace(Result result) {
        results.set(results.size() - 1, result);
        row.findings = Json.write(results);
    }

    private static Result begin(Step step, Port port) {
        ConnectorRow connector = port.connector();
        int amps = switch (step) {
            case LOW, RESUMED -> connector.minCurrentA;
            case RAISED -> Math.min(connector.maxCurrentA, connector.minCurrentA + RAISE_AMPS);
            case PAUSED, POWER_CUT -> 0;
        };
        return new Result(step, amps, null, null, false);
    }

    private static List<Result> results(CommissioningRow row) {
        return List.of(Json.read(row.findings, Result[].class));
    }
}
