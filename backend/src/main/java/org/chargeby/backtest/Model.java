package org.chargeby.backtest;

import java.util.function.DoubleConsumer;

/** A way of charging the cars of a replay. */
@FunctionalInterface
public interface Model {
    /** Runs the replay, and tells {@code progress} from time to time what share of it is done, from 0 to 1. */
    Outcome run(Replay replay, DoubleConsumer progress);
}
