package org.chargeby.control;

import java.time.Instant;
import org.chargeby.units.Energy;

/** All the energy that a car must still get by a deadline, that of earlier deadlines included. */
public record Need(Instant deadline, Energy energy) {}
