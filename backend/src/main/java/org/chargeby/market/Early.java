package org.chargeby.market;

import java.time.Instant;
import org.chargeby.units.Energy;

/** The first of a bundle's energy, which comes by an earlier time in case its driver does not stay. */
public record Early(Energy energy, Instant by) {}
