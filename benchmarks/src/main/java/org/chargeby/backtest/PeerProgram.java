package org.chargeby.backtest;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.List;
import org.chargeby.market.Car;
import org.chargeby.market.Grid;
import org.chargeby.market.Timeline;
import org.chargeby.units.Energy;

/**
 * The {@link Peer}'s linear program, for cars of one line each: the most energy, then the least cost, then the
 * earliest. It knows of the grid's prices and limit and of the export price, but of no surcharge.
 */
final class PeerProgram {
    /** What a delivered Wh earns, as a multiple of the highest price. */
    private static final double REWARD = 10;
    /** What each slot of waiting costs, as a share of that price. It only settles ties. */
    private static final double WAITING = 1e-5;

    private final MPSolver solver;
    private final Grid grid;
    private final double scale;
    /** In each slot the supply equals the load. */
    private final List<MPConstraint> balances = new ArrayList<>();

    private PeerProgram(MPSolver solver, Grid grid) {
        this.solver = solver;
        this.grid = grid;
        double highest = grid.prices().stream().mapToDouble(Math::abs).reduce(Math.abs(grid.exportPrice()), Math::max);
        scale = highest == 0 ? 1 : highest;
    }

    /** What each car takes in slot 0 of the best schedule for this sun. */
    static List<Energy> firstStep(Grid grid, List<Energy> sun, List<Car> cars) {
        MPSolver solver = MPSolver.createSolver("GLOP");
        try {
            PeerProgram program = new PeerProgram(solver, grid);
            sun.forEach(program::addSlot);
            List<MPVariable> now = cars.stream().map(program::addCar).toList();
            solver.objective().setMinimization();
            MPSolver.ResultStatus status = solver.solve();
            if (status != MPSolver.ResultStatus.OPTIMAL) {
                throw new IllegalStateException(
                        "The program at " + grid.timeline().bound(0) + " is " + status);
            }
            // All bounds of this flow problem are whole Wh, and so is its solution.
            return now.stream()
                    .map(taken -> new Energy(Math.round(taken.solutionValue())))
                    .toList();
        } finally {
            solver.delete();
        }
    }

    private void addSlot(Energy surplus) {
        int slot = balances.size();
        MPConstraint balance = solver.makeConstraint(0, 0);
        balances.add(balance);
        Energy limit = grid.limits().get(slot);
        boolean within = grid.solar() == Grid.Solar.WITHIN_LIMIT;
        Energy sun = within ? surplus.min(limit) : surplus;
        double price = grid.prices().get(slot);
        balance.setCoefficient(variable(sun, grid.exportPrice() / scale), -1);
        // Behind one meter the surplus is used first, so the grid cannot undercut it.
        double firm = sun.isPositive() ? Math.max(price, grid.exportPrice()) : price;
        balance.setCoefficient(variable(within ? limit.minus(sun) : limit, firm / scale), -1);
    }

    /** Returns what the car takes in slot 0. */
    private MPVariable addCar(Car car) {
        MPConstraint owed = solver.makeConstraint(0, (double) car.owed().wh());
        List<MPVariable> bySlot = new ArrayList<>();
        for (int slot = 0; slot < car.departure(); slot++) {
            MPVariable taken = variable(car.power().over(Timeline.QUARTER), WAITING * slot - REWARD);
            balances.get(slot).setCoefficient(taken, 1);
            owed.setCoefficient(taken, 1);
            bySlot.add(taken);
        }
        return bySlot.get(0);
    }

    private MPVariable variable(Energy most, double cost) {
        MPVariable variable = solver.makeNumVar(0, (double) most.wh(), "");
        solver.objective().setCoefficient(variable, cost);
        return variable;
    }
}
