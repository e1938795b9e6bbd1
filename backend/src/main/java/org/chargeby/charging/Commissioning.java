package org.chargeby.charging;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.chargeby.control.Obedience;
import org.chargeby.control.Obedience.Finding;
import org.chargeby.control.Obedience.Reading;
import org.chargeby.control.Port;
import org.chargeby.db.CommissioningRow;
import org.chargeby.db.ConnectorRow;
import org.chargeby.db.Tx;
import org.chargeby.input.Json;
import org.chargeby.input.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * A test of what a charger obeys: it steps the limit of a running session and watches the meter. A step that is not
 * obeyed sends the charger down the usual ladder, so the test also leaves it steered as well as it can be.
 */
public final class Commissioning {
    /** Longer than the slowest charger takes to resume. */
    private static final Duration PATIENCE = Duration.ofMinutes(15);

    private static final int RAISE_AMPS = 4;

    public enum Step {
        LOW,
        RAISED,
        PAUSED,
        RESUMED
    }

    /**
     * One step.
     *
     * @param measuredA the last reading
     * @param obeyed null while the step runs, and false if no reading came to the limit
     * @param overshot whether a reading was above the limit first
     */
    public record Result(
            Step step,
            int limitA,
            @Nullable BigDecimal measuredA,
            @Nullable Boolean obeyed,
            boolean overshot) {}

    /** {@code verdict} says in plain words what the charger obeys, and is null while the test runs. */
    public record View(
            long session,
            Instant startedAt,
            @Nullable Instant endedAt,
            List<Result> steps,
            @Nullable String verdict) {
        static View of(CommissioningRow row) {
            return new View(row.sessionId, row.startedAt, row.endedAt, results(row), row.verdict);
        }
    }

    private final CommissioningRow row;
    private final Session session;
    private final Port port;
    private final List<Result> results;

    private Commissioning(CommissioningRow row, Session session, Port port) {
        this.row = row;
        this.session = session;
        this.port = port;
        results = new ArrayList<>(results(row));
    }

    static View start(Tx tx, Session session, Port port, Instant now) {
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
        row.findings = Json.write(List.of(begin(Step.LOW, port)));
        tx.add(row);
        session.row().commissioningId = row.id;
        return View.of(row);
    }

    static Optional<Commissioning> running(Tx tx, Session session, Port port) {
        return Optional.ofNullable(session.row().commissioningId)
                .map(id -> new Commissioning(tx.get(CommissioningRow.class, id), session, port));
    }

    int amps() {
        return last().limitA;
    }

    void take(Reading reading, Finding finding, Instant now) {
        Result step = last();
        boolean inForce = port.inForce().at(reading.to()) == step.limitA;
        BigDecimal measured =
                inForce ? BigDecimal.valueOf(reading.amps()).setScale(1, RoundingMode.HALF_UP) : step.measuredA;
        replace(new Result(step.step, step.limitA, measured, null, step.overshot || finding == Finding.OVER_LIMIT));
        if (finding == Finding.OVER_LIMIT) {
            row.movedAt = now;
        } else if (finding == Finding.AT_LIMIT && inForce) {
            finishStep(true, now);
        }
    }

    /** Gives up on a step that has got nowhere, or on the whole test if it cannot go on. */
    void check(Instant now) {
        if (!session.lines().isEmpty()) {
            end("The test was broken off, because a bundle was bought.", now);
        } else if (port.isUncontrolled()) {
            end(
                    "This charger obeys no kind of profile. Its full rating is kept free for it, and no deadline is sold on it."
                            + " Look for a setting on it that switches smart charging off.",
                    now);
        } else if (row.movedAt.plus(PATIENCE).isBefore(now)) {
            finishStep(false, now);
        }
    }

    void end(String verdict, Instant now) {
        row.verdict = verdict;
        row.endedAt = now;
        session.row().commissioningId = null;
    }

    private void finishStep(boolean obeyed, Instant now) {
        Result step = last();
        replace(new Result(step.step, step.limitA, step.measuredA, obeyed, step.overshot));
        row.movedAt = now;
        Optional<Step> next = Arrays.stream(Step.values()).skip(results.size()).findFirst();
        if (next.isPresent()) {
            results.add(begin(next.get(), port));
            row.findings = Json.write(results);
            return;
        }
        if (obeyed && step.overshot) {
            port.charger().overshoots = Obedience.HABIT;
        }
        end(verdict(), now);
    }

    private String verdict() {
        List<String> sentences = new ArrayList<>();
        for (Result result : results) {
            if (!Boolean.TRUE.equals(result.obeyed)) {
                sentences.add(
                        result.measuredA == null
                                ? "No reading came at %d A: the site had no room, or the charger sends no meter values."
                                        .formatted(result.limitA)
                                : "At a limit of %d A the car took %s A, which proves nothing: try one that is not nearly full."
                                        .formatted(result.limitA, result.measuredA));
            }
        }
        if (sentences.isEmpty()) {
            sentences.add("This charger obeys: it held %d A and %d A, paused, and resumed."
                    .formatted(results.get(0).limitA, results.get(1).limitA));
        }
        sentences.add("It is steered with " + port.steering() + ".");
        sentences.add(
                port.wiring().holdsPlan()
                        ? "It holds a whole plan, so it keeps a deadline even while ChargeBy is away."
                        : "It holds too few periods for a plan, so it charges steadily, and may not stop at the end of a bundle while ChargeBy is away.");
        if (port.charger().overshoots >= Obedience.HABIT) {
            sentences.add("After a pause it first gives full power, so it is only ever switched fully on or off.");
        }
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
            case PAUSED -> 0;
        };
        return new Result(step, amps, null, null, false);
    }

    private static List<Result> results(CommissioningRow row) {
        return List.of(Json.read(row.findings, Result[].class));
    }
}
