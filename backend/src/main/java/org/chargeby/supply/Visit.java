package org.chargeby.supply;

import java.time.Instant;
import org.chargeby.units.Energy;
import org.chargeby.units.Power;

/** A past stay of a car, from which the cars still to come are expected. */
public record Visit(Instant arrival, Instant deadline, Energy energy, Power power) {}
