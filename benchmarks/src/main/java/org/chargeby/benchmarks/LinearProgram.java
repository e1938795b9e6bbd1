package org.chargeby.benchmarks;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.chargeby.market.Car;
import org.chargeby.market.Grid;
import org.chargeby.market.Scenario;
import org.chargeby.units.Energy;

/** One scenario's least cost, by Google's GLOP, for cars of one line each at a site whose sun is within its limit. */
final class LinearProgram implements AutoCloseable {
    private final MPSolver solver = MPSolver.createSolver("GLOP");
    private final MPSolverParameters settings = new MPSolverParameters();
    private final Grid grid;
    private final Car asking;
    /** In each slot the supply equals the load. */
    private final List<MPConstraint> balances = new ArrayList<>();

    private final MPConstraint request;
    private final List<MPVariable> requestBySlot = new ArrayList<>();

    LinearProgram(Grid grid, List<Car> sold, Scenario scenario, Car asking) {
        this.grid = grid;
        this.asking = asking;
        // Presolving would make a new problem of each, and lose the last one's basis.
        settings.setIntegerParam(
                MPSolverParameters.IntegerParam.PRESOLVE, MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
        request = solver.makeConstraint(0, 0);
        for (int slot = 0; slot < grid.timeline().slots(); slot++) {
            balances.add(solver.makeConstraint(0, 0));
            Energy limit = grid.limits().get(slot);
            Energy sun = scenario.solar().get(slot).min(limit);
            double price = grid.prices().get(slot);
            supply(slot, sun, grid.exportPrice());
            supply(slot, limit.minus(sun), sun.isPositive() ? Math.max(price, grid.exportPrice()) : price);
            requestBySlot.add(charge(request, slot, 0));
        }
        Stream.concat(sold.stream(), scenario.arrivals().stream()).forEach(car -> {
            MPConstraint owed = solver.makeConstraint();
            double possible = 0;
            for (int slot = car.arrival(); slot < car.departure(); slot++) {
                charge(owed, slot, most(car, slot));
                possible += most(car, slot);
            }
            // An expected stay is cut to whole slots, and may then be too short for its energy.
            double kwh = Math.min(possible, kwh(car.owed()));
            owed.setBounds(kwh, kwh);
        });
        solver.objective().setMinimization();
    }

    /** The least cost of all the cars, and of this much for the asking one. */
    double leastCost(double kwh, int deadline) {
        request.setBounds(kwh, kwh);
        for (int slot = 0; slot < requestBySlot.size(); slot++) {
            requestBySlot.get(slot).setUb(slot < deadline ? most(asking, slot) : 0);
        }
        MPSolver.ResultStatus status = solver.solve(settings);
        if (status != MPSolver.ResultStatus.OPTIMAL) {
            throw new IllegalStateException("The program for deadline " + deadline + " is " + status);
        }
        return solver.objective().value();
    }

    @Override
    public void close() {
        solver.delete();
    }

    private void supply(int slot, Energy most, double price) {
        MPVariable taken = solver.makeNumVar(0, kwh(most), "");
        balances.get(slot).setCoefficient(taken, -1);
        solver.objective().setCoefficient(taken, price);
    }

    private MPVariable charge(MPConstraint total, int slot, double most) {
        MPVariable taken = solver.makeNumVar(0, most, "");
        balances.get(slot).setCoefficient(taken, 1);
        total.setCoefficient(taken, 1);
        return taken;
    }

    private double most(Car car, int slot) {
        return kwh(car.power().over(grid.timeline().length(slot)));
    }

    private static double kwh(Energy energy) {
        return energy.wh() / 1000.0;
    }
}
